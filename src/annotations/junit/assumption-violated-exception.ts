import { TestCanceledError } from "../../model/errors.ts";

/**
 * The error that a failed assumption throws. It cancels the test, which is then reported as skipped.
 * @example
 * const error = assertThrows(AssumptionViolatedException, () => assumeTrue("needs a database", false));
 * assertEquals("needs a database", error.message);
 */
export class AssumptionViolatedException extends TestCanceledError {
  override readonly name: string = "AssumptionViolatedException";
}
