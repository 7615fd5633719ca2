import { isListening } from "../../../platform/debugger.ts";
import { applyRule, type Description, type Statement, type TestRule } from "./test-rule.ts";

/**
 * A rule that applies another rule, unless the tests run under a debugger.
 * @example
 * export class SearchTest {
 *   \@Rule timeout = new DisableOnDebug(Timeout.seconds(30));
 *   \@Test finds() { assertTrue(["fig"].includes("fig")); }
 * }
 */
export class DisableOnDebug implements TestRule {
  readonly #rule: TestRule;

  constructor(rule: TestRule) {
    this.#rule = rule;
  }

  /** Returns whether the process listens for a debugger, as it does under `--inspect`. */
  isDebugging(): boolean {
    return isListening();
  }

  /** Wraps a test or class in the other rule. specular calls this for a `@Rule` or `@ClassRule` field. */
  apply(base: Statement, description: Description): Statement {
    return this.isDebugging() ? base : applyRule("The rule of DisableOnDebug", this.#rule, base, description);
  }
}
