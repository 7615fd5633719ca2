import { blockHolds } from "../../assert/block-result.ts";
import { TestCanceledError, TestFailedError, UsageError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { requireFunction } from "../arguments.ts";
import { DISCARD } from "./verdict.ts";

/**
 * Discards the current case or table row unless `condition` holds. Otherwise it runs `block`, which fails the case by
 * throwing or by returning `false`.
 * @example
 * forAll(ints, ints, (n, d) => whenever(d !== 0, () => Math.abs(n % d) < Math.abs(d)));
 */
export function whenever(condition: unknown): asserts condition;
export function whenever<R>(condition: unknown, block: () => R): R;
export function whenever(condition: unknown, block?: () => unknown): unknown {
  if (block !== undefined) requireFunction("whenever(condition, block)", block);
  if (typeof condition === "function" || isPromiseLike(condition)) {
    throw new UsageError("whenever() needs the condition itself, not a function or a promise of it.");
  }
  if (!condition) throw discard();
  if (!block) return undefined;
  const result = block();
  if (!isPromiseLike(result)) return unlessFalse(block, result);
  return mustAwait("whenever(…)", (async () => unlessFalse(block, await result))());
}

/** Throws for `false`, because the caller may ignore the result. */
function unlessFalse(block: object, result: unknown): unknown {
  if (!blockHolds("whenever(…)", block, result)) throw new TestFailedError("The block of whenever() returned false.");
  return result;
}

/**
 * The error is a cancellation, because clues and inspectors let those through. It has no stack, which would cost more
 * than the case did.
 */
function discard(): Error {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  const error = new TestCanceledError("The condition of whenever() did not hold.");
  Error.stackTraceLimit = limit;
  return Object.defineProperty(error, DISCARD, { value: true });
}
