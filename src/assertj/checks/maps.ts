import { andThen } from "../../assert/block.ts";
import { entriesOf, isMap } from "../../assert/kinds.ts";
import { pretty } from "../../equality/pretty.ts";
import { all, only, sameElements, sameSequence } from "../../matchers/contain/rules.ts";
import { UsageError } from "../../model/errors.ts";
import { isPlainObject } from "../../util/guards.ts";
import { atLeastOne, isList } from "../core/arguments.ts";
import type { Nullable } from "../core/checks.ts";
import { isSame, withOneNull } from "../core/comparing.ts";
import { attempt, type Consumer, requireConsumers } from "../core/consumers.ts";
import { type ConditionLike, conditionOf, isCondition, predicateOf } from "../values/condition.ts";
import { CollectionChecks, some, unlessNoValues } from "./collection.ts";
import { ObjectChecks } from "./objects.ts";
import { SatisfyChecks } from "./satisfying.ts";

/** An entry of a map, as `entry(key, value)` makes it. */
export type Entry<K, V> = readonly [key: K, value: Nullable<V>];

/** A Map, or an object literal in its place. */
export type MapLike<K, V> = ReadonlyMap<K, Nullable<V>> | Readonly<Record<string, Nullable<V>>>;

type Pair = readonly [unknown, unknown];

export const isMapLike = (value: unknown): boolean => isMap(value) || (isPlainObject(value) && !isList(value));
export const isEntry = (value: unknown): value is Pair => Array.isArray(value) && value.length === 2;

/** An object's keys are strings, even those written as numbers. */
const keyFor = (map: unknown, key: unknown): unknown => (typeof key === "number" && !isMap(map) ? String(key) : key);

/** Finds a key by equality, as Java does, and not by identity. */
export function entryAt(map: unknown, key: unknown): Pair | undefined {
  if (isMap(map) && map.has(key)) return [key, map.get(key)];
  return entriesOf(map).find(([own]) => isSame(own, keyFor(map, key)));
}

function entriesIn(map: unknown): Pair[] {
  if (isMapLike(map)) return entriesOf(map);
  throw new UsageError(`Expected a Map or an object literal, but got ${pretty(map)}.`);
}

/** The checks of a Map, or of an object literal. */
export class MapChecks<K, V> extends CollectionChecks<unknown> {
  protected override get elements(): readonly unknown[] {
    return entriesOf(this.value).map(withOneNull);
  }

