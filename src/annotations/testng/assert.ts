import { warnIfMessageMisplaced, warnIfTooFew } from "../../assert/argument-slips.ts";
import type { Eventual } from "../../assert/block.ts";
import * as checks from "../../assert/checks.ts";
import { areEqualInJava, withNulls } from "../../assert/java-null.ts";
import { elementsOf, isIterable, isIterator } from "../../assert/kinds.ts";
import { isPromise, warn, warnIfNeverAmong } from "../../assert/slips.ts";
import { type Class, checkThrows } from "../../assert/throws.ts";
import { withDetails } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { returnedBy } from "../../explain/returned.ts";
import { sameElements } from "../../matchers/contain/rules.ts";
import { UsageError } from "../../model/errors.ts";

export { fail } from "../../assert/outcomes.ts";

type Pair = [actual: unknown, expected: unknown, message?: string];

/** Splits what follows the two values into a delta and a message. */
function deltaAndMessage(name: string, rest: readonly unknown[]): [number | undefined, string | undefined] {
  const delta = typeof rest[0] === "number" ? rest[0] : undefined;
  const [message, ...extra] = delta === undefined ? rest : rest.slice(1);
  if (extra.length === 0 && (typeof message === "string" || message === undefined || message === null)) {
    return [delta, message ?? undefined];
  }
  const given = rest.map((each) => pretty(each)).join(", ");
  throw new UsageError(
    `${name} takes (actual, expected, [delta], [message]), with any message last, but they were followed by (${given}).`,
  );
}

/** Java compares two iterators by what they yield. */
function comparable(actual: unknown, expected: unknown): [unknown, unknown] {
  if (!isIterator(actual) || !isIterator(expected)) return [actual, expected];
  return [elementsOf(actual as Iterable<unknown>), elementsOf(expected as Iterable<unknown>)];
}

/**
 * Fails unless the two values are equal. As in TestNG, the actual value comes first, and any message comes last.
 * Objects and arrays compare by their contents, so a class needs no `equals` method. With `delta`, two numbers or
 * arrays of numbers may differ by that much.
 * @example
 * assertEquals("a,b".split(","), ["a", "b"]);
 * assertEquals(0.1 + 0.2, 0.3, 0.001, "the total");
 */
export function assertEquals(actual: unknown, expected: unknown, message?: string): void;
/**
 * Fails unless the two values are equal. As in TestNG, the actual value comes first, and any message comes last.
 * Objects and arrays compare by their contents, so a class needs no `equals` method. With `delta`, two numbers or
 * arrays of numbers may differ by that much.
 */
export function assertEquals(actual: number, expected: number, delta: number, message?: string): void;
/**
 * Fails unless the two values are equal. As in TestNG, the actual value comes first, and any message comes last.
 * Objects and arrays compare by their contents, so a class needs no `equals` method. With `delta`, two numbers or
 * arrays of numbers may differ by that much.
 */
export function assertEquals(
  actual: checks.Elements<number>,
  expected: checks.Elements<number>,
  delta: number,
  message?: string,
): void;
export function assertEquals(...args: unknown[]): void {
  // The usual call takes no list apart, which is slow until V8 has optimized this function.
  if (args.length === 2 && !isIterator(args[0])) {
    checks.checkEqual(args[0], args[1]);
    return;
  }
  const [actual, expected, ...rest] = args;
  warnIfTooFew("assertEquals", args, 2);
  const [delta, message] = deltaAndMessage("assertEquals", rest);
  if (delta === undefined) checks.checkEqual(...comparable(actual, expected), message);
  else if (typeof expected === "object")
    checks.checkArrayEqual(actual as checks.Elements, expected as checks.Elements, delta, message);
  else checks.checkClose(actual as number, expected as number, delta, message);
}

/**
 * Fails if the two values are equal, as `assertEquals` decides. With `delta`, it fails if two numbers differ by at most
 * that much.
 */
