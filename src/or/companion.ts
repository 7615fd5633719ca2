import { isPromiseLike } from "../util/guards.ts";
import { force, type Lazy, wrongKind } from "./arguments.ts";
import { gen } from "./gen.ts";
import { Bad, checkTry, type Either, Good, type Try } from "./or.ts";

/** A result (`Good`) or what went wrong (`Bad`). `isGood` and `isBad` narrow it to `value` or `error`. */
export type Or<G, B> = Good<G> | Bad<B>;

/** Scala's `Option`. */
export type Option<T> = T | undefined;

/** The usual type of an error. */
export type ErrorMessage = string;

/**
 * Returns a `Good` of the value, or a `Bad` of `error` for `null` and `undefined`. If `error` is a function, it is
 * called only then.
 */
function fromNullable<G, B>(value: G, error: Lazy<B>): Or<NonNullable<G>, B> {
  return (value === null || value === undefined ? Bad(force(error)) : Good(value)) as Or<never, never>;
}

/** Turns a `Right` into a `Good`, and a `Left` into a `Bad`. */
function fromEither<L = never, R = never>(either: Either<L, R>): Or<R, L> {
  if (typeof either?.isLeft !== "boolean") throw wrongKind("Or.fromEither()", "a Left or a Right", either);
  return either.toOr();
}

/** Turns a `Success` into a `Good`, and a `Failure` into a `Bad`. */
function fromTry<T = never>(attempt: Try<T>): Or<T, unknown> {
  return checkTry("Or.fromTry()", attempt).toOr();
}

/** Resolves to a `Good` of the promise's value, or to a `Bad` if it rejects. `toError` converts the reason. */
function fromPromise<G, B = unknown>(promise: PromiseLike<G>, toError?: (reason: unknown) => B): Promise<Or<G, B>> {
  if (!isPromiseLike(promise)) throw wrongKind("Or.fromPromise()", "a promise", promise);
  return Promise.resolve(promise).then(
    (value) => Good(value) as Or<G, B>,
    (reason) => Bad(toError ? toError(reason) : reason) as Or<G, B>,
  );
}

/**
 * Holds the functions that make an `Or` from other kinds of result.
 * @example
 * const ages = new Map([["Ann", 29]]);
 * assertEquals(Good(29), Or.fromNullable(ages.get("Ann"), "unknown"));
 * assertEquals(Bad("offline"), await Or.fromPromise(Promise.reject("offline")));
 */
export const Or = { gen, fromNullable, fromEither, fromTry, fromPromise } as const;
