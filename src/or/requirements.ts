import { pretty } from "../equality/pretty.ts";
import { IllegalArgumentError, IllegalStateError, NullArgumentError } from "./errors.ts";

/**
 * Throws an `IllegalArgumentError` unless the condition holds.
 * @example
 * requireThat(amount >= 0, "in withdraw()");
 */
export function requireThat(condition: unknown, clue?: unknown): asserts condition {
  if (!condition) throw new IllegalArgumentError(withClue("Requirement failed", clue));
}

/** Throws an `IllegalStateError` unless the condition holds. */
export function requireState(condition: unknown, clue?: unknown): asserts condition {
  if (!condition) throw new IllegalStateError(withClue("Requirement failed", clue));
}

/** Throws a `NullArgumentError` that names each argument that is `null` or `undefined`. It narrows the first. */
export function requireNonNull<T>(value: T, ...others: unknown[]): asserts value is NonNullable<T>;
export function requireNonNull(...values: unknown[]): void {
  const absent = values.flatMap((value, index) =>
    value === null || value === undefined ? `argument ${index + 1} was ${value}` : [],
  );
  if (absent.length > 0) throw new NullArgumentError(absent.join(", and "));
}

/** A clue follows after a space, unless it starts with white space or punctuation. */
function withClue(message: string, clue: unknown): string {
  if (clue === undefined || clue === "") return message;
  const text = typeof clue === "string" ? clue : pretty(clue);
  return /^[\s.,;:]/.test(text) ? message + text : `${message} ${text}`;
}
