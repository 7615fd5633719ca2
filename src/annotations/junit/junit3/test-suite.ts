import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import { isClass } from "../../reader/checks.ts";
import { CaseLifecycle, isTestCase } from "./case-lifecycle.ts";

export type JUnit3Test = CaseLifecycle | TestSuite | TestSetup | JUnit4TestAdapter;

/** The key of what a suite, a set-up or an adapter holds. A class stands for all of its tests. */
export const PARTS: unique symbol = Symbol("parts");

export function requireTest(subject: string, value: unknown): JUnit3Test {
  if (value instanceof CaseLifecycle || (typeof value === "object" && value !== null && PARTS in value)) {
    return value as JUnit3Test;
  }
  const fix = isClass(value)
    ? "For a class, use new TestSuite(…) or new JUnit4TestAdapter(…)."
    : "Give a TestSuite or a TestCase.";
  throw new UsageError(`${subject} ${pretty(value)}, which is not a test. ${fix}`);
}

/**
 * A list of JUnit 3 tests, for a static `suite()` method to return.
 * @example
 * class CartTest extends TestCase {
 *   testStartsEmpty() { assertEquals(0, [].length); }
 * }
 * export class ShopTests {
 *   static suite() {
 *     const suite = new TestSuite("The shop");
 *     suite.addTestSuite(CartTest);
 *     return suite;
 *   }
 * }
 */
export class TestSuite {
  /** @internal */
  readonly [PARTS]: (JUnit3Test | Class)[] = [];
  #name: string | null = null;

  /** Takes any number of `TestCase` classes, whose tests it then holds, and an optional name. */
  constructor(...parts: (string | Class | readonly Class[])[]) {
    for (const part of parts.flat()) {
      if (typeof part === "string") this.#name = part;
      else this.addTestSuite(part);
    }
  }

  /** Adds one test, such as `new CartTest("testAdds")`, or another suite. */
  addTest(test: JUnit3Test): void {
    this[PARTS].push(requireTest("addTest got", test));
  }

  /** Adds all the tests of a `TestCase` class. */
  addTestSuite(type: Class): void {
    if (isClass(type) && isTestCase(type)) this[PARTS].push(type);
    else throw new UsageError(`${pretty(type)} does not extend TestCase. Add new JUnit4TestAdapter(…) for it instead.`);
  }

  /** Returns the suite's name, or `null` if it has none. */
  getName(): string | null {
    return this.#name;
  }

  /** Sets the suite's name. */
  setName(name: string): void {
    this.#name = name;
  }
}

/** Wraps tests in a `setUp` and a `tearDown` that run once for all of them. Override those two, which may be async. */
export class TestSetup {
  /** @internal */
  readonly [PARTS]: readonly [JUnit3Test];

  constructor(test: JUnit3Test) {
    this[PARTS] = [requireTest("TestSetup got", test)];
  }

  /** Returns the tests that it wraps. */
  getTest(): JUnit3Test {
    return this[PARTS][0];
  }

  /** Runs before the first test. If it throws, neither the tests nor `tearDown` run. */
  protected setUp(): unknown {
    return undefined;
  }

  /** Runs after the last test. */
  protected tearDown(): unknown {
    return undefined;
  }
}

/** Lets a JUnit 3 suite hold a class that has `@Test` methods. */
export class JUnit4TestAdapter {
  /** @internal */
  readonly [PARTS]: readonly [Class];

  constructor(type: Class) {
    if (!isClass(type)) throw new UsageError(`JUnit4TestAdapter takes a class, but got ${pretty(type)}.`);
    this[PARTS] = [type];
  }
}
