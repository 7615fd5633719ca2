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

/** A `Bad` of `error` for `null` and `undefined`. A function is called, and only then. */
function fromNullable<G, B>(value: G, error: Lazy<B>): Or<NonNullable<G>, B> {
  return (value === null || value === undefined ? Bad(force(error)) : Good(value)) as Or<never, never>;
}

/** A `Right` becomes a `Good`, and a `Left` a `Bad`. */
function fromEither<L = never, R = never>(either: Either<L, R>): Or<R, L> {
  if (typeof either?.isLeft !== "boolean") throw wrongKind("Or.fromEither()", "a Left or a Right", either);
  return either.toOr();
}

/** A `Success` becomes a `Good`, and a `Failure` a `Bad`. */
function fromTry<T = never>(attempt: Try<T>): Or<T, unknown> {
  return checkTry("Or.fromTry()", attempt).toOr();
}

/** A rejection becomes a `Bad`, by way of `toError` if it is given. */
function fromPromise<G, B = unknown>(promise: PromiseLike<G>, toError?: (reason: unknown) => B): Promise<Or<G, B>> {
  if (!isPromiseLike(promise)) throw wrongKind("Or.fromPromise()", "a promise", promise);
  return Promise.resolve(promise).then(
    (value) => Good(value) as Or<G, B>,
    (reason) => Bad(toError ? toError(reason) : reason) as Or<G, B>,
  );
}

/** Ways to make an `Or`. */
export const Or = { gen, fromNullable, fromEither, fromTry, fromPromise } as const;
