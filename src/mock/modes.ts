import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";

/** How many calls a verification expects. */
export interface VerificationMode {
  /** The least number of calls that passes. */
  readonly min: number;
  /** The greatest number of calls that passes. */
  readonly max: number;
  /** Whether any other call on the mock fails the verification. */
  readonly alone?: boolean;
}

function checked(api: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new UsageError(`${api}(…) takes a whole number, 0 or more, but got ${pretty(count)}.`);
}

/**
 * Expects the call exactly `count` times.
 * @example
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * mailer.send("Hello");
 * mailer.send("Hello");
 * verify(mailer, times(2)).send("Hello");
 * verify(mailer, never()).send("Goodbye");
 */
export function times(count: number): VerificationMode {
  return { min: checked("times", count), max: count };
}

/** Expects that the call was not made. */
export function never(): VerificationMode {
  return times(0);
}

/** Expects the call `count` times or more. */
export function atLeast(count: number): VerificationMode {
  return { min: checked("atLeast", count), max: Number.POSITIVE_INFINITY };
}

/** Expects the call once or more. */
export function atLeastOnce(): VerificationMode {
  return atLeast(1);
}

/** Expects the call `count` times or fewer. */
export function atMost(count: number): VerificationMode {
  return { min: 0, max: checked("atMost", count) };
}

/** Expects the call once or not at all. */
export function atMostOnce(): VerificationMode {
  return atMost(1);
}

/** Expects the call once, and no other call on the mock. */
export function only(): VerificationMode {
  return { min: 1, max: 1, alone: true };
}

export function requireMode(given: VerificationMode): VerificationMode {
  if (typeof given?.min === "number" && typeof given.max === "number") return given;
  const fix = typeof given === "function" ? "Call it" : `Write times(${typeof given === "number" ? given : "n"})`;
  throw new UsageError(`verify(…) takes a mode such as times(2) or never(), but got ${pretty(given)}. ${fix}.`);
}
