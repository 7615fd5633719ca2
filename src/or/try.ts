import { pretty } from "../equality/pretty.ts";
import { isPromiseLike } from "../util/guards.ts";
import { checkFunction, force, type Lazy, wrongKind } from "./arguments.ts";
import { caseClass, type InstanceCheck } from "./case-class.ts";
import type { Either } from "./either.ts";
import { NoSuchElementError } from "./errors.ts";
import { Bad, Good, type Or } from "./or.ts";
import { throwIfFailed, type Validator } from "./validating.ts";

/** What a block returned, or what it threw. */
export type Try<T> = Success<T> | Failure;

type AnyTry = Try<unknown>;
type ValueOf<S> = S extends { readonly isSuccess: true; readonly value: infer T } ? T : never;

// What a function given to these methods throws becomes a `Failure`, except in `fold`, `foreach` and `getOrElse`.
abstract class TryBase {
  /** The value. A `Failure` throws its error again. */
  get<S extends AnyTry>(this: S): ValueOf<S> {
    const outcome = this as AnyTry;
    if (outcome.isFailure) throw outcome.error;
    return outcome.value as ValueOf<S>;
  }

  getOrElse<S extends AnyTry, U>(this: S, fallback: Lazy<U>): ValueOf<S> | U {
    return this.isSuccess ? this.get() : force(fallback);
  }

  orElse<S extends AnyTry, R extends AnyTry>(this: S, alternative: Lazy<R>): Try<ValueOf<S | R>> {
    return this.recoverWith(() => force(alternative));
  }

  map<S extends AnyTry, U>(this: S, f: (value: ValueOf<S>) => U): Try<U> {
    return this.flatMap((value) => Success(f(value)));
  }

  flatMap<S extends AnyTry, R extends AnyTry>(this: S, f: (value: ValueOf<S>) => R): Try<ValueOf<R>> {
    return this.isSuccess ? flatten("flatMap()", () => f(this.get())) : (this as Failure);
  }

  /** Fails with a `NoSuchElementError` unless the predicate holds. */
  filter<S extends AnyTry>(this: S, predicate: (value: ValueOf<S>) => boolean): Try<ValueOf<S>> {
    return this.flatMap((value) =>
      predicate(value) ? this : Failure(new NoSuchElementError(`The predicate did not hold for ${pretty(value)}`)),
    );
  }

  recover<S extends AnyTry, U>(this: S, f: (error: unknown) => U): Try<ValueOf<S> | U> {
    return this.recoverWith((error) => Success(f(error))) as Try<never>;
  }

  recoverWith<S extends AnyTry, R extends AnyTry>(this: S, f: (error: unknown) => R): Try<ValueOf<S | R>> {
    const outcome = this as AnyTry;
    return outcome.isFailure ? flatten("recoverWith()", () => f(outcome.error)) : (outcome as Try<never>);
  }

  /** As in Scala, the function for the failure comes first. */
  fold<S extends AnyTry, X, Y>(this: S, ifFailure: (error: unknown) => X, ifSuccess: (value: ValueOf<S>) => Y): X | Y {
    const outcome = this as AnyTry;
    return outcome.isFailure ? ifFailure(outcome.error) : ifSuccess(this.get());
  }

  foreach<S extends AnyTry>(this: S, f: (value: ValueOf<S>) => void): void {
    if (this.isSuccess) f(this.get());
  }

  /** Fails with a `ValidationFailedError` for the first validation that does not pass. */
  validating<S extends AnyTry>(this: S, ...validations: Validator<ValueOf<S>>[]): Try<ValueOf<S>> {
    return this.flatMap((value) => {
      for (const validate of validations) throwIfFailed(validate(value));
      return this;
    });
  }

  toOption<S extends AnyTry>(this: S): ValueOf<S> | undefined {
    return this.getOrElse(undefined);
  }

  toOr<S extends AnyTry>(this: S): Or<ValueOf<S>, unknown> {
    return this.fold(Bad, Good) as Or<never, unknown>;
  }

  toEither<S extends AnyTry>(this: S): Either<unknown, ValueOf<S>> {
    return this.toOr().toEither() as Either<unknown, never>;
  }
}

function flatten(where: string, block: () => unknown): Try<never> {
  let result: unknown;
  try {
    result = block();
  } catch (error) {
    return Failure(error);
  }
  return checkTry(where, result);
}

export function checkTry(where: string, value: unknown): Try<never> {
  if (typeof (value as Partial<AnyTry> | undefined)?.isSuccess === "boolean") return value as Try<never>;
  throw wrongKind(where, "a Success or a Failure", value);
}

class SuccessValue<out T> extends TryBase {
  readonly isSuccess = true;
  readonly isFailure = false;
  readonly value: T;

  constructor(value: T) {
    super();
    this.value = value;
    Object.freeze(this);
  }
}

class FailureValue extends TryBase {
  readonly isSuccess = false;
  readonly isFailure = true;
  readonly error: unknown;

  constructor(error: unknown) {
    super();
    this.error = error;
    Object.freeze(this);
  }
}

/** The case of `Try` that holds what was returned, in `value`. */
export interface Success<out T> extends SuccessValue<T> {}
/** The case of `Try` that holds what was thrown, in `error`. */
export interface Failure extends FailureValue {}

/** A `Try` that returned. */
export const Success: (<T>(value: T) => Success<T>) & InstanceCheck<Success<unknown>> = /* @__PURE__ */ caseClass(
  "Success",
  SuccessValue<unknown>,
  (success) => [success.value],
  <T>(value: T): Success<T> => new SuccessValue(value),
);

/** A `Try` that threw. */
export const Failure: ((error: unknown) => Failure) & InstanceCheck<Failure> = /* @__PURE__ */ caseClass(
  "Failure",
  FailureValue,
  (failure) => [failure.error],
  (error: unknown): Failure => new FailureValue(error),
);

/**
 * Runs a block and keeps what it returned or threw. For an async block, a promise that never rejects.
 * @example
 * Try(() => JSON.parse(text)).getOrElse({});
 */
export const Try = ((block: () => unknown) => capture<AnyTry>("Try()", block, Success, Failure)) as {
  <T = never>(block: () => never): Try<T>;
  <T>(block: () => PromiseLike<T>): Promise<Try<T>>;
  <T>(block: () => T): Try<T>;
};

/**
 * Runs a block, and gives its result as a `Good` or what it threw as a `Bad`. For an async block, a promise of that.
 * @example
 * attempt(() => new URL(text)).badMap(() => `${text} is not a URL`);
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
