import { TestCanceledError, TestFailedError } from "../model/errors.ts";
import { messageOf } from "./wording.ts";

function argumentsOf(fallback: string, reason: unknown, cause: unknown): [string, ErrorOptions] {
  if (reason instanceof Error) return [reason.message, { cause: reason }];
  return [reason === undefined || reason === null ? fallback : messageOf(reason), cause === undefined ? {} : { cause }];
}

/** Fails the test, with a message, an error that caused it, or both. */
export function fail(reason?: string | Error, cause?: unknown): never {
  throw new TestFailedError(...argumentsOf("fail() was called", reason, cause));
}

/** Cancels the test: it cannot run here, which is not a failure. */
export function cancel(reason?: string | Error, cause?: unknown): never {
  throw new TestCanceledError(...argumentsOf("cancel() was called", reason, cause));
}

/** Does nothing. It says that reaching this line is what the test checks. */
export function succeed(): void {}
