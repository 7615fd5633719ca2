import { TestCanceledError, TestFailedError } from "../model/errors.ts";
import { messageOf } from "./wording.ts";

function argumentsOf(fallback: string, reason: unknown, cause: unknown): [string, ErrorOptions] {
  if (reason instanceof Error) return [reason.message, { cause: reason }];
  return [reason === undefined || reason === null ? fallback : messageOf(reason), cause === undefined ? {} : { cause }];
}

/**
 * Fails the test. You can give a message, an error that caused the failure, or both.
 * @example
 * const port = new Map([["http", 80]]).get("http") ?? fail("There is no port for http");
 * assertEquals(80, port);
 */
export function fail(reason?: string | Error, cause?: unknown): never {
  throw new TestFailedError(...argumentsOf("fail() was called", reason, cause));
}

/** Cancels the test, because it cannot run here. A canceled test is not a failure. */
export function cancel(reason?: string | Error, cause?: unknown): never {
  throw new TestCanceledError(...argumentsOf("cancel() was called", reason, cause));
}

/** Does nothing. Call it to tell readers that the test passes by reaching this line. */
export function succeed(): void {}
