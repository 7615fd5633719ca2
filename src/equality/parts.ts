import type { Contents } from "./contents.ts";
import { natureOf, readGetter, THREW } from "./getters.ts";
import type { Mismatch, Step } from "./mismatch.ts";

type Indexed = Readonly<Record<PropertyKey, unknown>>;

/** Values to compare side by side: `left[i]` and `right[i]`, or those under `keys[i]`. */
export class Run {
  readonly left: Indexed;
  readonly right: Indexed;
  readonly length: number;
  /** How many generative getters led here. */
  readonly hops: number;
  keys: readonly PropertyKey[] | undefined = undefined;
  /** How to name each pair in a path, if not by its key or index. */
  steps: readonly Step[] | undefined = undefined;
  /** What to report if the values all agree. */
  ending: Mismatch | undefined = undefined;
  next = 0;

  constructor(left: object, right: object, length: number, hops: number) {
    this.left = left as Indexed;
    this.right = right as Indexed;
    this.length = length;
    this.hops = hops;
  }
}

export function runOfItems(left: ArrayLike<unknown>, right: ArrayLike<unknown>, hops: number): Run {
  const step = Math.min(left.length, right.length);
  const run = new Run(left, right, step, hops);
  if (left instanceof Uint8Array && right instanceof Uint8Array) run.next = countSameBytes(left, right, step);
  if (left.length !== right.length)
    run.ending = { cause: left.length > step ? "extra" : "missing", left: left[step], right: right[step], step };
  return run;
}

/** A loop that sees only bytes runs many times faster than the general one. */
function countSameBytes(left: Uint8Array, right: Uint8Array, length: number): number {
  let count = 0;
  while (count < length && left[count] === right[count]) count++;
  return count;
}

export function runOfKeys(a: object, ofA: Contents["keys"], b: object, ofB: Contents["keys"], hops: number): Run {
  let shared = ofA;
  let ending: Mismatch | undefined;
  if (!areSameKeys(ofA, ofB)) {
    const [inA, inB] = [new Set(ofA), new Set(ofB)];
    shared = ofA.filter((key) => inB.has(key));
    const extra = ofA.find((key) => !inB.has(key));
    const missing = ofB.find((key) => !inA.has(key));
    if (extra !== undefined) ending = { cause: "extra", left: (a as Indexed)[extra], right: undefined, step: extra };
    else if (missing !== undefined)
      ending = { cause: "missing", left: undefined, right: (b as Indexed)[missing], step: missing };
  }
  const run = new Run(a, b, shared.length, hops);
  run.keys = shared;
  run.ending = ending;
  return run;
}

function areSameKeys(left: Contents["keys"], right: Contents["keys"]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

type Entries = NonNullable<Contents["entries"]>;

/** Compares the values of Map entries whose keys can be looked up. */
export function runOfEntries(left: Entries, right: Entries, hops: number): Run {
  const others = new Map(right);
  const shared = left.filter(([key]) => others.has(key));
  const run = new Run(
    shared.map(([, value]) => value),
    shared.map(([key]) => others.get(key)),
    shared.length,
    hops,
  );
  run.steps = shared.map(([mapKey]) => ({ mapKey }));
  if (shared.length < left.length) {
    const [mapKey, value] = left.find(([key]) => !others.has(key)) ?? [];
    run.ending = { cause: "extra", left: value, right: undefined, step: { mapKey } };
  } else if (shared.length < right.length) {
    const own = new Map(left);
    const [mapKey, value] = right.find(([key]) => !own.has(key)) ?? [];
    run.ending = { cause: "missing", left: undefined, right: value, step: { mapKey } };
  }
  return run;
}

/** One run for each getter that says something about its object. Generative ones are followed if `goOn`. */
export function runsOfGetters(
  a: object,
  b: object,
  getters: readonly PropertyKey[],
  hops: number,
  goOn: boolean,
): Run[] {
  const runs: Run[] = [];
  for (const key of getters) {
    // Reading `b` between the two readings of `a` exposes a clock that ticked meanwhile.
    const [left, right, again] = [readGetter(a, key), readGetter(b, key), readGetter(a, key)];
    if (left === THREW && right === THREW) continue;
    const natures = [natureOf(left, again), natureOf(right, readGetter(b, key))];
    if (natures.includes("volatile") && typeof left === typeof right) continue;
    const generative = natures.includes("generative");
    const run = new Run([left], [right], generative && !goOn ? 0 : 1, generative ? hops + 1 : hops);
    run.steps = [key];
    runs.push(run);
  }
  return runs;
}
