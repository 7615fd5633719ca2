/** Decides whether a value of type `A` equals another value. */
export interface Equality<A = unknown> {
  areEqual(a: A, b: unknown): boolean;
}

/** Decides whether two values of one type are equivalent. */
export interface Equivalence<A = unknown> {
  areEquivalent(a: A, b: A): boolean;
}

/** What may stand wherever an equality is asked for. */
export type EqualityLike<A> = Equality<A> | Equivalence<A> | ((a: A, b: A) => boolean);

export interface Comparison {
  (a: unknown, b: unknown): boolean;
  /** Set if this is default equality of a standard form, which it gives for a value among others of its type. */
  readonly standardForm?: (value: unknown) => unknown;
}

/** Two collections in a form that default equality, and so a hash, can compare as `compare` would; if there is one. */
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

/** Any form of equality as one function, which refuses a result that is not a boolean: a promise would be truthy. */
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
