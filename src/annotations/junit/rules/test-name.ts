import { UsageError } from "../../../model/errors.ts";
import type { Description } from "./test-rule.ts";
import { TestWatcher } from "./test-watcher.ts";

/** A rule that tells a test its own name. */
export class TestName extends TestWatcher {
  #name: string | null = null;

  protected override starting(description: Description): void {
    this.#name = description.getMethodName();
  }

  /** The running test's name, with its row if it has one. */
  getMethodName(): string {
    if (this.#name !== null) return this.#name;
    throw new UsageError("TestName knows no test yet. Put @Rule on its field, and ask it from a hook or test.");
  }
}
