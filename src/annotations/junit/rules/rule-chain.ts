import { applyRule, type Description, type Statement, type TestRule } from "./test-rule.ts";

/**
 * Rules in a fixed order. The rules in a chain must not carry `@Rule` themselves.
 * @example
 * RuleChain.outerRule(database).around(transaction);
 */
export class RuleChain implements TestRule {
  readonly #innermostFirst: readonly TestRule[];

  private constructor(innermostFirst: readonly TestRule[]) {
    this.#innermostFirst = innermostFirst;
  }

  static emptyRuleChain(): RuleChain {
    return new RuleChain([]);
  }

  static outerRule(rule: TestRule): RuleChain {
    return new RuleChain([rule]);
  }

  /** A new chain, with `rule` inside all of this one's. */
  around(rule: TestRule): RuleChain {
    return new RuleChain([rule, ...this.#innermostFirst]);
  }

  apply(base: Statement, description: Description): Statement {
    return this.#innermostFirst.reduce(
      (inner, rule) => applyRule("A link of RuleChain", rule, inner, description),
      base,
    );
  }
}