  /** The map holds these entries, and perhaps others. */
  contains(...entries: Entry<K, V>[]): this {
    return this.follows(unlessNoValues(all), this.#wanted(entries), "contain the entries");
  }

  /** The map holds every entry of `other`. */
  containsAllEntriesOf(other: MapLike<K, V>): this {
    return this.follows(all, this.#wanted(entriesIn(other)), "contain the entries");
  }

  /** The map holds at least one of these entries. */
  containsAnyOf(...entries: Entry<K, V>[]): this {
    return this.follows(unlessNoValues(some), this.#wanted(entries), "contain any of the entries");
  }

  /** The map holds these entries and no others, in any order. */
  containsOnly(...entries: Entry<K, V>[]): this {
    return this.follows(only, this.#wanted(entries), "contain only the entries");
  }

  /** The map holds these entries and no others, in this order. */
  containsExactly(...entries: Entry<K, V>[]): this {
    return this.follows(sameSequence, this.#wanted(entries), "contain exactly");
  }

  /** The map holds the entries of `other` and no others, in the same order. */
  containsExactlyEntriesOf(other: MapLike<K, V>): this {
    return this.follows(sameSequence, this.#wanted(entriesIn(other)), "contain exactly");
  }

  /** The map holds the entries of `other` and no others, in any order. */
  containsExactlyInAnyOrderEntriesOf(other: MapLike<K, V>): this {
    return this.follows(sameElements, this.#wanted(entriesIn(other)), "contain only the entries");
  }

  /** The map has the key, and its value equals `value`. */
  containsEntry(key: K, value: Nullable<V>): this {
    const found = this.#valueAt(key);
    return this.ensurePart(`at the key ${pretty(key)} the value`, found, value);
  }

  /** The map holds none of these entries. */
  doesNotContain(...entries: Entry<K, V>[]): this {
    return this.follows(some, this.#wanted(atLeastOne(entries)), "contain one of the entries", this.elements, false);
  }

  /** The map lacks the key, or has another value for it. */
  doesNotContainEntry(key: K, value: Nullable<V>): this {
    return this.doesNotContain([key, value]);
  }

  /** The map has a key that equals this one. */
  containsKey(key: Nullable<K>): this {
    return this.containsKeys(key);
  }

  /** The map has these keys, and perhaps others. */
  containsKeys(...keys: Nullable<K>[]): this {
    return this.follows(all, this.#keys(this.#unlessEmpty(keys)), "contain the keys", this.#part(0));
  }

  /** The map has these keys, or those in the one collection, and no others. */
  containsOnlyKeys(...keys: Nullable<K>[] | [Iterable<K>]): this {
    const [first] = keys;
    const wanted: readonly unknown[] =
      keys.length === 1 && isList(first) && !entryAt(this.value, first) ? [...first] : keys;
    return this.follows(only, this.#keys(this.#unlessEmpty(wanted)), "contain only the keys", this.#part(0));
  }

  /** The map has no key that equals this one. */
  doesNotContainKey(key: Nullable<K>): this {
    return this.doesNotContainKeys(key);
  }

  /** The map has none of these keys. */
  doesNotContainKeys(...keys: Nullable<K>[]): this {
    return this.follows(some, this.#keys(keys), "contain one of the keys", this.#part(0), false);
  }

  /** The map has a value that equals this one. */
  containsValue(value: Nullable<V>): this {
    return this.containsValues(value);
  }

  /** The map has these values, and perhaps others. */
  containsValues(...values: Nullable<V>[]): this {
    return this.follows(all, this.#unlessEmpty(values), "contain the values", this.#part(1));
  }

  /** The map has no value that equals this one. */
  doesNotContainValue(value: Nullable<V>): this {
    return this.follows(some, [value], "contain one of the values", this.#part(1), false);
  }

  /** Some entry meets the condition. */
  hasEntrySatisfying(condition: ConditionLike<[K, V]>): this;
  /** Some entry's key and value meet the two conditions. */
  hasEntrySatisfying(key: ConditionLike<K>, value: ConditionLike<V>): this;
  /** The map has the key, and its value passes the block of assertions or meets the condition. */
  hasEntrySatisfying(key: K, requirements: Consumer<V> | ConditionLike<V>): this;
  hasEntrySatisfying(first: unknown, second?: unknown): this {
    if (!isCondition(first)) {
      const value = new ObjectChecks(this.state.next(this.#valueAt(first)));
      return this.once(value.satisfies(second as Consumer<unknown>), () => {});
    }
    if (second === undefined) return this.#hasSome("entry", entriesOf(this.value), first);
    const values = entriesOf(this.value).flatMap(([key, value]) => (predicateOf(first)(key) ? [value] : []));
    return this.#hasSome(`value under a key that is "${conditionOf(first)}"`, values, second as ConditionLike<unknown>);
  }

  /** Some key meets the condition. */
  hasKeySatisfying(condition: ConditionLike<K>): this {
    return this.#hasSome("key", this.#part(0), condition);
  }

  /** Some value meets the condition. */
  hasValueSatisfying(condition: ConditionLike<V>): this {
    return this.#hasSome("value", this.#part(1), condition);
  }

  /** The block of assertions passes for every entry. */
  allSatisfy(requirements: (key: K, value: V) => unknown): this {
    return this.#satisfy("allSatisfy", requirements);
  }

  /** The block of assertions passes for some entry. */
  anySatisfy(requirements: (key: K, value: V) => unknown): this {
    return this.#satisfy("anySatisfy", requirements);
  }

  /** The block of assertions fails for every entry. */
  noneSatisfy(restrictions: (key: K, value: V) => unknown): this {
    return this.#satisfy("noneSatisfy", restrictions);
  }

  /** The map is a frozen object. */
  isUnmodifiable(): this {
    return this.ensure(!isMap(this.value) && Object.isFrozen(this.value), "was not a frozen object");
  }

  #satisfy(method: "allSatisfy" | "anySatisfy" | "noneSatisfy", block: (key: K, value: V) => unknown): this {
    requireConsumers([block]);
    const rethrow = (failure: unknown): void => {
      if (failure) throw failure;
    };
    const onEntry = ([key, value]: [K, V]) =>
      andThen(
        attempt(() => block(key, value), undefined, block),
        rethrow,
      );
    return this.once(new SatisfyChecks<[K, V]>(this.state.next(entriesOf(this.value)))[method](onEntry), () => {});
  }

  #hasSome(noun: string, parts: readonly unknown[], condition: ConditionLike<never>): this {
    return this.ensure(
      (parts as never[]).some(predicateOf(condition)),
      `had no ${noun} that met "${conditionOf(condition)}"`,
    );
  }

  #valueAt(key: unknown): unknown {
    const found = entryAt(this.value, key);
    this.ensure(found !== undefined, "did not contain the key", key);
    return found?.[1];
  }

  #part(index: 0 | 1): unknown[] {
    return entriesOf(this.value).map((entry) => entry[index]);
  }

  #keys(keys: readonly unknown[]): unknown[] {
    return keys.map((key) => keyFor(this.value, key));
  }

  /** Java refuses to look for nothing in a map that holds something. */
  #unlessEmpty<T>(values: readonly T[]): readonly T[] {
    return this.elements.length > 0 ? atLeastOne(values) : values;
  }

  #wanted(entries: readonly unknown[]): unknown[] {
    return entries.map((entry) => {
      if (isEntry(entry)) return withOneNull([keyFor(this.value, entry[0]), entry[1]]);
      throw new UsageError(`Expected an entry(key, value), but got ${pretty(entry)}. For a key, use containsKey(…).`);
    });
  }
}
