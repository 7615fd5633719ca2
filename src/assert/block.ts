import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { isPromiseLike } from "../util/guards.ts";

/** `Value`, or a promise of it when a block's `Result` is a promise. A block typed `any` or `never` is synchronous. */
export type Eventual<Result, Value> = 0 extends 1 & Result
  ? Value
  : [Result] extends [never]
    ? Value
    : Result extends PromiseLike<unknown>
      ? Promise<Value>
      : Value;

/** Rejects what cannot be run as a block, such as the result of a call that was meant to be wrapped in an arrow. */
export function requireBlock(what: string, block: unknown): void {
  if (typeof block !== "function")
    throw new UsageError(`${what} needs a function, but got ${pretty(block)}. Wrap the code in "() => …".`);
  const tag = (block as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (tag === "GeneratorFunction" || tag === "AsyncGeneratorFunction")
    throw new UsageError(`${what} got a generator function, whose body would never run. Remove the "*".`);
}

/** Runs `block` and hands its outcome on: at once if it is synchronous, and when it settles otherwise. */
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

/** Applies `next` to a value now, or to a promised value later. */
export function andThen<A, B>(value: A | Promise<A>, next: (value: A) => B | Promise<B>): B | Promise<B> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** How an assertion named `what` runs a user's block: `observe`, with a result that the test must await. */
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
