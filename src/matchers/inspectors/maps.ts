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

/**
 * Fails unless every key of the Map passes the block. A key passes unless the block throws or returns `false`.
 * @example
 * const ages = new Map([["Ann", 29], ["Bob", 17]]);
 * forAllKeys(ages, (name) => expect(name).should(have.length(3)));
 * forOneValue(ages, (age) => age < 18);
 */
export const forAllKeys = inspectorOf(KEYS, allOf("forAllKeys"));
/** Fails if any key of the Map passes the block. */
export const forNoneKey = inspectorOf(KEYS, rangeOf("forNoneKey", 0, 0));
/** Fails unless exactly one key of the Map passes the block. */
export const forOneKey = inspectorOf(KEYS, rangeOf("forOneKey", 1, 1));
/** Fails unless at least one key of the Map passes the block. */
export const forSomeKeys = inspectorOf(KEYS, rangeOf("forSomeKeys", 1, Infinity));
/** Fails unless at least one key of the Map passes the block. */
export const forAnyKey = inspectorOf(KEYS, rangeOf("forAnyKey", 1, Infinity));
/** Fails unless at least one key of the Map passes the block. */
export const forAtLeastOneKey = inspectorOf(KEYS, rangeOf("forAtLeastOneKey", 1, Infinity));
/** Fails if more than one key of the Map passes the block. */
export const forAtMostOneKey = inspectorOf(KEYS, rangeOf("forAtMostOneKey", 0, 1));
/** Fails unless at least `count` keys of the Map pass the block. */
export const forKeysAtLeast = countingInspectorOf(KEYS, (count) => atLeastOf("forKeysAtLeast", count));
/** Fails if more than `count` keys of the Map pass the block. */
export const forKeysAtMost = countingInspectorOf(KEYS, (count) => atMostOf("forKeysAtMost", count));
/** Fails unless exactly `count` keys of the Map pass the block. */
export const forKeysExactly = countingInspectorOf(KEYS, (count) => exactlyOf("forKeysExactly", count));

/** Fails unless every value of the Map passes the block. */
export const forAllValues = inspectorOf(VALUES, allOf("forAllValues"));
/** Fails if any value of the Map passes the block. */
export const forNoneValue = inspectorOf(VALUES, rangeOf("forNoneValue", 0, 0));
/** Fails unless exactly one value of the Map passes the block. */
export const forOneValue = inspectorOf(VALUES, rangeOf("forOneValue", 1, 1));
/** Fails unless at least one value of the Map passes the block. */
export const forSomeValues = inspectorOf(VALUES, rangeOf("forSomeValues", 1, Infinity));
/** Fails unless at least one value of the Map passes the block. */
export const forAnyValue = inspectorOf(VALUES, rangeOf("forAnyValue", 1, Infinity));
/** Fails unless at least one value of the Map passes the block. */
export const forAtLeastOneValue = inspectorOf(VALUES, rangeOf("forAtLeastOneValue", 1, Infinity));
/** Fails if more than one value of the Map passes the block. */
export const forAtMostOneValue = inspectorOf(VALUES, rangeOf("forAtMostOneValue", 0, 1));
/** Fails unless at least `count` values of the Map pass the block. */
export const forValuesAtLeast = countingInspectorOf(VALUES, (count) => atLeastOf("forValuesAtLeast", count));
/** Fails if more than `count` values of the Map pass the block. */
export const forValuesAtMost = countingInspectorOf(VALUES, (count) => atMostOf("forValuesAtMost", count));
/** Fails unless exactly `count` values of the Map pass the block. */
export const forValuesExactly = countingInspectorOf(VALUES, (count) => exactlyOf("forValuesExactly", count));
