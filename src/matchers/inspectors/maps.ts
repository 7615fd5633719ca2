// Kotest's inspectors for the keys and the values of a Map.
import type { Eventual } from "../../assert/block.ts";
import { requireMap } from "../../assert/kinds.ts";
import { inspectBlock } from "./inspect-block.ts";
import { allOf, atLeastOf, atMostOf, exactlyOf, type Quantifier, someOf } from "./quantifiers.ts";

const KEYS = 0;
const VALUES = 1;
type Side = typeof KEYS | typeof VALUES;

/** Checks one side of a Map's entries: 0 for its keys, 1 for its values. */
export type MapInspector<S extends Side, Counts extends number[] = []> = <K, V, Result>(
  ...args: [...counts: Counts, map: ReadonlyMap<K, V>, block: (part: [K, V][S]) => Result]
) => Eventual<Result, void>;

function plain<S extends Side>(side: S, quantifier: Quantifier): MapInspector<S> {
  return (map, block) => inspectBlock(quantifier, requireMap(map), block, (entry) => entry[side]);
}

function counting<S extends Side>(side: S, quantify: (count: number) => Quantifier): MapInspector<S, [count: number]> {
  return (count, map, block) => plain(side, quantify(count))(map, block);
}

/** Every key must pass. */
export const forAllKeys = plain(KEYS, allOf("forAllKeys"));
/** No key may pass. */
export const forNoneKey = plain(KEYS, someOf("forNoneKey", 0, 0));
/** Exactly one key must pass. */
export const forOneKey = plain(KEYS, someOf("forOneKey", 1, 1));
/** At least one key must pass. */
export const forSomeKeys = plain(KEYS, someOf("forSomeKeys", 1, Infinity));
/** At least one key must pass. */
export const forAnyKey = plain(KEYS, someOf("forAnyKey", 1, Infinity));
/** At least one key must pass. */
export const forAtLeastOneKey = plain(KEYS, someOf("forAtLeastOneKey", 1, Infinity));
/** At most one key may pass. */
export const forAtMostOneKey = plain(KEYS, someOf("forAtMostOneKey", 0, 1));
/** At least `count` keys must pass. */
export const forKeysAtLeast = counting(KEYS, (count) => atLeastOf("forKeysAtLeast", count));
/** At most `count` keys may pass. */
export const forKeysAtMost = counting(KEYS, (count) => atMostOf("forKeysAtMost", count));
/** Exactly `count` keys must pass. */
export const forKeysExactly = counting(KEYS, (count) => exactlyOf("forKeysExactly", count));

/** Every value must pass. */
export const forAllValues = plain(VALUES, allOf("forAllValues"));
/** No value may pass. */
export const forNoneValue = plain(VALUES, someOf("forNoneValue", 0, 0));
/** Exactly one value must pass. */
export const forOneValue = plain(VALUES, someOf("forOneValue", 1, 1));
/** At least one value must pass. */
export const forSomeValues = plain(VALUES, someOf("forSomeValues", 1, Infinity));
/** At least one value must pass. */
export const forAnyValue = plain(VALUES, someOf("forAnyValue", 1, Infinity));
/** At least one value must pass. */
export const forAtLeastOneValue = plain(VALUES, someOf("forAtLeastOneValue", 1, Infinity));
/** At most one value may pass. */
export const forAtMostOneValue = plain(VALUES, someOf("forAtMostOneValue", 0, 1));
/** At least `count` values must pass. */
export const forValuesAtLeast = counting(VALUES, (count) => atLeastOf("forValuesAtLeast", count));
/** At most `count` values may pass. */
export const forValuesAtMost = counting(VALUES, (count) => atMostOf("forValuesAtMost", count));
/** Exactly `count` values must pass. */
export const forValuesExactly = counting(VALUES, (count) => exactlyOf("forValuesExactly", count));
