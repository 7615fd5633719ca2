import type { Elements } from "../../assert/checks.ts";
import { FailureLog } from "../../assert/failure-log.ts";
import { siteOf } from "../../assert/failure-site.ts";
import { asListItem, indented, reasonOf } from "../../assert/wording.ts";
import { isAssertionFailure } from "../../model/errors.ts";
import * as assertions from "./assert.ts";

const HEADING = "The following asserts failed:";

function lineOf(error: unknown): string {
  const site = siteOf(error);
  return indented(asListItem(reasonOf(error), site ? ` at ${site}` : ""));
}

/**
 * Assertions that record a failure and let the test go on. Call `assertAll` at the end to report the failures. Unlike
 * in Java, they fail the test even if you forget that call.
 * @example
 * const cart = ["fig", "pear"];
 * const softly = new SoftAssert();
 * softly.assertEquals(cart.length, 2);
 * softly.assertTrue(cart.includes("fig"));
 * softly.assertAll();
 */
export class SoftAssert {
  #heading = HEADING;
  readonly #log = new FailureLog((errors) => [this.#heading, ...errors.map(lineOf)].join("\n"));

  /** Records a failure unless the two values are equal. With `delta`, numbers may differ by that much. */
  assertEquals(actual: unknown, expected: unknown, message?: string): void;
  /** Records a failure unless the two values are equal. With `delta`, numbers may differ by that much. */
  assertEquals(actual: number, expected: number, delta: number, message?: string): void;
  /** Records a failure unless the two values are equal. With `delta`, numbers may differ by that much. */
  assertEquals(actual: Elements<number>, expected: Elements<number>, delta: number, message?: string): void;
  assertEquals(...args: unknown[]): void {
    this.#check(assertions.assertEquals, args);
  }

  /** Records a failure if the two values are equal, or if two numbers differ by at most `delta`. */
  assertNotEquals(actual: unknown, expected: unknown, message?: string): void;
  /** Records a failure if the two values are equal, or if two numbers differ by at most `delta`. */
  assertNotEquals(actual: number, expected: number, delta: number, message?: string): void;
  assertNotEquals(...args: unknown[]): void {
    this.#check(assertions.assertNotEquals, args);
  }

  /** Records a failure unless the two values are equal. `assertEquals` also compares in depth. */
  assertEqualsDeep(...args: [actual: unknown, expected: unknown, message?: string]): void {
    this.#check(assertions.assertEqualsDeep, args);
  }

  /** Records a failure unless the two collections hold the same elements, in any order. */
  assertEqualsNoOrder(actual: Iterable<unknown>, expected: Iterable<unknown>, message?: string): void {
    this.#check(assertions.assertEqualsNoOrder, [actual, expected, message]);
  }

  /** Records a failure unless the condition is `true`. */
  assertTrue(condition: boolean | undefined, message?: string): void {
    this.#check(assertions.assertTrue, [condition, message]);
  }

  /** Records a failure unless the condition is `false`. */
  assertFalse(condition: boolean | undefined, message?: string): void {
    this.#check(assertions.assertFalse, [condition, message]);
  }

  /** Records a failure unless the value is `null` or `undefined`. */
  assertNull(...args: [value: unknown, message?: string]): void {
    this.#check(assertions.assertNull, args);
  }

  /** Records a failure if the value is `null` or `undefined`. */
  assertNotNull(...args: [value: unknown, message?: string]): void {
    this.#check(assertions.assertNotNull, args);
  }

  /** Records a failure unless the two are the same object or primitive. */
  assertSame(...args: [actual: unknown, expected: unknown, message?: string]): void {
    this.#check(assertions.assertSame, args);
  }

  /** Records a failure if the two are the same object or primitive. */
  assertNotSame(...args: [actual: unknown, expected: unknown, message?: string]): void {
    this.#check(assertions.assertNotSame, args);
  }

  /** Records a failure. */
  fail(message?: string, cause?: unknown): void {
    this.#check(assertions.fail, [message, cause]);
  }

  /**
   * Throws one error that lists the failures recorded since the last call, if there are any. `message` replaces its
   * first line.
   */
  assertAll(message?: string): void {
    this.#heading = message ?? HEADING;
    try {
      this.#log.report();
    } finally {
      this.#heading = HEADING;
    }
  }

  #check(assertion: (...args: never[]) => void, args: readonly unknown[]): void {
    // The log's own `attempt` method adds several stack frames, which would push the user's line off the error's stack.
    try {
      Reflect.apply(assertion, undefined, args);
    } catch (error) {
      if (!isAssertionFailure(error)) throw error;
      this.#log.add(error);
    }
  }
}
