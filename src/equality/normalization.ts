/** Brings values of type `A` to a standard form. */
export interface Normalization<A> {
  normalized(value: A): A;
  /** This one, then `next`. */
  and(next: NormalizationLike<A>): Normalization<A>;
}

/** A normalization that can be given a value of any type, and leaves alone what it cannot handle. */
export interface Uniformity<A> extends Normalization<A> {
  normalizedCanHandle(value: unknown): value is A;
  normalizedOrSame(value: unknown): unknown;
  and(next: Uniformity<A>): Uniformity<A>;
  and(next: NormalizationLike<A>): Normalization<A>;
}

/** What may stand wherever a normalization is asked for. */
export type NormalizationLike<A> = { normalized(value: A): A } | ((value: A) => A);

/**
 * A normalization from a function.
 * @example
 * const truncated = Normalization(Math.trunc);
 */
export function Normalization<A>(normalize: NormalizationLike<A>): Normalization<A> {
  const normalized = functionOf(normalize);
  return Object.freeze({ normalized, and: (next: NormalizationLike<A>) => Normalization(compose(normalized, next)) });
}

/**
 * A normalization for the values that pass a type guard.
 * @example
 * const rounded = Uniformity((value) => typeof value === "number", Math.round);
 */
export function Uniformity<A>(
  canHandle: (value: unknown) => value is A,
  normalize: NormalizationLike<NoInfer<A>>,
): Uniformity<A> {
  const normalized = functionOf(normalize);
  function and(next: NormalizationLike<A>): Normalization<A> {
    const both = compose(normalized, next);
    return isUniformity(next) ? Uniformity(canHandle, both) : Normalization(both);
  }
  return Object.freeze({
    normalized,
    normalizedCanHandle: canHandle,
    normalizedOrSame: (value: unknown) => (canHandle(value) ? normalized(value) : value),
    and: and as Uniformity<A>["and"],
  });
}

export function isUniformity<A>(normalization: NormalizationLike<A>): normalization is Uniformity<A> {
  return typeof (normalization as Partial<Uniformity<A>>).normalizedOrSame === "function";
}

/** The value in its standard form. */
export function norm<A>(value: NoInfer<A>, normalization: NormalizationLike<A>): A {
  return functionOf(normalization)(value);
}

export function functionOf<A>(normalization: NormalizationLike<A>): (value: A) => A {
  if (typeof normalization === "function") return (value) => normalization(value);
  if (typeof normalization?.normalized === "function") return (value) => normalization.normalized(value);
  throw new TypeError("Expected a normalization, such as lowerCased or Normalization((value) => …).");
}

function compose<A>(first: (value: A) => A, next: NormalizationLike<A>): (value: A) => A {
  const second = functionOf(next);
  return (value) => second(first(value));
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

/** Strings in lower case, whatever the locale. */
export const lowerCased: Uniformity<string> = /* @__PURE__ */ Uniformity(isString, (text) => text.toLowerCase());

/** Strings in upper case, whatever the locale. */
export const upperCased: Uniformity<string> = /* @__PURE__ */ Uniformity(isString, (text) => text.toUpperCase());

/** Strings without white space at either end. */
export const trimmed: Uniformity<string> = /* @__PURE__ */ Uniformity(isString, (text) => text.trim());
