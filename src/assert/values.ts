// Where plain code would give `undefined`, these functions fail the test and show the value in the message.

import { areEqual } from "../equality/are-equal.ts";
import { pretty } from "../equality/pretty.ts";
import { TestFailedError } from "../model/errors.ts";
import { elementsOf, entriesOf, isMap, rereadable } from "./kinds.ts";
import { isPromise, warnIfNotValue } from "./slips.ts";

/** Returns the value, and fails if it is `null` or `undefined`. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: this is ScalaTest's `.value`, under its name in our contract
export function valueOf<T>(nullable: T): NonNullable<T> {
  // A function is most likely fetched in order to be called.
  if (isPromise(nullable)) warnIfNotValue(nullable);
  if (nullable !== null && nullable !== undefined) return nullable;
  throw new TestFailedError(`The value passed to valueOf was not defined; it was ${nullable}`, { actual: nullable });
}

/**
 * Returns a collection's only element, and fails if it has none or several.
 * @example
 * assertEquals("ann", loneElement(new Set(["ann"])));
 * assertThrows(TestFailedError, () => loneElement(["ann", "bob"]));
 */
export function loneElement<T>(collection: Iterable<T>): T {
  const elements = elementsOf(collection);
  if (elements.length === 1) return elements[0] as T;
  const actual = rereadable(collection);
  const sentence = `Expected ${pretty(actual)} to contain exactly 1 element, but it has size ${elements.length}`;
  throw new TestFailedError(sentence, { actual });
}

/** Returns what a Map or plain object holds under `key`, or under an equal key, and fails if it has no such key. */
export function valueAt<K, V>(map: ReadonlyMap<K, V>, key: K): V;
export function valueAt<V>(record: Readonly<Record<string, V>>, key: string | number): V;
export function valueAt(map: unknown, key: unknown): unknown {
  if (isMap(map) && map.has(key)) return map.get(key);
  const wanted = !isMap(map) && typeof key === "number" ? String(key) : key;
  const entry = entriesOf(map).find(([each]) => areEqual(each, wanted));
  if (entry) return entry[1];
  throw new TestFailedError(`${pretty(map)} was not defined at ${pretty(key)}`, {
    actual: map,
    expected: key,
    relation: "to have the key",
  });
}
