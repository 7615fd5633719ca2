// Java has one null. In the Java entry points `null` and `undefined` both stand for it, at any depth.
import { areEqual } from "../equality/are-equal.ts";
import type { Kind } from "../equality/built-ins.ts";
import { Comparer } from "../equality/comparer.ts";
import { equalsOf } from "../equality/contents.ts";
import { shapeOf } from "../equality/shape.ts";
import { isObject } from "../util/guards.ts";
import { explainDifference } from "./difference.ts";

function bothNull(a: unknown, b: unknown): boolean {
  return (a ?? null) === null && (b ?? null) === null;
}

const EMPTY: Partial<Record<Kind, () => object>> = {
  plain: () => ({}),
  instance: () => ({}),
  array: () => [],
  map: () => new Map(),
  set: () => new Set(),
};

/** An empty object of the same class, unless a copy would lose state or the class decides on equality itself. */
function emptyLike(value: object): object | undefined {
  const shape = shapeOf(value);
  const { kind, facts, getters } = shape;
  const make = EMPTY[kind];
  if (!make || facts?.hasPrivateState || equalsOf(value, shape)) return undefined;
  if (!getters.every((key) => facts?.accessor(key).isDerived)) return undefined;
  return Object.setPrototypeOf(make(), Object.getPrototypeOf(value));
}

/** Copies values, with `null` for each `undefined` in them. What they share, their copies share. */
export function withNulls(values: readonly unknown[]): unknown[] {
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value)) return value ?? null;
    if (!copies.has(value)) copies.set(value, emptyLike(value) ?? value);
    return copies.get(value);
  };
  const result = values.map(copyOf);
  // The loop also reaches the objects that it adds, so deep values need no recursion.
  for (const [original, copy] of copies) {
    if (copy === original) continue;
    for (const key of Reflect.ownKeys(original)) {
      const field = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
      Object.defineProperty(copy, key, "value" in field ? { ...field, value: copyOf(field.value) } : field);
    }
    const { kind } = shapeOf(original);
    if (kind === "map")
      Map.prototype.forEach.call(original, (item, key) => Map.prototype.set.call(copy, copyOf(key), copyOf(item)));
    if (kind === "set") Set.prototype.forEach.call(original, (member) => Set.prototype.add.call(copy, copyOf(member)));
  }
  return result;
}

/** The two values with one null, if their first difference may be about null. Others are not worth copying. */
function alignedOnNull(actual: unknown, expected: unknown): unknown[] | undefined {
  const mismatch = isObject(actual) && isObject(expected) && new Comparer().compare(actual, expected);
  if (!mismatch) return undefined;
  const { cause, left, right, step } = mismatch;
  const isInKey = cause.endsWith("Member") || (isObject(step) && "mapKey" in step && bothNull(step.mapKey, null));
  return isInKey || (cause === "value" && bothNull(left, right)) ? withNulls([actual, expected]) : undefined;
}

/** `areEqual`, except that `null` equals `undefined`. */
export function areEqualInJava(actual: unknown, expected: unknown): boolean {
  if (areEqual(actual, expected) || bothNull(actual, expected)) return true;
  const aligned = alignedOnNull(actual, expected);
  return aligned !== undefined && areEqual(aligned[0], aligned[1]);
}

/** `Object.is`, except that `null` is `undefined`. */
export function areSameInJava(actual: unknown, expected: unknown): boolean {
  return Object.is(actual, expected) || bothNull(actual, expected);
}

/** How an entry point decides that two values are equal, or the same. */
export interface Sameness {
  equal(actual: unknown, expected: unknown): boolean;
  same(actual: unknown, expected: unknown): boolean;
  /** Says where two unequal values differ. */
  explain(actual: unknown, expected: unknown): string;
}

export const IN_JAVASCRIPT: Sameness = { equal: areEqual, same: Object.is, explain: explainDifference };

export const IN_JAVA: Sameness = {
  equal: areEqualInJava,
  same: areSameInJava,
  explain(actual, expected) {
    const [left, right] = alignedOnNull(actual, expected) ?? [actual, expected];
    return explainDifference(left, right);
  },
};
