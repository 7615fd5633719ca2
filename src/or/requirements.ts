import { IllegalArgumentError, IllegalStateError, NullArgumentError } from "./errors.ts";
import { explain } from "./explanation.ts";
import { argumentTexts } from "./source-note.ts";

/**
 * Throws an `IllegalArgumentError` unless the condition holds.
 * @example
 * requireThat(amount >= 0, "in withdraw()"); // -1 was not greater than or equal to 0 in withdraw()
 */
export function requireThat(condition: unknown, clue?: unknown): asserts condition;
export function requireThat(condition: unknown, ...rest: unknown[]): void {
  if (!condition) throw new IllegalArgumentError(explain(rest, "Requirement failed").message);
}

/** Throws an `IllegalStateError` unless the condition holds. */
export function requireState(condition: unknown, clue?: unknown): asserts condition;
export function requireState(condition: unknown, ...rest: unknown[]): void {
  if (!condition) throw new IllegalStateError(explain(rest, "Requirement failed").message);
}

/** Throws a `NullArgumentError` that names each argument that is `null` or `undefined`. It narrows the first. */
export function requireNonNull<T>(value: T, ...others: unknown[]): asserts value is NonNullable<T>;
export function requireNonNull(...args: unknown[]): void {
  if (!args.includes(null) && !args.includes(undefined)) return;
  const texts = argumentTexts(args);
  const clauses = [null, undefined].flatMap((absent) => {
    const names = texts.filter((_, index) => args[index] === absent);
    return names.length === 0 ? [] : `${listed(names)} ${names.length === 1 ? "was" : "were"} ${absent}`;
  });
  throw new NullArgumentError(clauses.join(", and "));
}

/** "a", "a and b", "a, b, and c". */
function listed(names: readonly string[]): string {
  return names.length <= 2 ? names.join(" and ") : `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
}
