import { setDialect } from "../reader/dialect.ts";
import { STANDARD } from "./dialect.ts";

/**
 * A base class for suites that need no decorators, like ScalaTest's `RefSpec`. A public method is a test if its name
 * starts with `test` or contains a space. It is an ignored test if its name starts with `ignore`. A field that holds
 * another `RefSpec` is a nested scope.
 * @example
 * export class StackSpec extends RefSpec {
 *   stack: number[] = [];
 *   "is empty at first"() { assertEquals(0, this.stack.length); }
 * }
 */
export abstract class RefSpec {}

setDialect(RefSpec, STANDARD);
