import { areEqual } from "../equality/are-equal.ts";
import { compare } from "../util/compare.ts";
import { wrongKind } from "./arguments.ts";

export type Ordered = number | bigint | string | Date;

/** The natural order: that of `<`, or of `compareTo` for an object that has one. */
export function ascending(a: unknown, b: unknown): number {
  const { compareTo } = Object(a);
  return typeof compareTo === "function" ? compareTo.call(a, b) : compare(a as number, b as number);
}

export function requireWhole(what: string, value: number): number {
  if (Number.isInteger(value)) return value;
  throw wrongKind(what, "a whole number", value);
}

/** The methods of `Every` and `Chain` that only read the elements. Arguments come in Scala's order. */
export abstract class Sequence<out T> implements Iterable<T> {
  /** The elements, as a frozen array. */
  declare readonly elements: readonly [T, ...T[]];

  /** The number of elements, which is at least 1. */
  abstract get length(): number;

  /** The same as `length`. */
  get size(): number {
    return this.length;
  }

  /** The first element. */
  get head(): T {
    return this.elements[0];
  }

  /** The last element. */
  get last(): T {
    return this.elements[this.length - 1] as T;
  }

  /** An array of all but the first element. */
  get tail(): T[] {
    return this.elements.slice(1);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.elements[Symbol.iterator]();
  }

  /** Returns the element at `index`, or `undefined`. A negative index counts from the end. */
  at(index: number): T | undefined {
    return this.elements.at(index);
  }

  /** Returns an array, which may be empty, of the elements for which `predicate` holds. */
  filter<U extends T>(predicate: (element: T) => element is U): U[];
  filter(predicate: (element: T) => boolean): T[];
  filter(predicate: (element: T) => boolean): T[] {
    return this.elements.filter((element) => predicate(element));
  }

  /** Returns the first element for which `predicate` holds, or `undefined`. */
  find(predicate: (element: T) => boolean): T | undefined {
    return this.elements.find((element) => predicate(element));
  }

  /** Tells whether `predicate` holds for at least one element. */
  exists(predicate: (element: T) => boolean): boolean {
    return this.elements.some((element) => predicate(element));
  }

  /** Tells whether `predicate` holds for every element. */
  forall(predicate: (element: T) => boolean): boolean {
    return this.elements.every((element) => predicate(element));
  }

  /** Calls `f` on each element, in order. */
  foreach(f: (element: T) => void): void {
    for (const element of this.elements) f(element);
  }

  /** Counts the elements for which `predicate` holds. */
  count(predicate: (element: T) => boolean): number {
    return this.filter(predicate).length;
  }

  /** Tells whether an element equals `value`, as `areEqual` decides. */
  contains(value: unknown): boolean {
    return this.indexOf(value) >= 0;
  }

  /** Combines the elements from left to right, starting with `initial`. */
  foldLeft<U>(initial: U, f: (result: U, element: T) => U): U {
    return this.elements.reduce((result, element) => f(result, element), initial);
  }

  /** Returns the first element that has the smallest key. */
  minBy(key: (element: T) => Ordered): T {
    return this.elements.reduce((best, element) => (key(element) < key(best) ? element : best));
  }

  /** Returns the first element that has the largest key. */
  maxBy(key: (element: T) => Ordered): T {
    return this.elements.reduce((best, element) => (key(element) > key(best) ? element : best));
  }

  /** Joins the elements into a string, with `separator` between them. */
  mkString(separator?: string): string;
  /** Joins the elements into a string that begins with `start` and ends with `end`. */
  mkString(start: string, separator: string, end: string): string;
  mkString(...parts: (string | undefined)[]): string {
    const [start, separator = "", end] = parts.length === 3 ? parts : ["", parts[0], ""];
    return `${start}${this.elements.map(String).join(separator)}${end}`;
  }

  /** Returns the elements in a new array, which the caller may change. */
  toArray(): [T, ...T[]] {
    return [...this.elements];
  }

  /** Makes `JSON.stringify` write the elements as an array. */
  toJSON(): readonly T[] {
    return this.elements;
  }

  /** The numbers from 0 to the last index. */
  get indices(): number[] {
    return [...this.elements.keys()];
  }

  /** The element at `index`. It throws a `RangeError` if there is none. */
  apply(index: number): T {
    if (this.isDefinedAt(index)) return this.elements[index] as T;
    throw new RangeError(`The index ${index} is not between 0 and ${this.length - 1}.`);
  }

  /** Whether there is an element at `index`. */
  isDefinedAt(index: number): boolean {
    return Number.isInteger(index) && index >= 0 && index < this.length;
  }

  /** The elements from the last to the first. */
  reverseIterator(): IterableIterator<T> {
    return this.toArray().reverse().values();
  }

  /** The index of the first equal element at or after `from`, or -1. */
  indexOf(value: unknown, from = 0): number {
    return this.indexWhere((element) => areEqual(element, value), from);
  }

  /** The index of the last equal element at or before `end`, or -1. */
  lastIndexOf(value: unknown, end: number = this.length): number {
    return this.lastIndexWhere((element) => areEqual(element, value), end);
  }

