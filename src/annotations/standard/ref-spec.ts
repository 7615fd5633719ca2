import { setDialect } from "../reader/dialect.ts";
import { STANDARD } from "./dialect.ts";

/**
 * A suite that needs no decorators. A method is a test if its name starts with `test` or contains a space, and an
 * ignored one if it starts with `ignore`. A field that holds another `RefSpec` is a scope.
 * @example
 * export class StackSpec extends RefSpec {
 *   "is empty at first"() { assertEquals(0, new Stack().size); }
 * }
 */
export abstract class RefSpec {}

setDialect(RefSpec, STANDARD);
