import { pretty } from "../equality/pretty.ts";
import { outcomeOfError, peek, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { isPromiseLike } from "../util/guards.ts";
import { isMessage } from "./argument-slips.ts";
import { type Eventual, runBlock } from "./block.ts";
import { callerKeepsError, warnIfCaughtMistake } from "./broad-catch.ts";
import { failure, type Message } from "./checks.ts";
import { warn } from "./slips.ts";
import { nameOf, nameOfThrown } from "./wording.ts";

/** A class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

export function requireClass(what: string, type: unknown): void {
  if (typeof type !== "function" || !type.prototype)
    throw new UsageError(`${what} needs a class, such as TypeError, but got ${pretty(type)}.`);
}

/** Whether `thrown` is a `type`. It rethrows a cancellation or `pending()`, unless `type` is the class of just that. */
export function isExpected(thrown: unknown, type: Class): boolean {
  const matches = thrown instanceof type;
  if (outcomeOfError(thrown) !== "failed" && (!matches || type === Error || type === Object)) throw thrown;
  return matches;
}

export function describeNoThrow(type: Class): string {
  return `Expected exception ${nameOf(type)} to be thrown, but no exception was thrown`;
}

export function describeWrongThrow(type: Class, thrown: unknown): string {
  return `Expected exception ${nameOf(type)} to be thrown, but ${nameOfThrown(thrown)} was thrown`;
}

/**
 * Returns what `block` throws or rejects with, and fails unless that is a `type`. With `exactly`, a subclass fails too.
 */
export function checkThrows<E, Result>(
  what: string,
  type: Class<E>,
  block: () => Result,
  message?: Message,
  exactly = false,
): Eventual<Result, E> {
  requireClass(what, type);
  const isKept = callerKeepsError();
  if (!isMessage(message))
    warn(`${what} does not compare the error with ${pretty(message)}. Check the error that it returns.`);
  return runBlock(
    what,
    block,
    () => {
      throw failure(message, describeNoThrow(type), { actual: undefined, expected: type, relation: null });
    },
    (thrown) => {
      if (isExpected(thrown, type) && (!exactly || peek(thrown, "constructor") === type)) {
        if (!isKept) warnIfCaughtMistake(thrown, type);
        return thrown as E;
      }
      throw failure(message, describeWrongThrow(type, thrown), {
        actual: thrown,
        expected: type,
        relation: null,
        cause: thrown,
      });
    },
  );
}

/**
 * Returns the error that `block` throws. It fails if the block throws nothing, or something that is not a `type`. For
 * an async block it returns a promise, which you must await.
 * @example
 * const error = intercept(RangeError, () => "a".repeat(-1));
 * expect(error.message).should(include("-1"));
 */
export function intercept<E, Result>(type: Class<E>, block: () => Result): Eventual<Result, E>;
export function intercept(type: Class, block: () => unknown, surplus?: unknown): unknown {
  if (surplus !== undefined) warn(`intercept(…) ignores ${pretty(surplus)}. Check the error that it returns.`);
  return checkThrows("intercept(…)", type, block);
}

/** A promise, or a function that returns one. */
export type Promised = PromiseLike<unknown> | (() => PromiseLike<unknown>);

function recover<E>(what: string, type: Class<E>, promise: Promised): Promise<E> {
  if (typeof promise !== "function" && !isPromiseLike(promise))
    throw new UsageError(`${what} needs a promise, but got ${pretty(promise)}. Do not await the argument.`);
  return checkThrows(what, type, async () => (typeof promise === "function" ? promise() : promise));
}

/** Resolves to the error that `promise` rejects with, and fails if it resolves or rejects with something else. */
export function recoverToExceptionIf<E>(type: Class<E>, promise: Promised): Promise<E> {
  return recover("recoverToExceptionIf(…)", type, promise);
}

/** Fails unless `promise` rejects with a `type`. You must await the result. */
export function recoverToSucceededIf(type: Class, promise: Promised): Promise<void> {
  const what = "recoverToSucceededIf(…)";
  return mustAwait(
    what,
    recover(what, type, promise).then(() => {}),
  );
}
