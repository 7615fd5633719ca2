import { comparisonOf, type EqualityLike } from "./equality.ts";
import { currentEqualities } from "./registry.ts";
import { isSpread } from "./spread.ts";
import { Traversal } from "./traversal.ts";

export type { Equality, EqualityLike } from "./equality.ts";

/**
 * Whether two values are equal: by `equality` if given, and otherwise by structure. Either may be a `spread`.
 * @example
 * areEqual({ tags: new Set(["a", "b"]) }, { tags: new Set(["b", "a"]) });
 */
export function areEqual<A>(a: A, b: unknown, equality?: EqualityLike<A>): boolean {
  if (equality !== undefined) return comparisonOf(equality)(a, b);
  if (a === b) return true;
  if (typeof a === "object" && typeof b === "object") return !new Traversal().compare(a, b);
  if (isSpread(b)) return b.isWithin(a);
  if (isSpread(a)) return a.isWithin(b);
  return currentEqualities().length === 0 ? Object.is(a, b) : !new Traversal().compare(a, b);
}
