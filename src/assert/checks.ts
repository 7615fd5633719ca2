// The checks behind the assertions of JUnit 4, Jupiter and TestNG. Each takes `actual`, `expected` and then a message.
// They take `null` and `undefined` for the same value, unless `as` says otherwise.

import { pretty } from "../equality/pretty.ts";
import { type FailureDetails, TestFailedError, UsageError } from "../model/errors.ts";
import { IN_JAVA, type Sameness } from "./java-null.ts";
import { warn, warnIfNeverEqual, warnIfNotValue } from "./slips.ts";
import { withDetails } from "./wording.ts";

/** The user's own words for a failure. A function is called only on failure. */
export type Message = string | (() => string) | null | undefined;

function textOf(message: Message): string {
  return String((typeof message === "function" ? message() : message) ?? "");
}

/** Makes a failure that reads "message: sentence". */
export function failure(message: Message, sentence: string, details?: FailureDetails): TestFailedError {
  const text = textOf(message);
  const separator = /(^|\s)$/.test(text) ? "" : /[:.!?]$/.test(text) ? " " : ": ";
  return new TestFailedError(text + separator + sentence, details);
}

function unequal(actual: unknown, expected: unknown, message: Message, as: Sameness, delta?: number): TestFailedError {
  const [suffix, relation] = delta === undefined ? ["", ""] : [` plus or minus ${delta}`, `within ${delta} of`];
  const sentence = `${pretty(actual)} did not equal ${pretty(expected)}${suffix}`;
  return failure(message, withDetails(sentence, as.explain(actual, expected)), { actual, expected, relation });
}

export function checkEqual(actual: unknown, expected: unknown, message?: Message, as = IN_JAVA): void {
  if (!as.equal(actual, expected)) throw unequal(actual, expected, message, as);
}

export function checkNotEqual(actual: unknown, expected: unknown, message?: Message, as = IN_JAVA): void {
  if (as.equal(actual, expected))
    throw failure(message, `${pretty(actual)} equaled ${pretty(expected)}`, { actual, expected, relation: "not" });
  warnIfNeverEqual(actual, expected);
}

function requireDelta(delta: number): void {
  if (typeof delta !== "number" || !(delta >= 0))
    throw new UsageError(`A delta must be a number that is 0 or more, but got ${pretty(delta)}.`);
  if (delta === Infinity) warn("A delta of Infinity makes all numbers equal. Give a finite one.");
}

// As in Java, NaN is close to NaN and an infinity to itself.
function isClose(actual: unknown, expected: unknown, delta: number): boolean {
  if (typeof actual !== "number" || typeof expected !== "number") return false;
  return Object.is(actual, expected) || Math.abs(actual - expected) <= delta;
}

export function checkClose(actual: number, expected: number, delta: number, message?: Message): void {
  requireDelta(delta);
  if (!isClose(actual, expected, delta)) throw unequal(actual, expected, message, IN_JAVA, delta);
}

export function checkNotClose(actual: number, expected: number, delta: number, message?: Message): void {
  requireDelta(delta);
  for (const value of [actual, expected])
    if (typeof value !== "number")
      throw failure(message, `${pretty(value)} was not a number`, { actual, expected, relation: null });
  if (isClose(actual, expected, delta))
    throw failure(message, `${actual} equaled ${expected} plus or minus ${delta}`, {
      actual,
      expected,
      relation: `not within ${delta} of`,
    });
}

/** An array or typed array. As in Java, `null` or `undefined` equals only another missing array. */
export type Elements<E = unknown> = (ArrayLike<E> & object) | null | undefined;

function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Describes the first place where two arrays differ by more than `delta`. It looks into nested arrays. */
function firstDifferenceBeyond(actual: unknown, expected: unknown, delta: number, path: string): string | undefined {
  if (!isArray(actual) || !isArray(expected))
    return isClose(actual, expected, delta) ? undefined : `${path}: ${pretty(actual)} instead of ${pretty(expected)}`;
  if (actual.length !== expected.length) return `${path}.length: ${actual.length} instead of ${expected.length}`;
  for (let index = 0; index < actual.length; index++) {
    if (isClose(actual[index], expected[index], delta)) continue;
    const difference = firstDifferenceBeyond(actual[index], expected[index], delta, `${path}[${index}]`);
    if (difference !== undefined) return difference;
  }
  return undefined;
}

/** Compares element by element, so an array may equal a typed array. With a `delta` the elements are numbers. */
export function checkArrayEqual(
  actual: Elements,
  expected: Elements,
  delta?: number,
  message?: Message,
  as = IN_JAVA,
): void {
  if (delta !== undefined) requireDelta(delta);
  if ((actual ?? null) === null && (expected ?? null) === null) return;
  if (!isArray(actual) || !isArray(expected))
    throw failure(message, `${pretty(isArray(actual) ? expected : actual)} was not an array`, { actual, expected });
  if (delta === undefined) {
    if (!as.equal(actual, expected) && !as.equal(Array.from(actual), Array.from(expected)))
      throw unequal(actual, expected, message, as);
    return;
  }
  const gap = firstDifferenceBeyond(actual, expected, delta, "");
  if (gap === undefined) return;
  const sentence = `${pretty(actual)} did not equal ${pretty(expected)} plus or minus ${delta}`;
  throw failure(message, withDetails(sentence, `First difference at ${gap}`), {
    actual,
    expected,
    relation: `within ${delta} of`,
  });
}

export function describeIdentity(actual: unknown, expected: unknown): string {
  return `${pretty(actual)} was ${Object.is(actual, expected) ? "" : "not "}the same instance as ${pretty(expected)}`;
}

export function identityNote(actual: unknown, expected: unknown): string {
  const printAlike = !Object.is(actual, expected) && pretty(actual) === pretty(expected);
  return printAlike ? "The two values print alike but are different objects." : "";
}

function wrongIdentity(actual: unknown, expected: unknown, message: Message): TestFailedError {
  const text = withDetails(describeIdentity(actual, expected), identityNote(actual, expected));
  const relation = `${Object.is(actual, expected) ? "not " : ""}the same instance as`;
  return failure(message, text, { actual, expected, relation });
}

export function checkSame(actual: unknown, expected: unknown, message?: Message, as = IN_JAVA): void {
  if (!as.same(actual, expected)) throw wrongIdentity(actual, expected, message);
}

export function checkNotSame(actual: unknown, expected: unknown, message?: Message, as = IN_JAVA): void {
  if (as.same(actual, expected)) throw wrongIdentity(actual, actual, message);
  warnIfNeverEqual(actual, expected, true);
}

/** Only the boolean itself passes, because a forgotten `await` gives a promise, which is truthy. */
export function checkBoolean(actual: unknown, expected: boolean, message?: Message): void {
  if (actual === expected) return;
  const sentence = `${pretty(actual)} was not ${expected}`;
  // "false was not true" adds nothing to the user's own words.
  if (typeof actual === "boolean") throw new TestFailedError(textOf(message) || sentence, { actual, expected });
  throw failure(message, sentence, { actual, expected });
}

/** `undefined` counts as null. */
export function checkNull(actual: unknown, message?: Message): void {
  if (actual !== null && actual !== undefined)
    throw failure(message, `${pretty(actual)} was not null`, { actual, expected: null });
}

export function checkNotNull(actual: unknown, message?: Message): void {
  if (actual === null || actual === undefined) throw failure(message, `The value was ${actual}`, { actual });
  warnIfNotValue(actual);
}
