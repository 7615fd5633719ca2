/** Decides whether a value of type `A` equals another value. */
export interface Equality<A = unknown> {
  /** Tells whether `a` equals `b`, which may be of any type. */
  areEqual(a: A, b: unknown): boolean;
}

/** Decides whether two values of one type are equivalent. */
export interface Equivalence<A = unknown> {
  /** Tells whether two values of the same type are equivalent. */
  areEquivalent(a: A, b: A): boolean;
}

/** The forms in which you can pass an equality: an `Equality`, an `Equivalence` or a function. */
export type EqualityLike<A> = Equality<A> | Equivalence<A> | ((a: A, b: A) => boolean);

/** An equality as a plain function. */
export interface Comparison {
  (a: unknown, b: unknown): boolean;
  /** Normalizes one value. It is set only if the comparison is default equality of normalized values. */
  readonly standardForm?: (value: unknown) => unknown;
}

/**
 * Normalizes two collections, so that default equality and hashes can replace `compare`. It returns `undefined` if they
 * cannot.
 */
export function standardized(
  compare: Comparison,
  left: readonly unknown[],
  right: readonly unknown[],
): [unknown[], unknown[]] | undefined {
  const { standardForm } = compare;
  const isAlike = (value: unknown): boolean => typeof value === typeof left[0] && value !== null;
  if (!standardForm || !left.every(isAlike) || !right.every(isAlike)) return undefined;
  return [left.map(standardForm), right.map(standardForm)];
}

/**
 * Turns any form of equality into a function. That function throws on a result that is not a boolean, since a promise
 * would be truthy.
 */
export function comparisonOf<A>(equality: EqualityLike<A>): Comparison {
  const own = (typeof equality === "function" ? equality : (equality as Equality<A> | undefined)?.areEqual) as
    | Comparison
    | undefined;
  if (own?.standardForm) return own;
  const decide = functionOf(equality) as Comparison;
  return (a, b) => {
    const result: unknown = decide(a, b);
    if (typeof result === "boolean") return result;
    const found = result instanceof Promise ? "a promise" : `a value of type ${typeof result}`;
    throw new TypeError(`An equality must return true or false, but returned ${found}.`);
  };
}

function functionOf<A>(equality: EqualityLike<A>): (a: A, b: A) => boolean {
  if (typeof equality === "function") return equality;
  const methods = equality as Partial<Equality<A> & Equivalence<A>> | null | undefined;
  const method = methods?.areEqual ?? methods?.areEquivalent;
  if (typeof method === "function") return method.bind(equality);
  throw new TypeError("Expected an equality. Make one with equality((a, b) => …), tolerantEquality or afterBeing.");
}