export function assertNotEquals(actual: unknown, expected: unknown, message?: string): void;
/**
 * Fails if the two values are equal, as `assertEquals` decides. With `delta`, it fails if two numbers differ by at most
 * that much.
 */
export function assertNotEquals(actual: number, expected: number, delta: number, message?: string): void;
export function assertNotEquals(...args: unknown[]): void {
  const [actual, expected, ...rest] = args;
  warnIfTooFew("assertNotEquals", args, 2);
  const [delta, message] = deltaAndMessage("assertNotEquals", rest);
  if (delta === undefined) checks.checkNotEqual(...comparable(actual, expected), message);
  else checks.checkNotClose(actual as number, expected as number, delta, message);
  warnIfMessageMisplaced("assertNotEquals", args, 2, "last");
}

/**
 * Fails unless the two values are equal. It exists for code ported from Java, because `assertEquals` also compares in
 * depth.
 */
export function assertEqualsDeep(...args: Pair): void {
  warnIfTooFew("assertEqualsDeep", args, 2);
  checks.checkEqual(args[0], args[1], args[2]);
}

/**
 * Fails if the two values are equal. It exists for code ported from Java, because `assertNotEquals` also compares in
 * depth.
 */
export function assertNotEqualsDeep(...args: Pair): void {
  warnIfTooFew("assertNotEqualsDeep", args, 2);
  checks.checkNotEqual(args[0], args[1], args[2]);
  warnIfMessageMisplaced("assertNotEqualsDeep", args, 2, "last");
}

type Collection<T = unknown> = Iterable<T> | null | undefined;

/**
 * Fails unless the two collections hold the same elements in any order. Each element must occur equally often in both.
 */
export function assertEqualsNoOrder(actual: Collection, expected: Collection, message?: string): void {
  if (!isIterable(actual) || !isIterable(expected)) {
    checks.checkEqual(actual ?? null, expected ?? null, message);
    return;
  }
  const [mine, wanted] = [elementsOf(actual), elementsOf(expected)];
  const { holds, details } = sameElements(mine, wanted);
  if (holds || sameElements(...(withNulls([mine, wanted]) as [unknown[], unknown[]])).holds) return;
  const sentence = `${pretty(mine)} did not contain the same elements as ${pretty(wanted)}`;
  throw checks.failure(message, withDetails(sentence, details()), { actual, expected, relation: "in any order" });
}

/** Fails unless the condition is `true`. A value that is merely truthy fails. */
export function assertTrue(condition: false, message?: string): void;
/** Fails unless the condition is `true`. A value that is merely truthy fails. It narrows types. */
export function assertTrue(condition: boolean | undefined, message?: string): asserts condition;
export function assertTrue(condition: boolean | undefined, message?: string): void {
  checks.checkBoolean(condition, true, message);
}

/** Fails unless the condition is `false`. A value that is merely falsy fails. */
export function assertFalse(condition: boolean | undefined, message?: string): void {
  checks.checkBoolean(condition, false, message);
}

/** Fails unless the value is `null` or `undefined`. */
export function assertNull(...args: [value: unknown, message?: string]): void {
  warnIfTooFew("assertNull", args, 1);
  checks.checkNull(args[0], args[1]);
}

/** Fails if the value is `null` or `undefined`, and narrows its type. */
export function assertNotNull<T>(value: T, message?: string): asserts value is NonNullable<T>;
export function assertNotNull(...args: [value: unknown, message?: string]): void {
  checks.checkNotNull(...args);
  warnIfMessageMisplaced("assertNotNull", args, 1, "last");
}

/** Fails unless the two are the same object or primitive, as `Object.is` decides. */
export function assertSame(...args: Pair): void {
  warnIfTooFew("assertSame", args, 2);
  checks.checkSame(args[0], args[1], args[2]);
}

/** Fails if the two are the same object or primitive. */
export function assertNotSame(...args: Pair): void {
  warnIfTooFew("assertNotSame", args, 2);
  checks.checkNotSame(args[0], args[1], args[2]);
  warnIfMessageMisplaced("assertNotSame", args, 2, "last");
}

