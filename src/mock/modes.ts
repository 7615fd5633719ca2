import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";

/** How often a verification wants its call. */
export interface VerificationMode {
  readonly min: number;
  readonly max: number;
  /** The mock must have had no other call. */
  readonly alone?: boolean;
}

function checked(api: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new UsageError(`${api}(…) takes a whole number, 0 or more, but got ${pretty(count)}.`);
}

/** Exactly `count` times. */
export function times(count: number): VerificationMode {
  return { min: checked("times", count), max: count };
}

/** Not at all. */
export function never(): VerificationMode {
  return times(0);
}

/** `count` times or more. */
export function atLeast(count: number): VerificationMode {
  return { min: checked("atLeast", count), max: Number.POSITIVE_INFINITY };
}

/** Once or more. */
export function atLeastOnce(): VerificationMode {
  return atLeast(1);
}

/** `count` times or fewer. */
export function atMost(count: number): VerificationMode {
  return { min: 0, max: checked("atMost", count) };
}

/** Once or not at all. */
export function atMostOnce(): VerificationMode {
  return atMost(1);
}

/** Once, with no other call on the mock. */
export function only(): VerificationMode {
  return { min: 1, max: 1, alone: true };
}

export function requireMode(given: VerificationMode): VerificationMode {
  if (typeof given?.min === "number" && typeof given.max === "number") return given;
  const fix = typeof given === "function" ? "Call it" : `Write times(${typeof given === "number" ? given : "n"})`;
  throw new UsageError(`verify(…) takes a mode such as times(2) or never(), but got ${pretty(given)}. ${fix}.`);
}
