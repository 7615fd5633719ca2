import { isPromiseLike } from "../util/guards.ts";
import { checkFunction } from "./arguments.ts";
import { type AnyTry, Bad, Failure, Good, type Or, Success } from "./or.ts";

/** What a block returned (`Success`), or what it threw (`Failure`). */
export type Try<T> = Success<T> | Failure;

/**
 * Runs a block, and returns its result as a `Success` or what it threw as a `Failure`. For an async block it returns a
 * promise of that, which never rejects.
 * @example
 * assertEquals(Success([1]), Try(() => JSON.parse("[1]")));
 * assertEquals([], Try(() => JSON.parse("[1")).getOrElse([]));
 */
export const Try = ((block: () => unknown) => capture<AnyTry>("Try()", block, Success, Failure)) as {
  <T = never>(block: () => never): Try<T>;
  <T>(block: () => PromiseLike<T>): Promise<Try<T>>;
  <T>(block: () => T): Try<T>;
};

/**
 * Runs a block, and returns its result as a `Good` or what it threw as a `Bad`. For an async block it returns a promise
 * of that.
 * @example
 * const parseUrl = (text: string) => attempt(() => new URL(text)).badMap(() => `${text} is not a URL`);
 * assertEquals(Bad("nowhere is not a URL"), parseUrl("nowhere"));
 */
export function attempt<T = never>(block: () => never): Or<T, unknown>;
export function attempt<T>(block: () => PromiseLike<T>): Promise<Or<T, unknown>>;
export function attempt<T>(block: () => T): Or<T, unknown>;
export function attempt(block: () => unknown): unknown {
  return capture<unknown>("attempt()", block, Good, Bad);
}

function capture<R>(
  where: string,
  block: () => unknown,
  returned: (value: unknown) => R,
  threw: (error: unknown) => R,
): R | Promise<R> {
  // Otherwise `Try(42)` would hide the mistake in a Failure.
  checkFunction(where, block);
  try {
    const result = block();
    return isPromiseLike(result) ? Promise.resolve(result).then(returned, threw) : returned(result);
  } catch (error) {
    return threw(error);
  }
}
