import { outcomeOfError, peek, TestFailedError, TestPendingError, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { isPromiseLike } from "../util/guards.ts";

/**
 * Ends the test here and reports it as pending. You may also pass `pending` itself as a test's body.
 * @example
 * it("exports to PDF", () => pending("The layout is not decided."));
 */
export function pending(reason: string = ""): never {
  // As the body of a test that has a fixture, this function gets the fixture's value in place of a reason.
  throw new TestPendingError(typeof reason === "string" ? reason : "");
}

/**
 * Reports the test as pending while `block` fails. Once the block passes, the test fails, so that you remove this call.
 * @example
 * it("adds tenths exactly", () => pendingUntilFixed(() => assertEquals(0.3, 0.1 + 0.2)));
 */
export function pendingUntilFixed(block: () => never): never;
export function pendingUntilFixed(block: () => PromiseLike<unknown>): Promise<never>;
export function pendingUntilFixed(block: () => unknown): never;
export function pendingUntilFixed(block: () => unknown): Promise<never> {
  if (typeof block !== "function") throw new UsageError("pendingUntilFixed takes the failing code as a function.");
  // The error is made here, where the stack still holds the caller's line.
  const fixed = new TestFailedError("The block marked pendingUntilFixed no longer fails. Remove the mark.");
  let result: unknown;
  try {
    result = block();
  } catch (error) {
    throwStillPending(error);
  }
  if (!isPromiseLike(result)) throw fixed;
  return mustAwait(
    "pendingUntilFixed(…)",
    result.then(() => Promise.reject(fixed), throwStillPending),
  );
}

function throwStillPending(error: unknown): never {
  // Neither a cancellation nor a misuse of specular shows that the code under test is still broken.
  if (outcomeOfError(error) !== "failed" || peek(error, "name") === "UsageError") throw error;
  const message = peek(error, "message");
  const detail = typeof message === "string" && message !== "" ? `: ${message.split("\n", 1)[0]}` : "";
  throw new TestPendingError(`Not fixed yet${detail}`, { cause: error });
}
