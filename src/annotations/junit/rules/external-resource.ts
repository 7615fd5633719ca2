import { catchErrors, MultipleFailureException } from "./multiple-failures.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";

/** A rule that sets something up and is sure to tear it down. Override `before` and `after`; either may be async. */
export abstract class ExternalResource implements TestRule {
  apply(base: Statement, _description?: Description): Statement {
    const evaluate = async () => {
      await this.before();
      const errors = await catchErrors(() => base.evaluate());
      MultipleFailureException.assertEmpty([...errors, ...(await catchErrors(() => this.after()))]);
    };
    return { evaluate };
  }

  /** If it throws, neither the test nor `after` runs. */
  protected before(): unknown {
    return undefined;
  }

  protected after(): unknown {
    return undefined;
  }
}
