import { Hasher } from "./hash.ts";

/** Yields each pair that the caller should compare, and gets the result back. Thus nested sets need no recursion. */
export type ComparisonRequests<Result> = Generator<readonly [unknown, unknown], Result, boolean>;

/** The indexes of the elements that found no partner. */
export interface Unpaired {
  readonly left: number[];
  readonly right: number[];
}

interface PairingOptions {
  /** A "likely" hasher, which proposes partners. */
  readonly hasher: Hasher;
  /** Whether a custom equality compares the pairs. Any two elements may then be equal, whatever their hashes. */
  readonly custom?: boolean;
  /** Stop at the first element on the left that has no partner. */
  readonly stopEarly?: boolean;
}

const FREE = -1;

/** Pairs as many elements of `left` as possible with equal elements of `right`, each used once. */
export function* pairUp(
  left: readonly unknown[],
  right: readonly unknown[],
  { hasher, custom = false, stopEarly = false }: PairingOptions,
): ComparisonRequests<Unpaired> {
  const partners: number[] = new Array(right.length).fill(FREE);
  const buckets = groupByHash(right, (value) => hasher.hash(value));
  const hashes = left.map((value) => hasher.hash(value));
  const certain = !custom && !hasher.guessed;
  let unpaired: number[] = [];

  for (let index = 0; index < left.length; index++) {
    const bucket = buckets.get(hashes[index] as number) ?? [];
    let at = bucket.length - 1;
    while (at >= 0 && !(yield [left[index], right[bucket[at] as number]])) at--;
    if (at >= 0) partners[bucket.splice(at, 1)[0] as number] = index;
    else if (unpaired.push(index) && stopEarly && certain) break;
  }

  if (!certain && unpaired.length > 0 && partners.includes(FREE)) {
    const sound = new Hasher("sound");
    const hash = (value: unknown): number => (custom ? 0 : sound.hash(value));
    const groups = groupByHash(right, hash);
    const remaining = unpaired;
    unpaired = [];
    for (const index of remaining) {
      const candidates = groups.get(hash(left[index])) ?? [];
      if (!(yield* augment(index, candidates, left, right, partners)) && unpaired.push(index) && stopEarly) break;
    }
  }
  return { left: unpaired, right: partners.flatMap((partner, index) => (partner === FREE ? index : [])) };
}

/** Each group lists its indexes from last to first, so that taking the earliest is cheap. */
function groupByHash(values: readonly unknown[], hash: (value: unknown) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let index = values.length - 1; index >= 0; index--) {
    const key = hash(values[index]);
    const group = groups.get(key);
    if (group) group.push(index);
    else groups.set(key, [index]);
  }
  return groups;
}

/** One step of an augmenting path. */
interface PathStep {
  /** An element on the left that needs a partner. */
  readonly leftIndex: number;
  /** The partner that this element would give up, and the earlier step that would take it. */
  readonly released?: { readonly partner: number; readonly to: PathStep };
}

/**
 * Finds a partner for one more element, moving others to new partners if need be (an augmenting path). Taking the
 * first equal element is not enough when equality is not transitive, as with a tolerance.
 */
function* augment(
  start: number,
  candidates: readonly number[],
  left: readonly unknown[],
  right: readonly unknown[],
  partners: number[],
): ComparisonRequests<boolean> {
  const steps: PathStep[] = [{ leftIndex: start }];
  const visited = new Set<number>();
  for (const step of steps) {
    for (let at = candidates.length - 1; at >= 0; at--) {
      const candidate = candidates[at] as number;
      if (partners[candidate] !== FREE || !(yield [left[step.leftIndex], right[candidate]])) continue;
      partners[candidate] = step.leftIndex;
      for (let move = step.released; move; move = move.to.released) partners[move.partner] = move.to.leftIndex;
      return true;
    }
    for (const candidate of candidates) {
      const owner = partners[candidate] as number;
      if (owner === FREE || visited.has(candidate) || !(yield [left[step.leftIndex], right[candidate]])) continue;
      visited.add(candidate);
      steps.push({ leftIndex: owner, released: { partner: candidate, to: step } });
    }
  }
  return false;
}
