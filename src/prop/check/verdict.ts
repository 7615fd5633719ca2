import type { Eventual } from "../../assert/block.ts";
import { blockHolds, isGeneratorObject } from "../../assert/block-result.ts";
import { noteVaryingInput } from "../../assert/slips.ts";
import { hasMark, MATCHER } from "../../equality/marks.ts";
import { outcomeOfError, peek, UsageError } from "../../model/errors.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { isMisuse } from "../arguments.ts";

export type Property<T extends readonly unknown[]> = (...args: T) => unknown;
/** What a check returns: a promise for an async property, and otherwise nothing. */
export type Checked<P> = P extends (...args: never) => infer R ? Eventual<R, void> : never;
export type PropertyFunction = (...args: unknown[]) => unknown;

/** The property returned `false`, or else threw `cause`. */
export interface Falsified {
  readonly kind: "falsified";
  readonly threw: boolean;
  readonly cause: unknown;
  /** The labels of the `Prop`s that failed. */
  readonly labels?: readonly string[];
}

/** The property canceled its test, declared it pending or cannot be run. */
export interface Interrupted {
  readonly kind: "interrupted";
  readonly cause: unknown;
}

export type Verdict = { readonly kind: "held" | "discarded" } | Falsified | Interrupted;

const HELD: Verdict = { kind: "held" };
const DISCARDED: Verdict = { kind: "discarded" };
const RETURNED_FALSE: Verdict = { kind: "falsified", threw: false, cause: undefined };
/** Marks what `whenever` throws. */
export const DISCARD: unique symbol = Symbol.for("specular.discard");
/** Marks a `Prop`. */
export const PROP: unique symbol = Symbol.for("specular.prop");

/** Runs the property on one case. A returned promise never rejects. */
export function evaluate(property: PropertyFunction, args: readonly unknown[]): Verdict | Promise<Verdict> {
  noteVaryingInput();
  try {
    const result = property(...args);
    return isPromiseLike(result) ? eventualVerdict(property, result) : verdictOn(property, result);
  } catch (error) {
    return verdictOnError(error);
  }
}

async function eventualVerdict(property: PropertyFunction, result: PromiseLike<unknown>): Promise<Verdict> {
  try {
    return verdictOn(property, await result);
  } catch (error) {
    return verdictOnError(error);
  }
}

function verdictOn(property: PropertyFunction, result: unknown): Verdict {
  if (hasMark(result, MATCHER)) return misuse("The property returned a matcher. Apply it, with expect(…).should(…).");
  if (hasMark(result, PROP))
    return misuse("The property returned a Prop, which checks nothing by itself. Pass it to check().");
  if (isGeneratorObject(result))
    return misuse('The property is a generator function, so its body never ran. Remove the "*".');
  return blockHolds("a property", property, result) ? HELD : RETURNED_FALSE;
}

function misuse(message: string): Interrupted {
  return { kind: "interrupted", cause: new UsageError(message) };
}

function verdictOnError(cause: unknown): Verdict {
  if (peek(cause, DISCARD) === true) return DISCARDED;
  return outcomeOfError(cause) === "failed" && !isMisuse(cause)
    ? { kind: "falsified", threw: true, cause }
    : { kind: "interrupted", cause };
}
