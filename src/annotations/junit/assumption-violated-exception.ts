import { TestCanceledError } from "../../model/errors.ts";

/** A failed assumption. Throwing it cancels the test. */
export class AssumptionViolatedException extends TestCanceledError {
  override readonly name: string = "AssumptionViolatedException";
}
