import { requireBlock } from "../assert/block.ts";
import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { counted } from "../util/counted.ts";

/** `what` starts the sentence: "The count of sample()". */
export function requireCount(what: string, value: unknown, least = 0): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  throw new UsageError(`${what} must be an integer of at least ${least}, but was ${pretty(value)}.`);
}

/** Rejects a property with too many parameters. They would be `undefined`, and the property might hold by accident. */
export function requireProperty(caller: string, property: unknown, count: number, supply: string): void {
  requireBlock(caller, property);
  const { length } = property as () => unknown;
  if (length > count)
    throw new UsageError(`The property has ${counted(length, "parameter")}, but ${caller} got only ${supply}.`);
}

const MISUSE = Symbol.for("specular.misuse");

/** The error for a mistake that shows inside a property. The check ends with it at once, and shrinks nothing. */
export function misuseInProperty(message: string): UsageError {
  return Object.defineProperty(new UsageError(message), MISUSE, { value: true });
}

export function isMisuse(error: unknown): boolean {
  return peek(error, MISUSE) === true;
}

export function requireFunction(caller: string, value: unknown): void {
  if (typeof value !== "function") throw new UsageError(`${caller} needs a function, but got ${pretty(value)}.`);
}
