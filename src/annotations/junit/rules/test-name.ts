import { UsageError } from "../../../model/errors.ts";
import type { Description } from "./test-rule.ts";
import { TestWatcher } from "./test-watcher.ts";

/**
 * A rule that tells a test its own name.
 * @example
 * export class NameTest {
 *   \@Rule name = new TestName();
 *   \@Test knowsItsName() { assertEquals("knowsItsName", this.name.getMethodName()); }
 * }
 */
export class TestName extends TestWatcher {
  #name: string | null = null;

  protected override starting(description: Description): void {
    this.#name = description.getMethodName();
  }

  /** Returns the name of the running test, followed by its row if it has one. */
  getMethodName(): string {
    if (this.#name !== null) return this.#name;
    throw new UsageError("TestName knows no test yet. Put @Rule on its field, and ask it from a hook or test.");
  }
}
