import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";

/** `what` starts the sentence: "The count of sample()". */
export function requireCount(what: string, value: unknown, least = 0): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  throw new UsageError(`${what} must be an integer of at least ${least}, but was ${pretty(value)}.`);
}

export function requireFunction(caller: string, value: unknown): void {
  if (typeof value !== "function") throw new UsageError(`${caller} needs a function, but got ${pretty(value)}.`);
}
