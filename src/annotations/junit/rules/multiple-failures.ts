import { outcomeOfError, peek } from "../../../model/errors.ts";
import type { Errors } from "../../../model/steps.ts";

/** Carries several errors through a rule. They are reported one by one. */
export class MultipleFailureException extends AggregateError {
  override readonly name: string = "MultipleFailureException";

  constructor(errors: Iterable<unknown>) {
    const all = failIfSeveralAssumptions([...errors].flatMap(unpackFailures));
    super(all, `There were ${all.length} errors`);
  }

  getFailures(): unknown[] {
    return [...this.errors];
  }

  /** Throws the only error as it is, and several as one of these. */
  static assertEmpty(errors: Errors): void {
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new MultipleFailureException(errors);
  }
}

export function unpackFailures(thrown: unknown): Errors {
  // A thrown value may be a revoked proxy, which `instanceof` would trip over.
  const isSeveral = peek(thrown, "name") === "MultipleFailureException" && thrown instanceof MultipleFailureException;
  return isSeveral && thrown.errors.length > 0 ? thrown.errors : [thrown];
}

/** A failed assumption where JUnit does not accept one. */
class TestCouldNotBeSkippedException extends Error {
  override readonly name: string = "TestCouldNotBeSkippedException";
}

/** JUnit skips a test only when a failed assumption is its one error, so two of them fail it. */
export function failIfSeveralAssumptions(errors: Errors): Errors {
  if (errors.length < 2 || errors.some((error) => outcomeOfError(error) !== "canceled")) return errors;
  const message = "Test could not be skipped, because more than one assumption failed";
  return errors.map((cause) => new TestCouldNotBeSkippedException(message, { cause }));
}

/** Awaits `code`, and returns what it threw. */
export async function catchErrors(code: () => unknown): Promise<Errors> {
  try {
    await code();
    return [];
  } catch (error) {
    return [error];
  }
}
