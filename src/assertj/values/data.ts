// The small values that assertions take as arguments.
import { areEqual } from "../../equality/are-equal.ts";
import { requireCount } from "../../matchers/matcher.ts";
import { readProperties } from "../java/properties.ts";
import { Condition, type ConditionLike, doesNotHave, isCondition } from "./condition.ts";

/**
 * Groups the values that `extracting` takes from one element. A tuple is an array.
 * @example
 * const pets = [{ name: "Rex", age: 3 }, { name: "Tom", age: 5 }];
 * assertThat(pets).extracting("name", "age").contains(tuple("Tom", 5), atIndex(1));
 * assertThat(pets).filteredOn("name", not("Rex")).hasSize(1);
 * assertThat(new Map([["Rex", 3]])).containsOnly(entry("Rex", 3));
 */
export function tuple(...values: unknown[]): unknown[] {
  return values.map((value) => value ?? null);
}

/** Makes an entry of a map. An entry is a pair, as it is when a Map is iterated. */
export function entry<K, V>(key: K, value: V): [K, V] {
  return [key, value];
}

/** A position in a list. `atIndex` makes one. */
export class Index {
  /** The position, from 0. */
  readonly value: number;

  /** @internal */
  constructor(value: number) {
    requireCount("atIndex(…)", value, 0);
    this.value = value;
  }

  /** The same as the function `atIndex`. */
  static atIndex(index: number): Index {
    return new Index(index);
  }
}

/** Says where `contains`, `doesNotContain`, `is`, `has` or `satisfies` should look. */
export function atIndex(index: number): Index {
  return new Index(index);
}

/** For `filteredOn(name, …)`: accepts a property that equals one of the values. */
export function oneOf(...values: unknown[]): Condition<unknown> {
  return new Condition((found) => values.some((value) => areEqual(found ?? null, value ?? null)), "one of the values");
}

/** For `filteredOn(name, …)`: accepts a property that equals none of the values. */
export function notIn(...values: unknown[]): Condition<unknown> {
  return doesNotHave(oneOf(...values));
}

/** Negates a condition. For `filteredOn(name, …)` it also takes a value that the property must not equal. */
export function not<T>(condition: ConditionLike<T>): Condition<T>;
export function not(value: unknown): Condition<unknown>;
export function not(given: unknown): Condition<unknown> {
  return isCondition(given) ? doesNotHave(given) : notIn(given);
}

/** Returns its argument, so that `returns("Rex", from((pet) => pet.name))` reads well. */
export function from<T, U>(extractor: (value: T) => U): (value: T) => U {
  return extractor;
}

/** Reads one property of each element: `extractProperty("name").from(pets)`. */
export function extractProperty(
  name: string,
  _type?: unknown,
): {
  /** Reads the property of these elements. */
  from(elements: Iterable<unknown>): unknown[];
} {
  return { from: (elements) => readProperties([...elements], name) };
}
