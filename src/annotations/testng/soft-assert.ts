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
 * Assertions that let the test go on. Failures that `assertAll` never reports still fail the test.
 * @example
 * const softly = new SoftAssert();
 * softly.assertEquals(cart.size, 2);
 * softly.assertAll();
 */
export class SoftAssert {
  #heading = HEADING;
  readonly #log = new FailureLog((errors) => [this.#heading, ...errors.map(lineOf)].join("\n"));

  assertEquals(actual: unknown, expected: unknown, message?: string): void;
  assertEquals(actual: number, expected: number, delta: number, message?: string): void;
  assertEquals(actual: Elements<number>, expected: Elements<number>, delta: number, message?: string): void;
  assertEquals(...args: unknown[]): void {
    this.#check(assertions.assertEquals, args);
  }

  assertNotEquals(actual: unknown, expected: unknown, message?: string): void;
  assertNotEquals(actual: number, expected: number, delta: number, message?: string): void;
  assertNotEquals(...args: unknown[]): void {
    this.#check(assertions.assertNotEquals, args);
  }

  assertEqualsDeep(actual: unknown, expected: unknown, message?: string): void {
    this.#check(assertions.assertEqualsDeep, [actual, expected, message]);
  }

  assertEqualsNoOrder(actual: Iterable<unknown>, expected: Iterable<unknown>, message?: string): void {
    this.#check(assertions.assertEqualsNoOrder, [actual, expected, message]);
  }

  assertTrue(condition: boolean | undefined, message?: string): void {
    this.#check(assertions.assertTrue, [condition, message]);
  }

  assertFalse(condition: boolean | undefined, message?: string): void {
    this.#check(assertions.assertFalse, [condition, message]);
  }

  assertNull(value: unknown, message?: string): void {
    this.#check(assertions.assertNull, [value, message]);
  }

  assertNotNull(value: unknown, message?: string): void {
    this.#check(assertions.assertNotNull, [value, message]);
  }

  assertSame(actual: unknown, expected: unknown, message?: string): void {
    this.#check(assertions.assertSame, [actual, expected, message]);
  }

  assertNotSame(actual: unknown, expected: unknown, message?: string): void {
    this.#check(assertions.assertNotSame, [actual, expected, message]);
  }

  fail(message?: string, cause?: unknown): void {
    this.#check(assertions.fail, [message, cause]);
  }

  /** Throws one failure that lists those since the last call, if there are any. `message` replaces its first line. */
  assertAll(message?: string): void {
    this.#heading = message ?? HEADING;
    try {
      this.#log.report();
    } finally {
      this.#heading = HEADING;
    }
  }

  #check(assertion: (...args: never[]) => void, args: readonly unknown[]): void {
    // The log's own `attempt` is several calls deeper, which would push the user's line off the error's stack.
    try {
      Reflect.apply(assertion, undefined, args);
    } catch (error) {
      if (!isAssertionFailure(error)) throw error;
      this.#log.add(error);
    }
  }
}
