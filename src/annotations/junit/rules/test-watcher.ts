import { outcomeOfError } from "../../../model/errors.ts";
import { catchErrors, MultipleFailureException } from "./multiple-failures.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";

/**
 * A base class for rules that are told how each test goes. Override the methods that you need. They may be async, and
 * one that throws fails the test.
 * @example
 * class FailureLogger extends TestWatcher {
 *   protected override failed(error: unknown, test: Description) { console.log(test.getDisplayName(), error); }
 * }
 * export class SumTest {
 *   \@Rule logger = new FailureLogger();
 *   \@Test adds() { assertEquals(2, 1 + 1); }
 * }
 */
export abstract class TestWatcher implements TestRule {
  /** Wraps a test in the calls of this watcher's methods. specular calls this for a `@Rule` field. */
  apply(base: Statement, description: Description): Statement {
    const evaluate = async () => {
      const starting = await catchErrors(() => this.starting(description));
      const errors = await catchErrors(() => base.evaluate());
      const reported = await catchErrors(() => {
        const [error] = errors;
        if (errors.length === 0) return this.succeeded(description);
        return outcomeOfError(error) === "failed"
          ? this.failed(error, description)
          : this.skipped(error as Error, description);
      });
      const finished = await catchErrors(() => this.finished(description));
      MultipleFailureException.assertEmpty([...starting, ...errors, ...reported, ...finished]);
    };
    return { evaluate };
  }

  /** Is called before the test and its `@Before` methods. */
  protected starting(_description: Description): unknown {
    return undefined;
  }

  /** Is called when the test has passed. */
  protected succeeded(_description: Description): unknown {
    return undefined;
  }

  /** Is called when the test has failed. */
  protected failed(_error: unknown, _description: Description): unknown {
    return undefined;
  }

  /** Is called when an assumption has failed, or when the test is pending. */
  protected skipped(_error: Error, _description: Description): unknown {
    return undefined;
  }

  /** Is called last, whatever the outcome. */
  protected finished(_description: Description): unknown {
    return undefined;
  }
}
