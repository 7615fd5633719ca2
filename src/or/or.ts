// `Or`, `Either` and `Try` share this file because each has methods that convert it to the others.
import { pretty } from "../equality/pretty.ts";
import { force, type Lazy, wrongKind } from "./arguments.ts";
import { caseClass, type InstanceCheck } from "./case-class.ts";
import { NoSuchElementError } from "./errors.ts";
import { Every, joinAll, One } from "./non-empty.ts";
import { checkValidation, type ErrorOf, throwIfFailed, type Validation, type Validator } from "./validation.ts";

export type Or<G, B> = Good<G> | Bad<B>;
export type AnyOr = Or<unknown, unknown>;

/** The type of the good value of an `Or`. */
export type GoodOf<O> = O extends { readonly isGood: true; readonly value: infer G } ? G : never;
/** The type of the bad value of an `Or`. */
export type BadOf<O> = ErrorOf<O>;

// Each method takes its types from `this`, so it is callable on any union of Goods and Bads and loses none of them.
abstract class OrBase {
  /** Applies `f` to the value of a `Good`. A `Bad` stays as it is. */
  map<O extends AnyOr, H>(this: O, f: (value: GoodOf<O>) => H): Or<H, BadOf<O>> {
    return this.fold((value) => Good(f(value)), itself(this));
  }

  /** Applies `f` to the error of a `Bad`. A `Good` stays as it is. */
  badMap<O extends AnyOr, C>(this: O, f: (error: BadOf<O>) => C): Or<GoodOf<O>, C> {
    return this.fold(itself(this), (error) => Bad(f(error)));
  }

  /** Returns the `Or` that `f` makes of the value of a `Good`. A `Bad` stays as it is. */
  flatMap<O extends AnyOr, R extends AnyOr>(this: O, f: (value: GoodOf<O>) => R): Or<GoodOf<R>, BadOf<O | R>> {
    return checkOr("flatMap()", this.fold(f, itself(this)));
  }

  /** Turns a `Good` that fails the validation into a `Bad`. */
  filter<O extends AnyOr, V extends Validation<unknown>>(
    this: O,
    validate: (value: GoodOf<O>) => V,
  ): Or<GoodOf<O>, BadOf<O> | ErrorOf<V>> {
    const validation = this.isGood ? checkValidation("filter()", validate(this.get())) : undefined;
    return (validation?.isFail ? Bad(validation.error) : this) as Or<never, never>;
  }

  /** The same as `filter`. */
  withFilter<O extends AnyOr, V extends Validation<unknown>>(
    this: O,
    validate: (value: GoodOf<O>) => V,
  ): Or<GoodOf<O>, BadOf<O> | ErrorOf<V>> {
    return this.filter(validate);
  }

  /** Returns the result of `ifGood` for a `Good`, or that of `ifBad` for a `Bad`. */
  fold<O extends AnyOr, X, Y>(this: O, ifGood: (value: GoodOf<O>) => X, ifBad: (error: BadOf<O>) => Y): X | Y {
    const or = this as AnyOr;
    return or.isGood ? ifGood(or.value as GoodOf<O>) : ifBad(or.error as BadOf<O>);
  }

  /** Like `fold`, but both functions return an `Or`. */
  transform<O extends AnyOr, X extends AnyOr, Y extends AnyOr>(
    this: O,
    ifGood: (value: GoodOf<O>) => X,
    ifBad: (error: BadOf<O>) => Y,
  ): Or<GoodOf<X | Y>, BadOf<X | Y>> {
    return checkOr("transform()", this.fold(ifGood, ifBad));
  }

  /** Turns a `Bad` into a `Good` of what `f` makes of its error. */
  recover<O extends AnyOr, H>(this: O, f: (error: BadOf<O>) => H): Or<GoodOf<O> | H, never> {
    return this.fold(itself(this), (error) => Good(f(error)));
  }

  /** Returns the `Or` that `f` makes of the error of a `Bad`. A `Good` stays as it is. */
  recoverWith<O extends AnyOr, R extends AnyOr>(this: O, f: (error: BadOf<O>) => R): Or<GoodOf<O | R>, BadOf<R>> {
    return checkOr("recoverWith()", this.fold(itself(this), f));
  }

  /** Returns this `Good`, or `alternative` for a `Bad`. If `alternative` is a function, it is called only then. */
  orElse<O extends AnyOr, R extends AnyOr>(this: O, alternative: Lazy<R>): Or<GoodOf<O | R>, BadOf<R>> {
    return checkOr("orElse()", this.isGood ? this : force(alternative));
  }

