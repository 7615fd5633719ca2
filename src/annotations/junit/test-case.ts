import { setDialect } from "../reader/dialect.ts";
import * as assertions from "./assert.ts";
import { JUNIT } from "./dialect.ts";
import { CaseLifecycle } from "./junit3/case-lifecycle.ts";

/**
 * The base class of JUnit 3's tests. Each public method whose name starts with `test` runs on a new instance, between
 * `setUp` and `tearDown`. Import the assertions, or call them on `this`.
 * @example
 * export class StackTest extends TestCase {
 *   stack!: number[];
 *   protected override setUp() { this.stack = [7]; }
 *   testPops() { this.assertEquals("the top item", 7, this.stack.pop()); }
 * }
 */
export abstract class TestCase extends CaseLifecycle {
  /** The same function as the export `assertEquals`. */
  declare readonly assertEquals: typeof assertions.assertEquals;
  /** The same function as the export `assertTrue`. */
  declare readonly assertTrue: typeof assertions.assertTrue;
  /** The same function as the export `assertFalse`. */
  declare readonly assertFalse: typeof assertions.assertFalse;
  /** The same function as the export `assertNull`. */
  declare readonly assertNull: typeof assertions.assertNull;
  /** The same function as the export `assertNotNull`. */
  declare readonly assertNotNull: typeof assertions.assertNotNull;
  /** The same function as the export `assertSame`. */
  declare readonly assertSame: typeof assertions.assertSame;
  /** The same function as the export `assertNotSame`. */
  declare readonly assertNotSame: typeof assertions.assertNotSame;
  /** The same function as the export `fail`. */
  declare readonly fail: typeof assertions.fail;

  /** The same function as the export `assertEquals`. */
  declare static readonly assertEquals: typeof assertions.assertEquals;
  /** The same function as the export `assertTrue`. */
  declare static readonly assertTrue: typeof assertions.assertTrue;
  /** The same function as the export `assertFalse`. */
  declare static readonly assertFalse: typeof assertions.assertFalse;
  /** The same function as the export `assertNull`. */
  declare static readonly assertNull: typeof assertions.assertNull;
  /** The same function as the export `assertNotNull`. */
  declare static readonly assertNotNull: typeof assertions.assertNotNull;
  /** The same function as the export `assertSame`. */
  declare static readonly assertSame: typeof assertions.assertSame;
  /** The same function as the export `assertNotSame`. */
  declare static readonly assertNotSame: typeof assertions.assertNotSame;
  /** The same function as the export `fail`. */
  declare static readonly fail: typeof assertions.fail;
}

for (const holder of [TestCase, TestCase.prototype]) {
  // They are not enumerable, as methods are not.
  for (const [name, value] of Object.entries(assertions)) {
    Object.defineProperty(holder, name, { value, writable: true, configurable: true });
  }
}
setDialect(TestCase, JUNIT);
