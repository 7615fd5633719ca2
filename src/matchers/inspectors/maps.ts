// Kotest's inspectors for the keys and the values of a Map.
import type { Eventual } from "../../assert/block.ts";
import { requireMap } from "../../assert/kinds.ts";
import { inspectBlock } from "./inspect-block.ts";
import { allOf, atLeastOf, atMostOf, exactlyOf, type Quantifier, rangeOf } from "./quantifiers.ts";

const KEYS = 0;
const VALUES = 1;
type Side = typeof KEYS | typeof VALUES;

/** Checks one side of a Map's entries: 0 for its keys, 1 for its values. */
export type MapInspector<S extends Side, Counts extends number[] = []> = <K, V, Result>(
  ...args: [...counts: Counts, map: ReadonlyMap<K, V>, block: (part: [K, V][S]) => Result]
) => Eventual<Result, void>;

function inspectorOf<S extends Side>(side: S, quantifier: Quantifier): MapInspector<S> {
  return (map, block) => inspectBlock(quantifier, requireMap(map), block, (entry) => entry[side]);
}

function countingInspectorOf<S extends Side>(
  side: S,
  quantify: (count: number) => Quantifier,
): MapInspector<S, [count: number]> {
  return (count, map, block) => inspectorOf(side, quantify(count))(map, block);
}

/** Every key must pass. */
export const forAllKeys = inspectorOf(KEYS, allOf("forAllKeys"));
/** No key may pass. */
export const forNoneKey = inspectorOf(KEYS, rangeOf("forNoneKey", 0, 0));
/** Exactly one key must pass. */
export const forOneKey = inspectorOf(KEYS, rangeOf("forOneKey", 1, 1));
/** At least one key must pass. */
export const forSomeKeys = inspectorOf(KEYS, rangeOf("forSomeKeys", 1, Infinity));
/** At least one key must pass. */
export const forAnyKey = inspectorOf(KEYS, rangeOf("forAnyKey", 1, Infinity));
/** At least one key must pass. */
export const forAtLeastOneKey = inspectorOf(KEYS, rangeOf("forAtLeastOneKey", 1, Infinity));
/** At most one key may pass. */
export const forAtMostOneKey = inspectorOf(KEYS, rangeOf("forAtMostOneKey", 0, 1));
/** At least `count` keys must pass. */
export const forKeysAtLeast = countingInspectorOf(KEYS, (count) => atLeastOf("forKeysAtLeast", count));
/** At most `count` keys may pass. */
export const forKeysAtMost = countingInspectorOf(KEYS, (count) => atMostOf("forKeysAtMost", count));
/** Exactly `count` keys must pass. */
export const forKeysExactly = countingInspectorOf(KEYS, (count) => exactlyOf("forKeysExactly", count));

/** Every value must pass. */
export const forAllValues = inspectorOf(VALUES, allOf("forAllValues"));
/** No value may pass. */
export const forNoneValue = inspectorOf(VALUES, rangeOf("forNoneValue", 0, 0));
/** Exactly one value must pass. */
export const forOneValue = inspectorOf(VALUES, rangeOf("forOneValue", 1, 1));
/** At least one value must pass. */
export const forSomeValues = inspectorOf(VALUES, rangeOf("forSomeValues", 1, Infinity));
/** At least one value must pass. */
export const forAnyValue = inspectorOf(VALUES, rangeOf("forAnyValue", 1, Infinity));
/** At least one value must pass. */
export const forAtLeastOneValue = inspectorOf(VALUES, rangeOf("forAtLeastOneValue", 1, Infinity));
/** At most one value may pass. */
export const forAtMostOneValue = inspectorOf(VALUES, rangeOf("forAtMostOneValue", 0, 1));
/** At least `count` values must pass. */
export const forValuesAtLeast = countingInspectorOf(VALUES, (count) => atLeastOf("forValuesAtLeast", count));
/** At most `count` values may pass. */
export const forValuesAtMost = countingInspectorOf(VALUES, (count) => atMostOf("forValuesAtMost", count));
/** Exactly `count` values must pass. */
export const forValuesExactly = countingInspectorOf(VALUES, (count) => exactlyOf("forValuesExactly", count));
