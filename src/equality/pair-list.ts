import type { Parts } from "./built-ins.ts";
import type { Contents } from "./contents.ts";
import { classifyGetter, isConsumingProperty, readGetter, THREW } from "./getters.ts";
import type { Field } from "./inspector.ts";
import type { Mismatch, Step } from "./mismatch.ts";
import { countSameElements } from "./same-bytes.ts";

type Indexed = Readonly<Record<PropertyKey, unknown>>;

/** Pairs of values that are still to be compared: `left[i]` with `right[i]`, or the values under `keys[i]`. */
export class PairList {
  readonly left: Indexed;
  readonly right: Indexed;
  readonly length: number;
  /** How many recursive getters led here. */
  readonly getterDepth: number;
  keys: readonly PropertyKey[] | undefined = undefined;
  /** How to name each pair in a path, if not by its key or index. */
  steps: readonly Step[] | undefined = undefined;
  /** What to report if the values all agree. */
  finalMismatch: Mismatch | undefined = undefined;
  /** The object whose hidden fields these are, if they are. */
  hiddenIn: object | undefined = undefined;
  next = 0;

  constructor(left: object, right: object, length: number, getterDepth: number) {
    this.left = left as Indexed;
    this.right = right as Indexed;
    this.length = length;
    this.getterDepth = getterDepth;
  }
}

export function itemPairs(left: ArrayLike<unknown>, right: ArrayLike<unknown>, getterDepth: number): PairList {
  const step = Math.min(left.length, right.length);
  const pairs = new PairList(left, right, step, getterDepth);
  if (ArrayBuffer.isView(left) && ArrayBuffer.isView(right))
    pairs.next = countSameElements(left as unknown as Uint8Array, right as unknown as Uint8Array);
  if (left.length !== right.length)
    pairs.finalMismatch = {
      cause: left.length > step ? "extra" : "missing",
      left: left[step],
      right: right[step],
      step,
    };
  return pairs;
}

export function propertyPairs(
  a: object,
  ofA: Contents["keys"],
  b: object,
  ofB: Contents["keys"],
  getterDepth: number,
): PairList {
  let shared = ofA;
  let finalMismatch: Mismatch | undefined;
  if (!areSameKeys(ofA, ofB)) {
    const [inA, inB] = [new Set(ofA), new Set(ofB)];
    shared = ofA.filter((key) => inB.has(key));
    const extra = ofA.find((key) => !inB.has(key));
    const missing = ofB.find((key) => !inA.has(key));
    if (extra !== undefined)
      finalMismatch = { cause: "extra", left: (a as Indexed)[extra], right: undefined, step: extra };
    else if (missing !== undefined)
      finalMismatch = { cause: "missing", left: undefined, right: (b as Indexed)[missing], step: missing };
  }
  // Such a getter only repeats the properties that it changes.
  const isSkipped = (key: PropertyKey): boolean => isConsumingProperty(a, key) && isConsumingProperty(b, key);
  if (shared.some(isSkipped)) shared = shared.filter((key) => !isSkipped(key));
  const pairs = new PairList(a, b, shared.length, getterDepth);
  pairs.keys = shared;
  pairs.finalMismatch = finalMismatch;
  return pairs;
}

function areSameKeys(left: Contents["keys"], right: Contents["keys"]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

export function fieldPairs(fields: readonly (readonly [Field, Field])[], getterDepth: number): PairList {
  const [left, right] = [fields.map(([[, value]]) => value), fields.map(([, [, value]]) => value)];
  const pairs = new PairList(left, right, fields.length, getterDepth);
  pairs.steps = fields.map(([[name]]) => (typeof name === "string" ? { member: name } : name));
  return pairs;
}

/** Pairs the parts of two records. One that the right lacks is `undefined` there. */
export function partPairs(left: Parts, right: Parts, getterDepth: number): PairList {
  return fieldPairs(
    Object.entries(left).map((part) => [part, [part[0], right[part[0]]]]),
    getterDepth,
  );
}

type Entries = NonNullable<Contents["entries"]>;

/** Pairs the values of the Map entries whose keys can be looked up. */
export function entryPairs(left: Entries, right: Entries, getterDepth: number): PairList {
  const others = new Map(right);
  const shared = left.filter(([key]) => others.has(key));
  const pairs = new PairList(
    shared.map(([, value]) => value),
    shared.map(([key]) => others.get(key)),
    shared.length,
    getterDepth,
  );
  pairs.steps = shared.map(([mapKey]) => ({ mapKey }));
  if (shared.length < left.length) {
    const [mapKey, value] = left.find(([key]) => !others.has(key)) ?? [];
    pairs.finalMismatch = { cause: "extra", left: value, right: undefined, step: { mapKey } };
  } else if (shared.length < right.length) {
    const own = new Map(left);
    const [mapKey, value] = right.find(([key]) => !own.has(key)) ?? [];
    pairs.finalMismatch = { cause: "missing", left: undefined, right: value, step: { mapKey } };
  }
  return pairs;
}

/**
 * Pairs the values of each getter that is not volatile. A recursive one is compared only if `followsRecursive` is set.
 */
export function getterPairs(
  a: object,
  b: object,
  getters: readonly PropertyKey[],
  getterDepth: number,
  followsRecursive: boolean,
  onVolatile: (key: PropertyKey) => void,
): PairList[] {
  const lists: PairList[] = [];
  for (const key of getters) {
    // `b` is read between two readings of `a`. If a clock ticked meanwhile, the two readings of `a` differ too.
    const [left, right, again] = [readGetter(a, key), readGetter(b, key), readGetter(a, key)];
    if (left === THREW && right === THREW) continue;
    const kinds = [classifyGetter(left, again), classifyGetter(right, readGetter(b, key))];
    if (kinds.includes("volatile")) onVolatile(key);
    if (kinds.includes("volatile") && typeof left === typeof right) continue;
    const recursive = kinds.includes("recursive");
    const pairs = new PairList(
      [left],
      [right],
      recursive && !followsRecursive ? 0 : 1,
      recursive ? getterDepth + 1 : getterDepth,
    );
    pairs.steps = [key];
    lists.push(pairs);
  }
  return lists;
}
