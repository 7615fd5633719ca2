import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { isPromiseLike } from "../util/guards.ts";

/**
 * `Value`, or a promise of it when a block's `Result` is a promise. A block typed `any` or `never` counts as
 * synchronous.
 */
export type Eventual<Result, Value> = 0 extends 1 & Result
  ? Value
  : [Result] extends [never]
    ? Value
    : Result extends PromiseLike<unknown>
      ? Promise<Value>
      : Value;

/** Throws unless `block` can be run. The usual mistake is to pass the result of a call, without `() =>`. */
export function requireBlock(what: string, block: unknown): void {
  if (typeof block !== "function")
    throw new UsageError(`${what} needs a function, but got ${pretty(block)}. Wrap the code in "() => …".`);
  const tag = (block as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (tag === "GeneratorFunction" || tag === "AsyncGeneratorFunction")
    throw new UsageError(`${what} got a generator function, whose body would never run. Remove the "*".`);
}

/** Runs `block`, and calls `onValue` or `onError`. If the block returns a promise, it calls them when that settles. */
export function observe<V>(
  block: () => unknown,
  onValue: (value: unknown) => V,
  onError: (error: unknown) => V,
): V | Promise<V> {
  let value: unknown;
  try {
    value = block();
  } catch (error) {
    return onError(error);
  }
  return isPromiseLike(value) ? Promise.resolve(value).then(onValue, onError) : onValue(value);
}

/** The `onError` for a block whose errors should pass through. */
export function rethrow(error: unknown): never {
  throw error;
}

/** Applies `next` to a value now, or to a promised value later. */
export function andThen<A, B>(value: A | Promise<A>, next: (value: A) => B | Promise<B>): B | Promise<B> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/**
 * Runs a user's block for the assertion named `what`, as `observe` does. The test fails unless it awaits an async
 * result.
 */
export function runBlock<Result, V>(
  what: string,
  block: () => Result,
  onValue: (value: unknown) => V,
  onError: (error: unknown) => V,
): Eventual<Result, V> {
  requireBlock(what, block);
  const result = observe(block, onValue, onError);
  return (result instanceof Promise ? mustAwait(what, result) : result) as Eventual<Result, V>;
}