  /** Returns the value of a `Good`. For a `Bad` it throws a `NoSuchElementError`, whose `cause` is the error. */
  get<O extends AnyOr>(this: O): GoodOf<O> {
    const or = this as AnyOr;
    if (or.isGood) return or.value as GoodOf<O>;
    throw new NoSuchElementError(`${pretty(this)} has no good value`, { cause: or.error });
  }

  /** Returns the value of a `Good`, or `fallback` for a `Bad`. If `fallback` is a function, it is called only then. */
  getOrElse<O extends AnyOr, H>(this: O, fallback: Lazy<H>): GoodOf<O> | H {
    return this.isGood ? this.get() : force(fallback);
  }

  /** Tells whether this is a `Good` for whose value `predicate` holds. */
  exists<O extends AnyOr>(this: O, predicate: (value: GoodOf<O>) => boolean): boolean {
    return this.fold(predicate, () => false);
  }

  /** Tells whether this is a `Bad`, or a `Good` for whose value `predicate` holds. */
  forall<O extends AnyOr>(this: O, predicate: (value: GoodOf<O>) => boolean): boolean {
    return this.fold(predicate, () => true);
  }

  /** Calls `f` with the value of a `Good`. It does nothing for a `Bad`. */
  foreach<O extends AnyOr>(this: O, f: (value: GoodOf<O>) => void): void {
    this.fold(f, () => {});
  }

  /** Turns a `Good` into a `Bad` with the same content, and a `Bad` into a `Good`. */
  swap<O extends AnyOr>(this: O): Or<BadOf<O>, GoodOf<O>> {
    return this.fold(Bad, Good) as Or<never, never>;
  }

  /** Wraps the error of a `Bad` in a `One`, which `withGood`, `zip`, `combined` and `when` need. */
  accumulating<O extends AnyOr>(this: O): Or<GoodOf<O>, One<BadOf<O>>> {
    return this.badMap((error) => One(error));
  }

  /** Returns a `Good` with both values, or a `Bad` with the errors of both. */
  zip<O extends Accumulating, R extends Accumulating>(
    this: O,
    other: R,
  ): Or<[GoodOf<O>, GoodOf<R>], Every<ErrorsOf<O | R>>> {
    return accumulate("zip()", [this, other]) as Or<never, never>;
  }

  /** Runs every validation on the value of a `Good`, and keeps all their errors. */
  when<O extends Accumulating, Vs extends ((value: GoodOf<O>) => Validation<unknown>)[]>(
    this: O,
    ...validations: Vs
  ): Or<GoodOf<O>, Every<ErrorsOf<O> | ErrorOf<ReturnType<Vs[number]>>>> {
    return validateAll(this, validations as Validator<unknown>[]);
  }

  /** Returns this same object, with the type `Or` in place of `Good` or `Bad`. */
  asOr<O extends AnyOr>(this: O): Or<GoodOf<O>, BadOf<O>> {
    return itself(this)();
  }

  /** Returns the value of a `Good`, or `undefined` for a `Bad`. */
  toOption<O extends AnyOr>(this: O): GoodOf<O> | undefined {
    return this.getOrElse(undefined);
  }

  /** Returns an array with the value of a `Good`, or an empty array for a `Bad`. */
  toSeq<O extends AnyOr>(this: O): GoodOf<O>[] {
    return this.isGood ? [this.get()] : [];
  }

  /** Turns a `Good` into a `Right`, and a `Bad` into a `Left`. */
  toEither<O extends AnyOr>(this: O): Either<BadOf<O>, GoodOf<O>> {
    return this.fold(Right, Left) as Either<never, never>;
  }

  /** Turns a `Good` into a `Success`, and a `Bad` into a `Failure`. */
  toTry<O extends AnyOr>(this: O): Try<GoodOf<O>> {
    return this.fold(Success, Failure) as Try<never>;
  }
}

/** A method uses this for the case that it returns unchanged. The type fits whatever the other case has become. */
function itself(or: AnyOr): () => Or<never, never> {
  return () => or as Or<never, never>;
}

function checkOr(where: string, value: unknown): Or<never, never> {
  if (typeof (value as Partial<AnyOr> | undefined)?.isGood === "boolean") return value as Or<never, never>;
  throw wrongKind(where, "a Good or a Bad", value);
}

class GoodValue<out G> extends OrBase {
  /** Whether this is a `Good`. Checking it lets you read `value`. */
  readonly isGood = true;
  /** Whether this is a `Bad`. Checking it lets you read `error`. */
  readonly isBad = false;
  /** The result. */
  readonly value: G;