  /** The index of the first element at or after `from` that the predicate accepts, or -1. */
  indexWhere(predicate: (element: T) => boolean, from = 0): number {
    return this.elements.findIndex((element, at) => at >= from && predicate(element));
  }

  /** The index of the last element at or before `end` that the predicate accepts, or -1. */
  lastIndexWhere(predicate: (element: T) => boolean, end: number = this.length): number {
    return this.elements.findLastIndex((element, at) => at <= end && predicate(element));
  }

  /** How many elements in a row the predicate accepts, starting at `from`. */
  segmentLength(predicate: (element: T) => boolean, from = 0): number {
    const rest = this.elements.slice(Math.max(0, from));
    const refused = rest.findIndex((element) => !predicate(element));
    return refused < 0 ? rest.length : refused;
  }

  /** Whether the elements at `offset` are these. */
  startsWith(prefix: Iterable<unknown>, offset = 0): boolean {
    const start = Math.max(0, offset);
    const wanted = Array.isArray(prefix) ? prefix : [...prefix];
    return wanted.every((value, at) => start + at < this.length && areEqual(this.elements[start + at], value));
  }

  /** Whether the last elements are these. */
  endsWith(suffix: Iterable<unknown>): boolean {
    const wanted = [...suffix];
    return wanted.length <= this.length && this.startsWith(wanted, this.length - wanted.length);
  }

  /** The first index at or after `from` at which these elements follow each other, or -1. */
  indexOfSlice(slice: Iterable<unknown>, from = 0): number {
    const wanted = [...slice];
    for (let at = Math.max(0, from); at + wanted.length <= this.length; at++)
      if (this.startsWith(wanted, at)) return at;
    return -1;
  }

  /** The last index at or before `end` at which these elements follow each other, or -1. */
  lastIndexOfSlice(slice: Iterable<unknown>, end: number = this.length): number {
    const wanted = [...slice];
    for (let at = Math.min(end, this.length - wanted.length); at >= 0; at--) if (this.startsWith(wanted, at)) return at;
    return -1;
  }

  /** Whether these elements occur, one directly after the other. */
  containsSlice(slice: Iterable<unknown>): boolean {
    return this.indexOfSlice(slice) >= 0;
  }

  /** Whether there are as many others, and each is related to the element at its index. */
  corresponds<U>(others: Iterable<U>, isRelated: (element: T, other: U) => boolean): boolean {
    const all = [...others];
    return all.length === this.length && this.elements.every((element, at) => isRelated(element, all[at] as U));
  }

  /** Whether the others are equal elements in the same order. */
  sameElements(others: Iterable<unknown>): boolean {
    return this.corresponds(others, (element, other) => areEqual(element, other));
  }

  /** The first result of `f` that is not `undefined`. */
  collectFirst<U>(f: (element: T) => U | undefined): U | undefined {
    for (const element of this.elements) {
      const result = f(element);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** Combines the elements from the first to the last. */
  reduce<U>(this: Sequence<U>, f: (result: U, element: U) => U): U {
    return this.elements.reduce((result, element) => f(result, element));
  }

  /** The same as `reduce`. */
  reduceLeft<U>(this: Sequence<U>, f: (result: U, element: U) => U): U {
    return this.reduce(f);
  }

  /** Combines the elements from the last to the first. */
  reduceRight<U>(this: Sequence<U>, f: (element: U, result: U) => U): U {
    return this.elements.reduceRight((result, element) => f(element, result));
  }

  /** The same as `foldLeft`. */
  fold<U>(initial: U, f: (result: U, element: T) => U): U {
    return this.foldLeft(initial, f);
  }

  /** Combines the elements with `initial`, from the last to the first. */
  foldRight<U>(initial: U, f: (element: T, result: U) => U): U {
    return this.elements.reduceRight((result, element) => f(element, result), initial);
  }

  /** The first of the smallest elements. */
  min(compare: (a: T, b: T) => number = ascending): T {
    return this.elements.reduce((best, element) => (compare(element, best) < 0 ? element : best));
  }

  /** The first of the largest elements. */
  max(compare: (a: T, b: T) => number = ascending): T {
    return this.elements.reduce((best, element) => (compare(element, best) > 0 ? element : best));
  }

  /** Adds up numbers, or bigints. */
  sum(this: Sequence<number>): number;
  sum(this: Sequence<bigint>): bigint;
  sum(this: Sequence<number | bigint>): number | bigint {
    return this.reduce((a, b) => (a as number) + (b as number));
  }

  /** Multiplies numbers, or bigints. */
  product(this: Sequence<number>): number;
  product(this: Sequence<bigint>): bigint;
  product(this: Sequence<number | bigint>): number | bigint {
    return this.reduce((a, b) => (a as number) * (b as number));
  }

  /** Copies the elements into a Set. */
  toSet(): Set<T> {
    return new Set(this.elements);
  }

  /** Copies pairs into a Map. */
  toMap<K, V>(this: Sequence<readonly [K, V]>): Map<K, V> {
    return new Map(this.elements);
  }
}
