import { areEqual } from "../../equality/are-equal.ts";
import { Hasher } from "../../equality/hash.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { requireFunction } from "../arguments.ts";
import type { Draw } from "../choices/source.ts";
import { Collection, type CollectionGenerator, elementsOf } from "./collection-generator.ts";
import { drawOf, type Generator } from "./generator.ts";
import { tupleOf } from "./structures.ts";

type Compare<T> = (a: T, b: T) => number;
type Entry<K, V> = readonly [K, V];

/**
 * Arrays of the generator's values. A check tries the empty array first. By default an array has up to 100 elements.
 * @example
 * check(lists(ints), (numbers) => assertEquals(numbers, numbers.toReversed().toReversed()));
 * check(lists(booleans).havingLength(8), (bits) => bits.length === 8);
 */
export function lists<T>(elements: Generator<T>): CollectionGenerator<T[]> {
  return new Collection<T, T[]>({ ...elementsOf("The argument of lists()", elements), build: (values) => values });
}

/** Another name for `lists`. Scala's `List` and `Vector` are both arrays here. */
export const vectors: typeof lists = lists;

/** Sets of the generator's values. No two members are equal by `areEqual`. A check tries the empty set first. */
export function sets<T>(members: Generator<T>): CollectionGenerator<Set<T>> {
  const element = drawOf("The argument of sets()", members);
  return new Collection({ element, distinct: newDistinctFilter, build: (values) => new Set(values) });
}

/**
 * Like `sets`, but each set iterates in ascending order. Pass `compare` unless the members are numbers, strings,
 * booleans, dates or arrays of these.
 */
export function sortedSets<T>(members: Generator<T>, compare: Compare<T> = ascending): CollectionGenerator<Set<T>> {
  const element = drawOf("The first argument of sortedSets()", members);
  requireFunction("sortedSets(generator, compare)", compare);
  return new Collection({ element, distinct: newDistinctFilter, build: (values) => new Set(values.sort(compare)) });
}

/**
 * Maps made from a generator of keys and one of values, or from a generator of `[key, value]` pairs. No two keys are
 * equal by `areEqual`. A check tries the empty map first.
 * @example
 * check(maps(strings, ints), (map) => assertEquals(map, new Map([...map])));
 */
export function maps<K, V>(keys: Generator<K>, values: Generator<V>): CollectionGenerator<Map<K, V>>;
export function maps<K, V>(entries: Generator<Entry<K, V>>): CollectionGenerator<Map<K, V>>;
export function maps(...generators: Generator<unknown>[]): CollectionGenerator<Map<unknown, unknown>> {
  return mapsOf(entriesOf("maps()", generators), undefined);
}

/** Like `maps`, but each map iterates in ascending order of its keys. `compare` orders the keys, as in `sortedSets`. */
export function sortedMaps<K, V>(
  keys: Generator<K>,
  values: Generator<V>,
  compare?: Compare<K>,
): CollectionGenerator<Map<K, V>>;
export function sortedMaps<K, V>(entries: Generator<Entry<K, V>>, compare?: Compare<K>): CollectionGenerator<Map<K, V>>;
export function sortedMaps(...given: unknown[]): CollectionGenerator<Map<unknown, unknown>> {
  const last = given.at(-1);
  const compare = given.length > 1 && (typeof last === "function" || last === undefined) ? given.pop() : undefined;
  return mapsOf(entriesOf("sortedMaps()", given as Generator<unknown>[]), (compare as Compare<unknown>) ?? ascending);
}

function entriesOf(caller: string, generators: readonly Generator<unknown>[]): Draw<Entry<unknown, unknown>> {
  const drawn = tupleOf(caller, generators).map((values) => {
    const entry = values.length === 1 ? values[0] : values;
    if (Array.isArray(entry) && entry.length === 2) return entry as [unknown, unknown];
    throw new UsageError(
      `${caller} needs a generator of keys and one of values, or one of [key, value] pairs, but drew ${pretty(entry)}.`,
    );
  });
  return drawn.draw;
}

function mapsOf<K, V>(element: Draw<Entry<K, V>>, compare: Compare<K> | undefined): CollectionGenerator<Map<K, V>> {
  return new Collection({
    element,
    distinct: () => {
      const isNew = newDistinctFilter();
      return ([key]) => isNew(key);
    },
    build: (entries) => new Map(compare ? entries.sort(([a], [b]) => compare(a, b)) : entries),
  });
}

/** Makes a filter that accepts a value unless it has accepted an equal one. */
function newDistinctFilter(): (value: unknown) => boolean {
  const primitives = new Set<unknown>();
  const objects = new Map<number, unknown[]>();
  let hasher: Hasher | undefined;
  return (value) => {
    if (typeof value !== "object" || value === null) return primitives.size < primitives.add(value).size;
    hasher ??= new Hasher("sound");
    const hash = hasher.hash(value);
    const alike = objects.get(hash) ?? [];
    if (alike.some((other) => areEqual(other, value))) return false;
    alike.push(value);
    objects.set(hash, alike);
    return true;
  };
}

/** NaN comes last, and arrays are ordered by their first difference. */
function ascending(a: unknown, b: unknown): number {
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < Math.min(a.length, b.length); index++) {
      const order = ascending(a[index], b[index]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  for (const value of [a, b]) {
    if (typeof value !== "object" || value === null || value instanceof Date) continue;
    throw new UsageError(`${pretty(value)} has no natural order. Give sortedSets() or sortedMaps() a comparator.`);
  }
  const [x, y] = [a, b] as [number, number];
  return x < y ? -1 : x > y ? 1 : Number(Number.isNaN(x)) - Number(Number.isNaN(y));
}
