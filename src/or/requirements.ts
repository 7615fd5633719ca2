import { argumentTexts, type ConditionCheck, takingNotes } from "../explain/format.ts";
import { explain } from "../explain/message.ts";
import { IllegalArgumentError, IllegalStateError, NullArgumentError } from "./errors.ts";

/**
 * Throws an `IllegalArgumentError` unless the condition holds. In code that specular compiled, the message shows the
 * values in the condition. A second argument adds your own words.
 * @example
 * function withdraw(amount: number) {
 *   requireThat(amount >= 0, "in withdraw()");
 * }
 * const error = intercept(IllegalArgumentError, () => withdraw(-1));
 * assertEquals("-1 was not greater than or equal to 0 in withdraw()", error.message);
 */
export const requireThat: ConditionCheck = /* @__PURE__ */ takingNotes(
  "requireThat",
  (condition: unknown, ...rest: unknown[]) => {
    if (!condition) throw new IllegalArgumentError(explain(rest, "Requirement failed").message);
  },
);

/** Throws an `IllegalStateError` unless the condition holds. */
export const requireState: ConditionCheck = /* @__PURE__ */ takingNotes(
  "requireState",
  (condition: unknown, ...rest: unknown[]) => {
    if (!condition) throw new IllegalStateError(explain(rest, "Requirement failed").message);
  },
);

/**
 * Throws a `NullArgumentError` that names each argument that is `null` or `undefined`. It narrows the type of the first
 * argument.
 */
export const requireNonNull: <T>(value: T, ...others: unknown[]) => asserts value is NonNullable<T> =
  /* @__PURE__ */ takingNotes("requireNonNull", throwOnNulls);

function throwOnNulls(...args: unknown[]): void {
  if (!args.includes(null) && !args.includes(undefined)) return;
  const texts = argumentTexts(args);
  const clauses = [null, undefined].flatMap((absent) => {
    const names = texts.filter((_, index) => args[index] === absent);
    return names.length === 0 ? [] : `${joinWithAnd(names)} ${names.length === 1 ? "was" : "were"} ${absent}`;
  });
  throw new NullArgumentError(clauses.join(", and "));
}

/** "a", "a and b", "a, b, and c". */
function joinWithAnd(names: readonly string[]): string {
  return names.length <= 2 ? names.join(" and ") : `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
}
