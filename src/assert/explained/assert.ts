import { TestCanceledError, TestFailedError } from "../../model/errors.ts";

/** Fails the test unless `condition` is truthy. */
export function assert(condition: unknown, clue?: unknown): asserts condition {
  if (!condition) throw new TestFailedError(`Assertion failed${clue === undefined ? "" : ` ${String(clue)}`}`);
}

/** Cancels the test unless `condition` is truthy. */
export function assume(condition: unknown, clue?: unknown): asserts condition {
  if (!condition) throw new TestCanceledError(`Assumption failed${clue === undefined ? "" : ` ${String(clue)}`}`);
}
