import { pretty } from "../equality/pretty.ts";
import { type Accumulating, type ErrorsOf, when, zip } from "./accumulation.ts";
import { force, type Lazy, wrongKind } from "./arguments.ts";
import { caseClass, type InstanceCheck } from "./case-class.ts";
import { type Either, Left, Right } from "./either.ts";
import { NoSuchElementError } from "./errors.ts";
import { type Every, One } from "./every.ts";
import { Failure, Success, type Try } from "./try.ts";
import { checkValidation, type ErrorOf, type Validation } from "./validation.ts";

export type Or<G, B> = Good<G> | Bad<B>;
export type AnyOr = Or<unknown, unknown>;

/** The type of the good value of an `Or`. */
export type GoodOf<O> = O extends { readonly isGood: true; readonly value: infer G } ? G : never;
/** The type of the bad value of an `Or`. */
export type BadOf<O> = ErrorOf<O>;

// Each method takes its types from `this`, so it is callable on any union of Goods and Bads and loses none of them.
abstract class OrBase {
  map<O extends AnyOr, H>(this: O, f: (value: GoodOf<O>) => H): Or<H, BadOf<O>> {
    return this.fold((value) => Good(f(value)), itself(this));
  }

  badMap<O extends AnyOr, C>(this: O, f: (error: BadOf<O>) => C): Or<GoodOf<O>, C> {
    return this.fold(itself(this), (error) => Bad(f(error)));
  }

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

  fold<O extends AnyOr, X, Y>(this: O, ifGood: (value: GoodOf<O>) => X, ifBad: (error: BadOf<O>) => Y): X | Y {
    const or = this as AnyOr;
    return or.isGood ? ifGood(or.value as GoodOf<O>) : ifBad(or.error as BadOf<O>);
  }

  transform<O extends AnyOr, X extends AnyOr, Y extends AnyOr>(
    this: O,
    ifGood: (value: GoodOf<O>) => X,
    ifBad: (error: BadOf<O>) => Y,
  ): Or<GoodOf<X | Y>, BadOf<X | Y>> {
    return checkOr("transform()", this.fold(ifGood, ifBad));
  }

  recover<O extends AnyOr, H>(this: O, f: (error: BadOf<O>) => H): Or<GoodOf<O> | H, never> {
    return this.fold(itself(this), (error) => Good(f(error)));
  }

  recoverWith<O extends AnyOr, R extends AnyOr>(this: O, f: (error: BadOf<O>) => R): Or<GoodOf<O | R>, BadOf<R>> {
    return checkOr("recoverWith()", this.fold(itself(this), f));
  }

  orElse<O extends AnyOr, R extends AnyOr>(this: O, alternative: Lazy<R>): Or<GoodOf<O | R>, BadOf<R>> {
    return checkOr("orElse()", this.isGood ? this : force(alternative));
  }

  /** The good value. A `Bad` throws a `NoSuchElementError` whose `cause` is its error. */
  get<O extends AnyOr>(this: O): GoodOf<O> {
    const or = this as AnyOr;
    if (or.isGood) return or.value as GoodOf<O>;
    throw new NoSuchElementError(`${pretty(this)} has no good value`, { cause: or.error });
  }

  /** A function is called, and only for a `Bad`. */
  getOrElse<O extends AnyOr, H>(this: O, fallback: Lazy<H>): GoodOf<O> | H {
    return this.isGood ? this.get() : force(fallback);
  }

  exists<O extends AnyOr>(this: O, predicate: (value: GoodOf<O>) => boolean): boolean {
    return this.fold(predicate, () => false);
  }

  forall<O extends AnyOr>(this: O, predicate: (value: GoodOf<O>) => boolean): boolean {
    return this.fold(predicate, () => true);
  }

  foreach<O extends AnyOr>(this: O, f: (value: GoodOf<O>) => void): void {
    this.fold(f, () => {});
  }

  swap<O extends AnyOr>(this: O): Or<BadOf<O>, GoodOf<O>> {
    return this.fold(Bad, Good) as Or<never, never>;
  }

  /** Wraps the error in a `One`, ready for `withGood` and the like. */
  accumulating<O extends AnyOr>(this: O): Or<GoodOf<O>, One<BadOf<O>>> {
    return this.badMap((error) => One(error));
  }

  /** Both good values, or the errors of both. */
  zip<O extends Accumulating, R extends Accumulating>(
    this: O,
    other: R,
  ): Or<[GoodOf<O>, GoodOf<R>], Every<ErrorsOf<O | R>>> {
    return zip(this, other) as Or<never, never>;
  }

  /** Runs every validation on the good value, and keeps all their errors. */
  when<O extends Accumulating, Vs extends ((value: GoodOf<O>) => Validation<unknown>)[]>(
    this: O,
    ...validations: Vs
  ): Or<GoodOf<O>, Every<ErrorsOf<O> | ErrorOf<ReturnType<Vs[number]>>>> {
    return when(this, ...validations);
  }

  /** The same value, typed as either case. */
  asOr<O extends AnyOr>(this: O): Or<GoodOf<O>, BadOf<O>> {
    return itself(this)();
  }

  toOption<O extends AnyOr>(this: O): GoodOf<O> | undefined {
    return this.getOrElse(undefined);
  }

  toSeq<O extends AnyOr>(this: O): GoodOf<O>[] {
    return this.isGood ? [this.get()] : [];
  }

  toEither<O extends AnyOr>(this: O): Either<BadOf<O>, GoodOf<O>> {
    return this.fold(Right, Left) as Either<never, never>;
  }

  toTry<O extends AnyOr>(this: O): Try<GoodOf<O>> {
    return this.fold(Success, Failure) as Try<never>;
  }
}

/** For the case that a method passes on untouched, which fits whatever the other case has become. */
function itself(or: AnyOr): () => Or<never, never> {
  return () => or as Or<never, never>;
}

export function checkOr(where: string, value: unknown): Or<never, never> {
  if (typeof (value as Partial<AnyOr> | undefined)?.isGood === "boolean") return value as Or<never, never>;
  throw wrongKind(where, "a Good or a Bad", value);
}

class GoodValue<out G> extends OrBase {
  readonly isGood = true;
  readonly isBad = false;
  readonly value: G;

  constructor(value: G) {
    super();
    this.value = value;
    Object.freeze(this);
  }

  /** The same value, typed with a bad case: `Good(3).orBad<string>()`. */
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
  readonly isGood = false;
  readonly isBad = true;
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

/** A result. */
export const Good: GoodFactory & InstanceCheck<Good<unknown>> = /* @__PURE__ */ caseClass(
  "Good",
  GoodValue<unknown>,
  (good) => [good.value],
  ((value: unknown) => new GoodValue(value)) as GoodFactory,
);

/** What went wrong. */
export const Bad: BadFactory & InstanceCheck<Bad<unknown>> = /* @__PURE__ */ caseClass(
  "Bad",
  BadValue<unknown>,
  (bad) => [bad.error],
  ((error: unknown) => new BadValue(error)) as BadFactory,
);
