import { outcomeOfError, peek } from "../../../model/errors.ts";
import type { Errors } from "../../../model/steps.ts";

/**
 * Carries several errors through a rule. specular reports each of them separately.
 * @example
 * const errors = [new Error("no name"), new Error("no address")];
 * const thrown = assertThrows(MultipleFailureException, () => MultipleFailureException.assertEmpty(errors));
 * assertEquals(errors, thrown.getFailures());
 */
export class MultipleFailureException extends AggregateError {
  override readonly name: string = "MultipleFailureException";

  constructor(errors: Iterable<unknown>) {
    const all = failIfSeveralAssumptions([...errors].flatMap(unpackFailures));
    super(all, `There were ${all.length} errors`);
  }

  /** Returns the errors that this one carries. */
  getFailures(): unknown[] {
    return [...this.errors];
  }

  /**
   * Does nothing if there are no errors. It throws a single error as it is, and several as a
   * `MultipleFailureException`.
   */
  static assertEmpty(errors: Errors): void {
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new MultipleFailureException(errors);
  }
}

export function unpackFailures(thrown: unknown): Errors {
  // A thrown value may be a revoked proxy, which `instanceof` would trip over.
  const isSeveral = peek(thrown, "name") === "MultipleFailureException" && thrown instanceof MultipleFailureException;
  return isSeveral && thrown.errors.length > 0 ? thrown.errors : [thrown];
}

/** Stands for a failed assumption that must fail the test, because it was not the test's only error. */
class TestCouldNotBeSkippedException extends Error {
  override readonly name: string = "TestCouldNotBeSkippedException";
}

/** JUnit skips a test only when a failed assumption is its one error, so two of them fail it. */
export function failIfSeveralAssumptions(errors: Errors): Errors {
  if (errors.length < 2 || errors.some((error) => outcomeOfError(error) !== "canceled")) return errors;
  const message = "Test could not be skipped, because more than one assumption failed";
  return errors.map((cause) => new TestCouldNotBeSkippedException(message, { cause }));
}

/** Awaits `code`. It returns a list of what the code threw, which is empty if it threw nothing. */
export async function catchErrors(code: () => unknown): Promise<Errors> {
  try {
    await code();
    return [];
  } catch (error) {
    return [error];
  }
}