  constructor(value: G) {
    super();
    this.value = value;
    Object.freeze(this);
  }

  /** Returns this same object as an `Or` with the error type `B`, as in `Good(3).orBad<string>()`. */
  orBad<B>(): Or<G, B> {
    return this;
  }

  /** For `yield*` in `Or.gen`. */
  // biome-ignore lint/correctness/useYield: a Good never stops the block
  *[Symbol.iterator](): Generator<never, G, unknown> {
    return this.value;
  }
}

class BadValue<out B> extends OrBase {
  /** Whether this is a `Good`. Checking it lets you read `value`. */
  readonly isGood = false;
  /** Whether this is a `Bad`. Checking it lets you read `error`. */
  readonly isBad = true;
  /** What went wrong. */
  readonly error: B;

  constructor(error: B) {
    super();
    this.error = error;
    Object.freeze(this);
  }

  /** For `yield*` in `Or.gen`. */
  *[Symbol.iterator](): Generator<Bad<B>, never, unknown> {
    yield this;
    return undefined as never;
  }
}

/** The case of `Or` that holds a result, in `value`. */
export interface Good<out G> extends GoodValue<G> {}
/** The case of `Or` that holds what went wrong, in `error`. */
export interface Bad<out B> extends BadValue<B> {}

// Where the context names the other case, the result is the whole `Or`. Otherwise
// `const or: Or<number, string> = Good(1)` would narrow at once, and its bad case would be `never`.
type GoodFactory = <G, B = never>(value: G) => [B] extends [never] ? Good<G> : Or<G, B>;
type BadFactory = <B, G = never>(error: B) => [G] extends [never] ? Bad<B> : Or<G, B>;

/**
 * Makes the case of `Or` that holds a result.
 * @example
 * function parseAge(text: string): Or<number, string> {
 *   return Number(text) >= 0 ? Good(Number(text)) : Bad(`${text} is no age`);
 * }
 * assertEquals(Good(30), parseAge("29").map((age) => age + 1));
 * const age = parseAge("old");
 * assertEquals("old is no age", age.isBad ? age.error : age.value);
 */
export const Good: GoodFactory & InstanceCheck<Good<unknown>> = /* @__PURE__ */ caseClass(
  "Good",
  GoodValue<unknown>,
  (good) => [good.value],
  ((value: unknown) => new GoodValue(value)) as GoodFactory,
);

/** Makes the case of `Or` that holds what went wrong. */
export const Bad: BadFactory & InstanceCheck<Bad<unknown>> = /* @__PURE__ */ caseClass(
  "Bad",
  BadValue<unknown>,
  (bad) => [bad.error],
  ((error: unknown) => new BadValue(error)) as BadFactory,
);

/** An `Or` that holds its errors in an `Every`, so that they can be joined with others. */
export type Accumulating = Or<unknown, Every<unknown>>;

/** The type of one error of an accumulating `Or`. */
export type ErrorsOf<O> = BadOf<O> extends infer Errors ? (Errors extends Iterable<infer E> ? E : never) : never;

/** Returns a `Good` with all the good values, or a `Bad` with all the errors in order. */
export function accumulate(where: string, ors: Iterable<unknown>): Or<unknown[], Every<unknown>> {
  const values: unknown[] = [];
  const errors: Every<unknown>[] = [];
  for (const candidate of ors) {
    const or = checkOr(where, candidate) as AnyOr;
    if (or.isGood) values.push(or.value);
    else if (or.error instanceof Every) errors.push(or.error);
    else
      throw new TypeError(
        `${where} needs errors in a One or a Many, but got ${pretty(or)}. Call accumulating() on it.`,
      );
  }
  return errors.length === 0 ? Good(values) : Bad(joinAll(errors));
}

/** Runs every validation on the value of a `Good`, and keeps all their errors. */
export function validateAll(or: Accumulating, validations: readonly Validator<unknown>[]): Or<never, never> {
  if (or.isBad) return accumulate("when()", [or]) as Or<never, never>;
  const results = validations.map((validate) => checkValidation("when()", validate(or.value)));
  const errors = Every.from(results.flatMap((result) => (result.isFail ? [result.error] : [])));
  return (errors ? Bad(errors) : or) as Or<never, never>;
}

/** One of two values. By convention the `Left` is the error. For chaining, convert it with `toOr`. */
export type Either<L, R> = Left<L> | Right<R>;

type AnyEither = Either<unknown, unknown>;
type LeftOf<E> = E extends { readonly isLeft: true; readonly value: infer L } ? L : never;
type RightOf<E> = E extends { readonly isRight: true; readonly value: infer R } ? R : never;

