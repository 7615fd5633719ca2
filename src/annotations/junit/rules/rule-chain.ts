import { applyRule, type Description, type Statement, type TestRule } from "./test-rule.ts";

/**
 * A rule that applies other rules in a fixed order. Do not put `@Rule` on the rules inside the chain.
 * @example
 * export class ReportTest {
 *   folder = new TemporaryFolder();
 *   \@Rule chain = RuleChain.outerRule(Timeout.seconds(30)).around(this.folder);
 *   \@Test hasAFolder() { assertNotNull(this.folder.getRoot()); }
 * }
 */
export class RuleChain implements TestRule {
  readonly #innermostFirst: readonly TestRule[];

  private constructor(innermostFirst: readonly TestRule[]) {
    this.#innermostFirst = innermostFirst;
  }

  /** Makes a chain without rules. */
  static emptyRuleChain(): RuleChain {
    return new RuleChain([]);
  }

  /** Starts a chain with its outermost rule, which sets up first and tears down last. */
  static outerRule(rule: TestRule): RuleChain {
    return new RuleChain([rule]);
  }

  /** Returns a new chain in which `rule` runs inside all the rules of this chain. */
  around(rule: TestRule): RuleChain {
    return new RuleChain([rule, ...this.#innermostFirst]);
  }

  /** Wraps a test or class in each rule of the chain. specular calls this for a `@Rule` or `@ClassRule` field. */
  apply(base: Statement, description: Description): Statement {
    return this.#innermostFirst.reduce(
      (inner, rule) => applyRule("A link of RuleChain", rule, inner, description),
      base,
    );
  }
}
