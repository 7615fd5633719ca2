import { warnIfMessageMisplaced } from "../../../assert/argument-slips.ts";
import { type Eventual, runBlock } from "../../../assert/block.ts";
import {
  checkArrayEqual,
  checkBoolean,
  checkClose,
  checkEqual,
  checkNotClose,
  checkNotEqual,
  checkNotNull,
  checkNotSame,
  checkNull,
  checkSame,
  type Elements,
  failure,
  type Message,
} from "../../../assert/checks.ts";
import { areEqualInJava } from "../../../assert/java-null.ts";
import { fail as failWith } from "../../../assert/outcomes.ts";
import { isPromise, warnIfNotValue } from "../../../assert/slips.ts";
import { type Class, requireClass } from "../../../assert/throws.ts";
import { nameOf } from "../../../assert/wording.ts";
import { pretty } from "../../../equality/pretty.ts";
import { messageIn } from "./arguments.ts";

/**
 * Fails unless the two values are equal. The expected value comes first, and any message comes last. Objects and arrays
 * compare by their contents, so a class needs no `equals` method. With `delta`, two numbers may differ by that much.
 * @example
 * assertEquals({ name: "Ada" }, { name: "Ada" });
 * assertEquals(0.3, 0.1 + 0.2, 1e-9, () => "the sum");
 */
export function assertEquals(expected: unknown, actual: unknown, message?: Message): void;
/**
 * Fails unless the two values are equal. The expected value comes first, and any message comes last. Objects and arrays
 * compare by their contents, so a class needs no `equals` method. With `delta`, two numbers may differ by that much.
 */
export function assertEquals(expected: number, actual: number, delta: number, message?: Message): void;
export function assertEquals(...args: unknown[]): void {
  const message = args.length === 2 ? undefined : messageIn("assertEquals", args, "expected", "actual", "delta");
  if (typeof args[2] === "number") checkClose(args[1] as number, args[0] as number, args[2], message);
  else checkEqual(args[1], args[0], message);
}

/**
 * Fails if the two values are equal, as `assertEquals` decides. With `delta`, it fails if two numbers differ by at most
 * that much.
 */
export function assertNotEquals(unexpected: unknown, actual: unknown, message?: Message): void;
/**
 * Fails if the two values are equal, as `assertEquals` decides. With `delta`, it fails if two numbers differ by at most
 * that much.
 */
export function assertNotEquals(unexpected: number, actual: number, delta: number, message?: Message): void;
export function assertNotEquals(...args: unknown[]): void {
  const message = messageIn("assertNotEquals", args, "unexpected", "actual", "delta");
  const [unexpected, actual, delta] = args;
  if (typeof delta === "number") checkNotClose(actual as number, unexpected as number, delta, message);
  else checkNotEqual(actual, unexpected, message);
  warnIfMessageMisplaced("assertNotEquals", args, 2, "last");
}

/**
 * Fails unless two arrays or typed arrays hold equal elements in the same order. With `delta`, numbers may differ by
 * that much.
 */
export function assertArrayEquals(expected: Elements, actual: Elements, message?: Message): void;
/**
 * Fails unless two arrays or typed arrays hold equal elements in the same order. With `delta`, numbers may differ by
 * that much.
 */
export function assertArrayEquals(expected: Elements, actual: Elements, delta: number, message?: Message): void;
export function assertArrayEquals(...args: unknown[]): void {
  const message = messageIn("assertArrayEquals", args, "expected", "actual", "delta");
  checkArrayEqual(args[1] as Elements, args[0] as Elements, typeof args[2] === "number" ? args[2] : undefined, message);
}

type Items = (Iterable<unknown> & object) | null | undefined;

/**
 * Fails unless two iterables yield equal elements in the same order. They may be of different kinds, such as an array
 * and a Set. Iterables inside them are compared in the same way.
 */