abstract class EitherBase {
  /** Returns the result of `ifLeft` for a `Left`, or that of `ifRight` for a `Right`. */
  fold<E extends AnyEither, X, Y>(this: E, ifLeft: (value: LeftOf<E>) => X, ifRight: (value: RightOf<E>) => Y): X | Y {
    return this.isLeft ? ifLeft(this.value as LeftOf<E>) : ifRight(this.value as RightOf<E>);
  }

  /** Turns a `Left` into a `Right` with the same value, and a `Right` into a `Left`. */
  swap<E extends AnyEither>(this: E): Either<RightOf<E>, LeftOf<E>> {
    return (this.isLeft ? Right(this.value) : Left(this.value)) as Either<never, never>;
  }

  /** Turns a `Right` into a `Good`, and a `Left` into a `Bad`. */
  toOr<E extends AnyEither>(this: E): Or<RightOf<E>, LeftOf<E>> {
    return (this.isLeft ? Bad(this.value) : Good(this.value)) as Or<never, never>;
  }
}

class LeftValue<out L> extends EitherBase {
  /** Whether this is a `Left`. Checking it narrows the type of `value`. */
  readonly isLeft = true;
  /** Whether this is a `Right`. Checking it narrows the type of `value`. */
  readonly isRight = false;
  /** The value, which by convention is an error. */
  readonly value: L;

  constructor(value: L) {
    super();
    this.value = value;
    Object.freeze(this);
  }
}

class RightValue<out R> extends EitherBase {
  /** Whether this is a `Left`. Checking it narrows the type of `value`. */
  readonly isLeft = false;
  /** Whether this is a `Right`. Checking it narrows the type of `value`. */
  readonly isRight = true;
  /** The value, which by convention is a result. */
  readonly value: R;

  constructor(value: R) {
    super();
    this.value = value;
    Object.freeze(this);
  }
}

/** The case of `Either` that by convention holds an error. */
export interface Left<out L> extends LeftValue<L> {}
/** The case of `Either` that by convention holds a result. */
export interface Right<out R> extends RightValue<R> {}

/**
 * Makes the case of `Either` that by convention holds an error.
 * @example
 * const root = (n: number): Either<string, number> => (n < 0 ? Left("negative") : Right(Math.sqrt(n)));
 * assertEquals(Right(3), root(9));
 * assertEquals(Bad("negative"), root(-9).toOr());
 */
export const Left: (<L>(value: L) => Left<L>) & InstanceCheck<Left<unknown>> = /* @__PURE__ */ caseClass(
  "Left",
  LeftValue<unknown>,
  (left) => [left.value],
  <L>(value: L): Left<L> => new LeftValue(value),
);

/** Makes the case of `Either` that by convention holds a result. */
export const Right: (<R>(value: R) => Right<R>) & InstanceCheck<Right<unknown>> = /* @__PURE__ */ caseClass(
  "Right",
  RightValue<unknown>,
  (right) => [right.value],
  <R>(value: R): Right<R> => new RightValue(value),
);

/** What a block returned, or what it threw. */
export type Try<T> = Success<T> | Failure;

export type AnyTry = Try<unknown>;
type ValueOf<S> = S extends { readonly isSuccess: true; readonly value: infer T } ? T : never;

// If a function given to these methods throws, the result is a `Failure`. `fold`, `foreach` and `getOrElse` throw
// instead.
abstract class TryBase {
  /** Returns the value of a `Success`. For a `Failure` it throws the error again. */
  get<S extends AnyTry>(this: S): ValueOf<S> {
    const outcome = this as AnyTry;
    if (outcome.isFailure) throw outcome.error;
    return outcome.value as ValueOf<S>;
  }

  /**
   * Returns the value of a `Success`, or `fallback` for a `Failure`. If `fallback` is a function, it is called only
   * then.
   */
  getOrElse<S extends AnyTry, U>(this: S, fallback: Lazy<U>): ValueOf<S> | U {
    return this.isSuccess ? this.get() : force(fallback);
  }

  /**
   * Returns this `Success`, or `alternative` for a `Failure`. If `alternative` is a function, it is called only then.
   */
  orElse<S extends AnyTry, R extends AnyTry>(this: S, alternative: Lazy<R>): Try<ValueOf<S | R>> {
    return this.recoverWith(() => force(alternative));
  }

  /** Applies `f` to the value of a `Success`. If `f` throws, the result is a `Failure`. */
  map<S extends AnyTry, U>(this: S, f: (value: ValueOf<S>) => U): Try<U> {
    return this.flatMap((value) => Success(f(value)));
  }

