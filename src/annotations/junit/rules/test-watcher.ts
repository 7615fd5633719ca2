import { outcomeOfError } from "../../../model/errors.ts";
import { catchErrors, MultipleFailureException } from "./multiple-failures.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";

/** A rule that is told how each test goes. A method may be async; one that throws fails the test. */
export abstract class TestWatcher implements TestRule {
  apply(base: Statement, description: Description): Statement {
    const evaluate = async () => {
      const starting = await catchErrors(() => this.starting(description));
      const errors = await catchErrors(() => base.evaluate());
      const reporting = await catchErrors(() => {
        const [error] = errors;
        if (errors.length === 0) return this.succeeded(description);
        return outcomeOfError(error) === "failed"
          ? this.failed(error, description)
          : this.skipped(error as Error, description);
      });
      const finished = await catchErrors(() => this.finished(description));
      MultipleFailureException.assertEmpty([...starting, ...errors, ...reporting, ...finished]);
    };
    return { evaluate };
  }

  protected starting(_description: Description): unknown {
    return undefined;
  }

  protected succeeded(_description: Description): unknown {
    return undefined;
  }

  protected failed(_error: unknown, _description: Description): unknown {
    return undefined;
  }

  /** An assumption failed, or the test is pending. */
  protected skipped(_error: Error, _description: Description): unknown {
    return undefined;
  }

  protected finished(_description: Description): unknown {
    return undefined;
  }
}
