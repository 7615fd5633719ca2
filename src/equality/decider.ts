import { areEqual } from "./are-equal.ts";
import type * as types from "./equality.ts";
import { type Comparison, comparisonOf, type EqualityLike } from "./equality.ts";
import { functionOf, isUniformity, type NormalizationLike } from "./normalization.ts";
import { checkTolerance, isNear, type Spread } from "./spread.ts";

/** Decides whether a value of type `A` equals another value. */
export type Equality<A = unknown> = types.Equality<A>;

/** Decides whether two values of one type are equivalent. */
export type Equivalence<A = unknown> = types.Equivalence<A>;

/** An equality that is an equivalence too, and can be given normalizations. */
export interface Decider<A> extends Equality<A>, Equivalence<A> {
  /** Normalizes both values, in the order given, before this equality compares them. */
  afterBeing<B extends A>(first: NormalizationLike<B>, ...more: NormalizationLike<B>[]): NormalizingEquality<B>;
}

/** An equality that compares values once they are normalized. */
export interface NormalizingEquality<A> extends Equality<A>, Equivalence<A> {
  /** Applies one more normalization, after the others. */
  and(next: NormalizationLike<A>): NormalizingEquality<A>;
  /** Applies each of the normalizations in turn. */
  normalized(value: A): A;
  /** Whether each normalization can handle the value. One that is no `Uniformity` cannot tell, and counts as able. */
  normalizedCanHandle(value: unknown): boolean;
  /** Applies the normalizations that can handle the value. */
  normalizedOrSame(value: unknown): unknown;
  /** The equality that compares the normalized values. */
  readonly afterNormalizationEquality: Equality<A>;
}

/**
 * Wraps an equality, so that you can add normalizations to it with `afterBeing`.
 * @example
 * const sameLength = (a: string, b: string) => a.length === b.length;
 * assert(areEqual(" cat ", "dog", decidedBy(sameLength).afterBeing(trimmed)));
 */
export function decidedBy<A>(equality: EqualityLike<A>): Decider<A> {
  const compare = comparisonOf(equality);
  return Object.freeze<Decider<A>>({
    areEqual: compare,
    areEquivalent: compare,
    afterBeing: (first, ...more) => normalizing(compare, [first, ...more]),
  });
}

/**
 * Makes an equality from a function.
 * @example
 * const sameId = equality<{ id: number; name: string }>((a, b) => a.id === b.id);
 * expect({ id: 1, name: "Ann" }).shouldEqual({ id: 1, name: "Anna" }, sameId);
 */
export function equality<A>(decide: (a: A, b: A) => boolean): Decider<A> {
  return decidedBy(decide);
}

const byDefault: Comparison = /* @__PURE__ */ Object.assign((a: unknown, b: unknown) => areEqual(a, b), {
  standardForm: (value: unknown) => value,
});

/** The equality that applies when you give none. It compares as `areEqual(a, b)` does. */
export const defaultEquality: Decider<unknown> = /* @__PURE__ */ decidedBy(byDefault);

type DefaultHolder = {
  /** The same as `defaultEquality`. */
  readonly default: Decider<unknown>;
};

/** Holds the default equality under the name that Scalactic gives it. */
export const Equality: DefaultHolder = { default: defaultEquality };
/** Holds the default equivalence under the name that Scalactic gives it. */
export const Equivalence: DefaultHolder = { default: defaultEquality };

/**
 * Makes an equality that normalizes both values, and then compares them by default equality.
 * @example
 * assert(areEqual(" Hello", "hello", afterBeing(lowerCased.and(trimmed))));
 */
export function afterBeing<A>(first: NormalizationLike<A>, ...more: NormalizationLike<A>[]): NormalizingEquality<A> {
  return defaultEquality.afterBeing(first, ...more);
}

type Pair = [unknown, unknown];

function normalizing<A>(compare: Comparison, normalizations: NormalizationLike<A>[]): NormalizingEquality<A> {
  const steps = normalizations.map(stepOf);
  const pairwise = (a: unknown, b: unknown): boolean => {
    let pair: Pair = [a, b];
    for (const step of steps) pair = step(...pair);
    return compare(...pair);
  };
  const standardForm = (value: unknown): unknown => steps.reduce((form, step) => step(form, form)[0], value);
  const decide: Comparison = compare === byDefault ? Object.assign(pairwise, { standardForm }) : pairwise;
  return Object.freeze<NormalizingEquality<A>>({
    areEqual: decide,
    areEquivalent: decide,
    and: (next) => normalizing(compare, [...normalizations, next]),
    normalized: (value) => normalizations.reduce((form, each) => functionOf(each)(form), value),
    normalizedCanHandle: (value) =>
      normalizations.every((each) => !isUniformity(each) || each.normalizedCanHandle(value)),
    normalizedOrSame: standardForm,
    afterNormalizationEquality: Object.freeze({ areEqual: compare }),
  });
}

function stepOf<A>(normalization: NormalizationLike<A>): (a: unknown, b: unknown) => Pair {
  const normalize = functionOf(normalization);
  if (isUniformity(normalization))
    return (a, b) => [normalization.normalizedOrSame(a), normalization.normalizedOrSame(b)];
  // A plain normalization cannot tell which values it can handle, so it gets only values of one type.
  return (a, b) =>
    typeof a === typeof b && (a === null) === (b === null) ? [normalize(a as A), normalize(b as A)] : [a, b];
}

/**
 * Makes an equality under which numbers are equal when they are at most `tolerance` apart.
 * @example
 * assert(areEqual(2.001, 2, tolerantEquality(0.01)));
 */
export function tolerantEquality(tolerance: number): Decider<number>;
export function tolerantEquality(tolerance: bigint): Decider<bigint>;
export function tolerantEquality(tolerance: number | bigint): Decider<number> | Decider<bigint> {
  checkTolerance(tolerance);
  return equality<number>((a, b) => {
    if (typeof a !== typeof tolerance || typeof b !== typeof tolerance) return areEqual(a, b);
    // Rounding can put `a` within the range of `b` but not the reverse, so both are tried.
    return Object.is(a, b) || isNear(a, b, tolerance) || isNear(b, a, tolerance);
  });
}

/** Compares as `areEqual` does, but compiles only if the type of one value is a subtype of the other's. */
export function areEqualStrict(a: number, b: Spread<number>): boolean;
export function areEqualStrict(a: bigint, b: Spread<bigint>): boolean;
export function areEqualStrict<A>(a: A, b: NoInfer<A>, equivalence?: EqualityLike<NoInfer<A>>): boolean;
export function areEqualStrict<B>(a: NoInfer<B>, b: B, equivalence?: EqualityLike<NoInfer<B>>): boolean;
export function areEqualStrict(a: unknown, b: unknown, equivalence?: EqualityLike<unknown>): boolean {
  return areEqual(a, b, equivalence);
}