  /** Returns the `Try` that `f` makes of the value of a `Success`. If `f` throws, the result is a `Failure`. */
  flatMap<S extends AnyTry, R extends AnyTry>(this: S, f: (value: ValueOf<S>) => R): Try<ValueOf<R>> {
    return this.isSuccess ? flatten("flatMap()", () => f(this.get())) : (this as Failure);
  }

  /** Turns a `Success` into a `Failure` with a `NoSuchElementError` unless `predicate` holds for its value. */
  filter<S extends AnyTry>(this: S, predicate: (value: ValueOf<S>) => boolean): Try<ValueOf<S>> {
    return this.flatMap((value) =>
      predicate(value) ? this : Failure(new NoSuchElementError(`The predicate did not hold for ${pretty(value)}`)),
    );
  }

  /** Turns a `Failure` into a `Success` of what `f` makes of its error. If `f` throws, the result is a `Failure`. */
  recover<S extends AnyTry, U>(this: S, f: (error: unknown) => U): Try<ValueOf<S> | U> {
    return this.recoverWith((error) => Success(f(error))) as Try<never>;
  }

  /** Returns the `Try` that `f` makes of the error of a `Failure`. If `f` throws, the result is a `Failure`. */
  recoverWith<S extends AnyTry, R extends AnyTry>(this: S, f: (error: unknown) => R): Try<ValueOf<S | R>> {
    const outcome = this as AnyTry;
    return outcome.isFailure ? flatten("recoverWith()", () => f(outcome.error)) : (outcome as Try<never>);
  }

  /** Returns the result of `ifFailure` or of `ifSuccess`. As in Scala, the function for the failure comes first. */
  fold<S extends AnyTry, X, Y>(this: S, ifFailure: (error: unknown) => X, ifSuccess: (value: ValueOf<S>) => Y): X | Y {
    const outcome = this as AnyTry;
    return outcome.isFailure ? ifFailure(outcome.error) : ifSuccess(this.get());
  }

  /** Calls `f` with the value of a `Success`. It does nothing for a `Failure`. */
  foreach<S extends AnyTry>(this: S, f: (value: ValueOf<S>) => void): void {
    if (this.isSuccess) f(this.get());
  }

  /** Turns a `Success` into a `Failure` with a `ValidationFailedError` at the first validation that does not pass. */
  validating<S extends AnyTry>(this: S, ...validations: Validator<ValueOf<S>>[]): Try<ValueOf<S>> {
    return this.flatMap((value) => {
      for (const validate of validations) throwIfFailed(validate(value));
      return this;
    });
  }

  /** Returns the value of a `Success`, or `undefined` for a `Failure`. */
  toOption<S extends AnyTry>(this: S): ValueOf<S> | undefined {
    return this.getOrElse(undefined);
  }

  /** Turns a `Success` into a `Good`, and a `Failure` into a `Bad`. */
  toOr<S extends AnyTry>(this: S): Or<ValueOf<S>, unknown> {
    return this.fold(Bad, Good) as Or<never, unknown>;
  }

  /** Turns a `Success` into a `Right`, and a `Failure` into a `Left`. */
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
  /** Whether this is a `Success`. Checking it lets you read `value`. */
  readonly isSuccess = true;
  /** Whether this is a `Failure`. Checking it lets you read `error`. */
  readonly isFailure = false;
  /** What the block returned. */
  readonly value: T;

  constructor(value: T) {
    super();
    this.value = value;
    Object.freeze(this);
  }
}

class FailureValue extends TryBase {
  /** Whether this is a `Success`. Checking it lets you read `value`. */
  readonly isSuccess = false;
  /** Whether this is a `Failure`. Checking it lets you read `error`. */
  readonly isFailure = true;
  /** What the block threw. */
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

/**
 * Makes the case of `Try` that holds what a block returned.
 * @example
 * assertEquals(Success(4), Success(2).map((n) => n * 2));
 * assertEquals(Success(0), Failure(new Error("offline")).recover(() => 0));
 */
export const Success: (<T>(value: T) => Success<T>) & InstanceCheck<Success<unknown>> = /* @__PURE__ */ caseClass(
  "Success",
  SuccessValue<unknown>,
  (success) => [success.value],
  <T>(value: T): Success<T> => new SuccessValue(value),
);

/** Makes the case of `Try` that holds what a block threw. */
export const Failure: ((error: unknown) => Failure) & InstanceCheck<Failure> = /* @__PURE__ */ caseClass(
  "Failure",
  FailureValue,
  (failure) => [failure.error],
  (error: unknown): Failure => new FailureValue(error),
);
