/** Brings values of type `A` to a standard form. */
export interface Normalization<A> {
  /** Returns the value in its standard form. */
  normalized(value: A): A;
  /** Returns a normalization that applies this one and then `next`. */
  and(next: NormalizationLike<A>): Normalization<A>;
}

/** A normalization that can be given a value of any type, and leaves alone what it cannot handle. */
export interface Uniformity<A> extends Normalization<A> {
  /** Tells whether the value is of the type that this uniformity normalizes. */
  normalizedCanHandle(value: unknown): value is A;
  /** Normalizes a value that this uniformity can handle, and returns any other value unchanged. */
  normalizedOrSame(value: unknown): unknown;
  /** Returns a normalization that applies this one and then `next`. Two uniformities give a uniformity. */
  and(next: Uniformity<A>): Uniformity<A>;
  and(next: NormalizationLike<A>): Normalization<A>;
}

/** The forms in which you can pass a normalization: an object with `normalized`, or a function. */
export type NormalizationLike<A> = { normalized(value: A): A } | ((value: A) => A);

/**
 * Makes a normalization from a function.
 * @example
 * const truncated = Normalization<number>(Math.trunc);
 * assert(areEqual(2.7, 2.1, afterBeing(truncated)));
 */
export function Normalization<A>(normalize: NormalizationLike<A>): Normalization<A> {
  const normalized = functionOf(normalize);
  return Object.freeze({ normalized, and: (next: NormalizationLike<A>) => Normalization(compose(normalized, next)) });
}

/**
 * Makes a normalization that changes only the values which pass a type guard.
 * @example
 * const rounded = Uniformity((value: unknown) => typeof value === "number", Math.round);
 * assertEquals([3, "a"], [2.7, "a"].map(rounded.normalizedOrSame));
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

/** Applies a normalization to a value, and returns the result. */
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

/** Converts strings to lower case, whatever the locale. */
export const lowerCased: Uniformity<string> = /* @__PURE__ */ Uniformity(isString, (text) => text.toLowerCase());

/** Converts strings to upper case, whatever the locale. */
export const upperCased: Uniformity<string> = /* @__PURE__ */ Uniformity(isString, (text) => text.toUpperCase());

/** Removes the white space at both ends of strings. */
export const trimmed: Uniformity<string> = /* @__PURE__ */ Uniformity(isString, (text) => text.trim());
