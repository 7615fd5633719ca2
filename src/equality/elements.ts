import { areEqual } from "./are-equal.ts";
import { Comparer } from "./comparer.ts";
import { type Comparison, comparisonOf, type EqualityLike, standardized } from "./equality.ts";
import { Hasher } from "./hash.ts";
import { pairUp, type Unpaired } from "./pairing.ts";
import { isSpread } from "./spread.ts";

/** The elements of two collections that have no equal partner in the other. */
interface UnmatchedElements<A, B> {
  readonly onlyLeft: A[];
  readonly onlyRight: B[];
}

/** Compares two collections as multisets. With default equality it takes about linear time. */
export function matchElements<A, B>(
  left: Iterable<A>,
  right: Iterable<B>,
  equality?: EqualityLike<A>,
): UnmatchedElements<A, B> {
  const [lefts, rights] = [[...left], [...right]];
  const unpaired = pair(lefts, rights, equality);
  return {
    onlyLeft: unpaired.left.map((index) => lefts[index] as A),
    onlyRight: unpaired.right.map((index) => rights[index] as B),
  };
}

function pair<A>(left: A[], right: unknown[], equality: EqualityLike<A> | undefined): Unpaired {
  const compare = equality === undefined ? sharedComparison() : comparisonOf(equality);
  const forms = standardized(compare, left, right);
  if (forms) return pair(...forms, undefined);
  if (equality !== undefined && agreeOnceSorted(left, right, compare)) return { left: [], right: [] };
  const custom = equality !== undefined || left.some(isSpread) || right.some(isSpread);
  const requests = pairUp(left, right, { hasher: new Hasher("likely"), custom });
  let step = requests.next();
  while (!step.done) step = requests.next(compare(step.value[0], step.value[1]));
  return step.value;
}

/** Numbers that are equal within a tolerance have different hashes. Sorting both sides pairs them in one pass. */
function agreeOnceSorted(left: readonly unknown[], right: readonly unknown[], compare: Comparison): boolean {
  if (left.length !== right.length || ![...left, ...right].every((value) => typeof value === "number")) return false;
  const ascending = (values: readonly unknown[]) => Float64Array.from(values as number[]).sort();
  const partners = ascending(right);
  return ascending(left).every((value, index) => compare(value, partners[index]));
}

function sharedComparison(): Comparison {
  const comparer = new Comparer();
  return (a, b) => (isSpread(a) || isSpread(b) ? areEqual(a, b) : !comparer.compare(a, b));
}
