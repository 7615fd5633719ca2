import type { Description, Statement, TestRule } from "./test-rule.ts";

/**
 * A base class for rules that can fail a test which has otherwise passed. Override `verify`, which may be async.
 * @example
 * class NoWarnings extends Verifier {
 *   warnings: string[] = [];
 *   protected override verify() { assertEquals([], this.warnings); }
 * }
 * export class ImportTest {
 *   \@Rule log = new NoWarnings();
 *   \@Test readsANumber() { if (Number.isNaN(Number("7"))) this.log.warnings.push("not a number"); }
 * }
 */
export abstract class Verifier implements TestRule {
  /** Wraps a test so that `verify` runs after it has passed. specular calls this for a `@Rule` field. */
  apply(base: Statement, _description?: Description): Statement {
    const evaluate = async () => {
      await base.evaluate();
      await this.verify();
    };
    return { evaluate };
  }

  /** Throw from this method to fail the test. */
  protected verify(): unknown {
    return undefined;
  }
}
