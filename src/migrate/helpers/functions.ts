import { NullPointerException } from "./exceptions.ts";

/** Java's natural order. */
export function compare(a: any, b: any): number {
  if (a == null || b == null) throw new NullPointerException();
  if (typeof a.compareTo === "function") return a.compareTo(b);
  if (typeof a === "string") {
    let index = 0;
    while (index < a.length && a[index] === b[index]) index++;
    return index < a.length && index < b.length ? a.charCodeAt(index) - b.charCodeAt(index) : a.length - b.length;
  }
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareIgnoringCase(a: string, b: string): number {
  return compare(a.toLowerCase(), b.toLowerCase());
}

export type Order<T> = (a: T, b: T) => number;

export function comparing<T, K>(keyOf: (value: T) => K, order: Order<K> = compare): Order<T> {
  return (a, b) => order(keyOf(a), keyOf(b));
}

/** Orders the entries of a map by their keys (0) or their values (1). */
export function comparingAt(index: 0 | 1, order: Order<any> = compare): Order<[unknown, unknown]> {
  return (a, b) => order(a[index], b[index]);
}

export function thenComparing<T>(first: Order<T>, second: Order<T>): Order<T> {
  return (a, b) => first(a, b) || second(a, b);
}

export function reversed<T>(order: Order<T>): Order<T> {
  return (a, b) => order(b, a);
}

/** Puts nulls first (-1) or last (1). */
export function withNulls<T>(order: Order<T>, side: number): Order<T> {
  return (a, b) => (a == null || b == null ? side * (Number(a == null) - Number(b == null)) : order(a, b));
}

export function andThen<A extends unknown[], B, C>(
  first: (...args: A) => B,
  second: (value: B) => C,
): (...args: A) => C {
  return (...args) => second(first(...args));
}

export function inTurn<T>(first: (value: T) => void, second: (value: T) => void): (value: T) => void {
  return (value) => {
    first(value);
    second(value);
  };
}

export function negate<A extends unknown[]>(test: (...args: A) => boolean): (...args: A) => boolean {
  return (...args) => !test(...args);
}

export function bothHold<T>(first: (value: T) => boolean, second: (value: T) => boolean): (value: T) => boolean {
  return (value) => first(value) && second(value);
}

export function eitherHolds<T>(first: (value: T) => boolean, second: (value: T) => boolean): (value: T) => boolean {
  return (value) => first(value) || second(value);
}

/** An object that implements one of the JDK's functional interfaces, as a function. */
export function bound(object: any, method: string): (...args: any[]) => any {
  return object[method].bind(object);
}
