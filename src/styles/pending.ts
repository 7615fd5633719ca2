import { outcomeOfError, peek, TestFailedError, TestPendingError, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { isPromiseLike } from "../util/guards.ts";

/** Ends the test here and reports it as pending. It may itself be a test's body. */
export function pending(reason: string = ""): never {
  // As a body in a suite with a fixture, it is handed the fixture.
  throw new TestPendingError(typeof reason === "string" ? reason : "");
}

/** The test is pending while `block` fails, and fails once it passes, so that the mark is not forgotten. */
export function pendingUntilFixed(block: () => never): never;
export function pendingUntilFixed(block: () => PromiseLike<unknown>): Promise<never>;
export function pendingUntilFixed(block: () => unknown): never;
export function pendingUntilFixed(block: () => unknown): Promise<never> {
  if (typeof block !== "function") throw new UsageError("pendingUntilFixed takes the failing code as a function.");
  // Made here, where the stack still holds the caller's line.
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
