import { Comparer } from "./comparer.ts";
import { comparisonOf, type EqualityLike } from "./equality.ts";
import { arePlainValuesEqual } from "./plain-values.ts";
import { currentEqualities } from "./registry.ts";
import { isSpread } from "./spread.ts";

export type { Equality, EqualityLike } from "./equality.ts";

/**
 * Tells whether two values are equal. It compares them by structure, or with `equality` if you give one. Either value
 * may be a `spread`.
 * @example
 * assert(areEqual({ tags: new Set(["a", "b"]) }, { tags: new Set(["b", "a"]) }));
 * assert(!areEqual([1, 2], [2, 1]));
 */
export function areEqual<A>(a: A, b: unknown, equality?: EqualityLike<A>): boolean {
  if (equality !== undefined) return comparisonOf(equality)(a, b);
  if (a === b) return true;
  if (typeof a === "object" && typeof b === "object")
    return currentEqualities().length === 0 ? arePlainValuesEqual(a, b) : !new Comparer().compare(a, b);
  if (isSpread(b)) return b.isWithin(a);
  if (isSpread(a)) return a.isWithin(b);
  return currentEqualities().length === 0 ? Object.is(a, b) : !new Comparer().compare(a, b);
}
