// Recognises the kinds of value that assertions can check, and makes the failure for any other kind.
import { hasMark } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import { peek, TestFailedError } from "../model/errors.ts";
import { isPlainObject } from "../util/guards.ts";

const WRONG_KIND = Symbol.for("specular.wrongKind");

/** Makes the failure for a value of the wrong kind. Matchers throw it, so that no negation turns it into a pass. */
export function wrongKindFailure(actual: unknown, problem: string): TestFailedError {
  const sentence = `${pretty(actual)} ${problem}`;
  // It is made deep inside combined matchers, where the usual ten frames would end before the user's line.
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 50;
  const error = new TestFailedError(sentence, { actual });
  Error.stackTraceLimit = limit;
  return Object.defineProperty(error, WRONG_KIND, { value: true });
}

export function isWrongKindFailure(thrown: unknown): boolean {
  return hasMark(thrown, WRONG_KIND);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof peek(value, Symbol.iterator) === "function";
}

/** Whether this iterable is used up by one pass, as a generator is. */
export function isIterator(value: unknown): boolean {
  return typeof peek(value, "next") === "function" && isIterable(value) && Object.is(value[Symbol.iterator](), value);
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return peek(value, Symbol.toStringTag) === "Map" || value instanceof Map;
}

export function requireIterable<T>(value: Iterable<T>): Iterable<T> {
  if (isIterable(value)) return value;
  throw wrongKindFailure(value, "was not iterable");
}

export function requireMap<K, V>(value: ReadonlyMap<K, V>): ReadonlyMap<K, V> {
  if (isMap(value)) return value;
  throw wrongKindFailure(value, "was not a Map");
}

const yieldedBy = new WeakMap<object, unknown[]>();

/**
 * Returns the collection itself, or for an iterator an array of what it yielded. A second matcher must not find it
 * empty.
 */
export function rereadable<T>(collection: Iterable<T>): Iterable<T> {
  if (Array.isArray(collection) || !isIterator(requireIterable(collection))) return collection;
  if (!yieldedBy.has(collection)) yieldedBy.set(collection, [...collection]);
  return yieldedBy.get(collection) as T[];
}

export function elementsOf<T>(collection: Iterable<T>): readonly T[] {
  return Array.isArray(collection) ? collection : [...rereadable(collection)];
}

/** The entries of a Map or of an object literal. */
export function entriesOf(value: unknown): (readonly [unknown, unknown])[] {
  if (isMap(value)) return [...value];
  if (isPlainObject(value)) return Reflect.ownKeys(value).map((key) => [key, value[key]]);
  throw wrongKindFailure(value, "was not a Map or a plain object");
}
