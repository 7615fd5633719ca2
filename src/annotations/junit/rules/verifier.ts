import type { Description, Statement, TestRule } from "./test-rule.ts";

/** A rule that can fail a test which has otherwise passed. Override `verify`, which may be async. */
export abstract class Verifier implements TestRule {
  apply(base: Statement, _description?: Description): Statement {
    const evaluate = async () => {
      await base.evaluate();
      await this.verify();
    };
    return { evaluate };
  }

  protected verify(): unknown {
    return undefined;
  }
}
