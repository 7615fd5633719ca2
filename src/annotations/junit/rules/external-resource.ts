import { catchErrors, MultipleFailureException } from "./multiple-failures.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";

/**
 * A base class for rules that set something up and always tear it down. Override `before` and `after`. Either may be
 * async.
 * @example
 * class Server extends ExternalResource {
 *   isRunning = false;
 *   protected override async before() { this.isRunning = true; }
 *   protected override async after() { this.isRunning = false; }
 * }
 * export class ClientTest {
 *   \@Rule server = new Server();
 *   \@Test connects() { assertTrue(this.server.isRunning); }
 * }
 */
export abstract class ExternalResource implements TestRule {
  /**
   * Wraps a test or class in calls of `before` and `after`. specular calls this for a `@Rule` or `@ClassRule` field.
   */
  apply(base: Statement, _description?: Description): Statement {
    const evaluate = async () => {
      await this.before();
      const errors = await catchErrors(() => base.evaluate());
      MultipleFailureException.assertEmpty([...errors, ...(await catchErrors(() => this.after()))]);
    };
    return { evaluate };
  }

  /** Sets the resource up. If this throws, neither the test nor `after` runs. */
  protected before(): unknown {
    return undefined;
  }

  /** Tears the resource down, even if the test failed. */
  protected after(): unknown {
    return undefined;
  }
}
