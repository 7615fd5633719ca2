import { IllegalStateException } from "./exception-classes.ts";
import { compare, type Order } from "./functions.ts";
import { hashMap } from "./keyed.ts";
import { computeIfAbsent, merge } from "./maps.ts";
import { requireNonNull } from "./objects.ts";

export function range(start: number, end: number, includesEnd?: boolean): number[];
export function range(start: bigint, end: bigint, includesEnd?: boolean): bigint[];
export function range(start: any, end: any, includesEnd = false): unknown[] {
  return Array.from({ length: Number(end - start) + Number(includesEnd) }, () => start++);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}

export function sumOfLongs(numbers: readonly bigint[]): bigint {
  return BigInt.asIntN(
    64,
    numbers.reduce((a, b) => a + b, 0n),
  );
}

/** Java adds up a stream of doubles with Kahan's method. */
export function preciseSum(numbers: readonly number[]): number {
  let [total, lost] = [0, 0];
  for (const number of numbers) {
    const next = total + (number - lost);
    [total, lost] = [next, next - total - (number - lost)];
  }
  return Number.isNaN(total - lost) ? sum(numbers) : total - lost;
}

export function average(numbers: readonly (number | bigint)[]): number | undefined {
  return numbers.length === 0 ? undefined : preciseSum(numbers.map(Number)) / numbers.length;
}

export function reduce<T>(items: readonly T[], combine: (a: T, b: T) => T): T | undefined {
  return items.length === 0 ? undefined : items.reduce((a, b) => combine(a, b));
}

export function maxOf<T>(items: Iterable<T>, order: Order<T> = compare): T | undefined {
  return reduce([...items], (a, b) => (order(a, b) >= 0 ? a : b));
}

export function minOf<T>(items: Iterable<T>, order: Order<T> = compare): T | undefined {
  return reduce([...items], (a, b) => (order(a, b) <= 0 ? a : b));
}

export function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count > 0) for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}

export function takeWhile<T>(items: Iterable<T>, test: (item: T) => boolean): T[] {
  const taken: T[] = [];
  for (const item of items) {
    if (!test(item)) break;
    taken.push(item);
  }
  return taken;
}

export function dropWhile<T>(items: readonly T[], test: (item: T) => boolean): T[] {
  return items.slice(takeWhile(items, test).length);
}

export function* iterate<T>(first: T, next: (item: T) => T): Iterable<T> {
  for (let item = first; ; item = next(item)) yield item;
}

export function* generate<T>(next: () => T): Iterable<T> {
  for (;;) yield next();
}

export function* lazyMap<T, R>(items: Iterable<T>, change: (item: T) => R): Iterable<R> {
  for (const item of items) yield change(item);
}

export function* lazyFilter<T>(items: Iterable<T>, test: (item: T) => boolean): Iterable<T> {
  for (const item of items) if (test(item)) yield item;
}

export function lazySkip<T>(items: Iterable<T>, count: number): Iterable<T> {
  return lazyFilter(items, () => count-- <= 0);
}

export function* peek<T>(items: Iterable<T>, look: (item: T) => void): Iterable<T> {
  for (const item of items) {
    look(item);
    yield item;
  }
}

export function collectInto<T, R>(items: readonly T[], result: R, add: (result: R, item: T) => void): R {
  for (const item of items) add(result, item);
  return result;
}

export function groupBy<T, K, R>(
  items: readonly T[],
  keyOf: (item: T) => K,
  collect: (group: T[]) => R,
  result: Map<any, any> = hashMap(),
): Map<K, R> {
  for (const item of items) computeIfAbsent(result, requireNonNull(keyOf(item)), () => []).push(item);
  for (const [key, group] of result) result.set(key, collect(group));
  return result;
}

export function partitionBy<T, R>(
  items: readonly T[],
  test: (item: T) => boolean,
  collect: (group: T[]) => R,
): Map<boolean, R> {
  return groupBy(items, test, collect, new Map([false, true].map((key) => [key, []])));
}

export function toMap<T, K, V>(
  items: readonly T[],
  keyOf: (item: T) => K,
  toValue: (item: T) => V,
  combine?: (a: V, b: V) => V,
  result: Map<any, any> = hashMap(),
): Map<K, V> {
  for (const item of items) {
    const key = keyOf(item);
    merge(result, key, requireNonNull(toValue(item)), (a, b) => {
      if (!combine) throw new IllegalStateException(`Duplicate key ${key} (attempted merging values ${a} and ${b})`);
      return combine(a, b);
    });
  }
  return result;
}
