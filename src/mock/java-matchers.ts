import { peek } from "../model/errors.ts";
import { ofKind } from "./argument-matcher.ts";
import { ofPattern, ofText } from "./text-rules.ts";

// The matchers for Java's primitive types, collections and strings.

const isNumber = (actual: unknown) => typeof actual === "number";

/**
 * Matches any whole number.
 * @example
 * const stock = mock<{ add(id: string, count: number): void }>("stock");
 * stock.add("green tea", 2);
 * verify(stock).add(endsWith("tea"), anyInt());
 */
export function anyInt(): number {
  return ofKind(anyInt, Number.isInteger, 0);
}

/** Matches any whole number, and any bigint. */
export function anyLong<T extends number | bigint = number>(): T {
  return ofKind<T>(anyLong, (actual) => Number.isInteger(actual) || typeof actual === "bigint", 0);
}

/** Matches any whole number. */
export function anyShort(): number {
  return ofKind(anyShort, Number.isInteger, 0);
}

/** Matches any whole number. */
export function anyByte(): number {
  return ofKind(anyByte, Number.isInteger, 0);
}

/** Matches any number. */
export function anyDouble(): number {
  return ofKind(anyDouble, isNumber, 0);
}

/** Matches any number. */
export function anyFloat(): number {
  return ofKind(anyFloat, isNumber, 0);
}

/** Matches any string of one character. */
export function anyChar(): string {
  return ofKind(anyChar, (actual) => typeof actual === "string" && actual.length === 1, "\0");
}

/** Matches any array. */
export function anyList<T = never>(): T[] {
  return ofKind(anyList<T>, Array.isArray, []);
}

/** Matches any `Set`. */
export function anySet<T = never>(): Set<T> {
  return ofKind(anySet<T>, (actual) => actual instanceof Set, new Set());
}

/** Matches any `Map`. */
export function anyMap<K = never, V = never>(): Map<K, V> {
  return ofKind(anyMap<K, V>, (actual) => actual instanceof Map, new Map());
}

/** Matches any array or `Set`. */
export function anyCollection<T = never>(): T {
  return ofKind<T>(anyCollection, (actual) => Array.isArray(actual) || actual instanceof Set, []);
}

/** Matches any iterable but a string. */
export function anyIterable<T = never>(): T {
  const isIterable = (actual: unknown) =>
    typeof actual === "object" && typeof peek(actual, Symbol.iterator) === "function";
  return ofKind<T>(anyIterable, isIterable, []);
}

/** Matches a string that contains this text. */
export function contains(text: string): string {
  return ofText(contains, text, (actual) => actual.includes(text));
}

/** Matches a string that starts with this text. */
export function startsWith(prefix: string): string {
  return ofText(startsWith, prefix, (actual) => actual.startsWith(prefix));
}

/** Matches a string that ends with this text. */
export function endsWith(suffix: string): string {
  return ofText(endsWith, suffix, (actual) => actual.endsWith(suffix));
}

/** Matches a string that the pattern matches as a whole. To look for it in any part, use `find`. */
export function matches(pattern: string | RegExp): string {
  return ofPattern(matches, pattern, true);
}