export function assertIterableEquals(expected: Items, actual: Items, message?: Message): void;
export function assertIterableEquals(...args: unknown[]): void {
  const message = messageIn("assertIterableEquals", args, "expected", "actual");
  const [expected = null, actual = null] = args;
  if (expected === null && actual === null) return;
  for (const value of [actual, expected]) {
    if (!isIterable(value)) throw failure(message, `${pretty(value)} was not an iterable`, { actual, expected });
  }
  checkEqual(...aligned(actual, expected, new Set()), message);
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/**
 * Turns each pair of corresponding iterables into arrays. `open` holds the enclosing iterables, so that a cycle ends.
 */
function aligned(actual: unknown, expected: unknown, open: Set<unknown>): [unknown, unknown] {
  if (actual === expected || !isIterable(actual) || !isIterable(expected) || open.has(actual))
    return [actual, expected];
  if (open.size > 0 && areEqualInJava(actual, expected)) return [actual, expected];
  const [left, right] = [[...actual], [...expected]];
  open.add(actual);
  for (let at = 0; at < Math.min(left.length, right.length); at++)
    [left[at], right[at]] = aligned(left[at], right[at], open);
  open.delete(actual);
  return [left, right];
}

/** Fails unless the two are the same object or primitive, as `Object.is` decides. */
export function assertSame(expected: unknown, actual: unknown, message?: Message): void;
export function assertSame(...args: unknown[]): void {
  checkSame(args[1], args[0], messageIn("assertSame", args, "expected", "actual"));
}

/** Fails if the two are the same object or primitive. */
export function assertNotSame(unexpected: unknown, actual: unknown, message?: Message): void;
export function assertNotSame(...args: unknown[]): void {
  checkNotSame(args[1], args[0], messageIn("assertNotSame", args, "unexpected", "actual"));
  warnIfMessageMisplaced("assertNotSame", args, 2, "last");
}

export type Condition = boolean | PromiseLike<boolean>;

/** Gives `check` a condition, or the result of a function that supplies it. */
export function withCondition(name: string, condition: unknown, check: (value: unknown) => unknown): unknown {
  if (typeof condition !== "function") return check(condition);
  return runBlock(`${name}(…)`, condition as () => unknown, check, (error) => {
    throw error;
  });
}

/**
 * Fails unless the condition is `true`. A value that is merely truthy fails. The condition may be a function. If that
 * function is async, await the result.
 */
export function assertTrue(condition: false, message?: Message): void;
/** Fails unless the condition is `true`. A value that is merely truthy fails. It narrows types. */
export function assertTrue(condition: boolean | undefined, message?: Message): asserts condition;
/**
 * Fails unless the condition is `true`. A value that is merely truthy fails. The condition may be a function. If that
 * function is async, await the result.
 */
export function assertTrue<Result extends Condition>(
  condition: () => Result,
  message?: Message,
): Eventual<Result, void>;
export function assertTrue(...args: unknown[]): unknown {
  const message = messageIn("assertTrue", args, "condition");
  return withCondition("assertTrue", args[0], (value) => checkBoolean(value, true, message));
}

/**
 * Fails unless the condition is `false`. A value that is merely falsy fails. The condition may be a function. If that
 * function is async, await the result.
 */
export function assertFalse(condition: boolean | undefined, message?: Message): void;
/**
 * Fails unless the condition is `false`. A value that is merely falsy fails. The condition may be a function. If that
 * function is async, await the result.
 */
export function assertFalse<Result extends Condition>(
  condition: () => Result,
  message?: Message,
): Eventual<Result, void>;
export function assertFalse(...args: unknown[]): unknown {
  const message = messageIn("assertFalse", args, "condition");
  return withCondition("assertFalse", args[0], (value) => checkBoolean(value, false, message));
}

/** Fails unless the value is `null` or `undefined`. */
export function assertNull(actual: unknown, message?: Message): void;
export function assertNull(...args: unknown[]): void {
  checkNull(args[0], messageIn("assertNull", args, "actual"));
}

/** Fails if the value is `null` or `undefined`, and narrows its type. */
export function assertNotNull<T>(actual: T, message?: Message): asserts actual is NonNullable<T>;
export function assertNotNull(...args: unknown[]): void {
  checkNotNull(args[0], messageIn("assertNotNull", args, "actual"));
  warnIfMessageMisplaced("assertNotNull", args, 1, "last");
}

/**
 * Fails unless the value is an instance of `type`, and returns it with that type. A primitive counts as an instance of
 * its wrapper class, such as `String`.
 */
export function assertInstanceOf(type: StringConstructor, actual: unknown, message?: Message): string;
/**
 * Fails unless the value is an instance of `type`, and returns it with that type. A primitive counts as an instance of
 * its wrapper class, such as `String`.
 */
export function assertInstanceOf(type: NumberConstructor, actual: unknown, message?: Message): number;
/**
 * Fails unless the value is an instance of `type`, and returns it with that type. A primitive counts as an instance of
 * its wrapper class, such as `String`.
 */
export function assertInstanceOf(type: BooleanConstructor, actual: unknown, message?: Message): boolean;
/**
 * Fails unless the value is an instance of `type`, and returns it with that type. A primitive counts as an instance of
 * its wrapper class, such as `String`.
 */
export function assertInstanceOf(type: BigIntConstructor, actual: unknown, message?: Message): bigint;
/**
 * Fails unless the value is an instance of `type`, and returns it with that type. A primitive counts as an instance of
 * its wrapper class, such as `String`.
 */
export function assertInstanceOf<T>(type: Class<T>, actual: unknown, message?: Message): T;
/** Fails unless the value is an instance of `type`, whose constructor may be private, and returns it with that type. */
export function assertInstanceOf<T>(
  type: { readonly prototype: T; readonly name: string },
  actual: unknown,
  message?: Message,
): T;
export function assertInstanceOf(...args: unknown[]): unknown {
  const message = messageIn("assertInstanceOf", args, "type", "actual");
  const [type, actual] = args;
  requireClass("assertInstanceOf(…)", type);
  if (type === Object && isPromise(actual)) warnIfNotValue(actual);
  if (actual !== null && actual !== undefined && Object(actual) instanceof (type as Class)) return actual;
  throw failure(message, `${pretty(actual)} was not an instance of ${nameOf(type)}`, {
    actual,
    expected: type,
    relation: "an instance of",
  });
}

/** Fails the test, with a message, an error that caused it, or both. */
export function fail(reason?: Message | Error, cause?: unknown): never {
  return failWith((typeof reason === "function" ? reason() : reason) ?? undefined, cause);
}