function checkHolds<T>(
  list: Iterable<T>,
  wanted: boolean,
  accepts: (element: T) => boolean,
  what: string,
  message?: string,
): void {
  const elements = elementsOf(list);
  if (elements.some((element) => accepts(element)) === wanted) return;
  throw checks.failure(message, `${pretty(elements)} ${wanted ? "did not contain" : "contained"} ${what}`, {
    actual: list,
  });
}

/** Warns where a predicate gives the same answer for every element: a promise, or nothing for lack of a `return`. */
function watched<T>(name: string, predicate: (element: T) => boolean): (element: T) => boolean {
  if (typeof predicate !== "function") throw new UsageError(`${name} needs a predicate, but got ${pretty(predicate)}.`);
  return (element) => {
    const result: unknown = predicate(element);
    if (isPromise(result))
      warn(`The predicate of ${name} returned a promise, which counts as true. Await the values first.`);
    else if (result === undefined && returnedBy(predicate) === "dropped")
      warn(`The predicate of ${name} ends in a comparison whose result is dropped. Return it.`);
    return result as boolean;
  };
}

/** Fails unless some element satisfies the predicate. */
export function assertListContains<T>(list: Iterable<T>, predicate: (element: T) => boolean, message?: string): void {
  checkHolds(list, true, watched("assertListContains", predicate), "an element that satisfies the predicate", message);
}

/** Fails if some element satisfies the predicate. */
export function assertListNotContains<T>(
  list: Iterable<T>,
  predicate: (element: T) => boolean,
  message?: string,
): void {
  checkHolds(
    list,
    false,
    watched("assertListNotContains", predicate),
    "an element that satisfies the predicate",
    message,
  );
}

/** Fails unless some element equals the value. */
export function assertListContainsObject<T>(list: Iterable<T>, value: T, message?: string): void {
  checkHolds(list, true, (element) => areEqualInJava(element, value), `element ${pretty(value)}`, message);
}

/** Fails if some element equals the value. */
export function assertListNotContainsObject<T>(list: Iterable<T>, value: T, message?: string): void {
  checkHolds(list, false, (element) => areEqualInJava(element, value), `element ${pretty(value)}`, message);
  warnIfNeverAmong(elementsOf(list), value);
}

function thrownBy(what: string, args: readonly unknown[]): unknown {
  // A type that is given must be a class, even if a bad import made it undefined.
  const [block, type, message] = args.length === 1 ? [args[0], Error] : args.toReversed();
  return checkThrows(what, type as Class, block as () => unknown, message as string | undefined);
}

/**
 * Fails unless `block` throws an instance of `type`, and returns that error. If the block is async, await the result.
 */
export function expectThrows<E, Result>(type: Class<E>, block: () => Result): Eventual<Result, E>;
/**
 * Fails unless `block` throws an instance of `type`, and returns that error. If the block is async, await the result.
 */
export function expectThrows<E, Result>(message: string, type: Class<E>, block: () => Result): Eventual<Result, E>;
export function expectThrows(...args: unknown[]): unknown {
  return thrownBy("expectThrows(…)", args);
}

/**
 * Fails unless `block` throws an instance of `type` (default: `Error`). Unlike in Java, it returns that error. If the
 * block is async, await the result.
 */
export function assertThrows<Result>(block: () => Result): Eventual<Result, Error>;
/**
 * Fails unless `block` throws an instance of `type` (default: `Error`). Unlike in Java, it returns that error. If the
 * block is async, await the result.
 */
export function assertThrows<E, Result>(type: Class<E>, block: () => Result): Eventual<Result, E>;
/**
 * Fails unless `block` throws an instance of `type` (default: `Error`). Unlike in Java, it returns that error. If the
 * block is async, await the result.
 */
export function assertThrows<E, Result>(message: string, type: Class<E>, block: () => Result): Eventual<Result, E>;
export function assertThrows(...args: unknown[]): unknown {
  return thrownBy("assertThrows(…)", args);
}
