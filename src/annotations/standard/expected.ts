import { warnIfCaughtMistake } from "../../assert/broad-catch.ts";
import { pretty } from "../../equality/pretty.ts";
import { isAssertionFailure, outcomeOfError, peek, TestFailedError } from "../../model/errors.ts";
import type { Class } from "../../model/source-facts.ts";

/**
 * Whether `thrown` is what a test expects. In Java, expecting `Exception` does not accept a failed assertion. `Error`
 * stands for `Exception` here, so it does not accept one either.
 */
export function isExpected(thrown: unknown, expected: Class): boolean {
  if (!(thrown instanceof expected) || (expected === Error && isAssertionFailure(thrown))) return false;
  warnIfCaughtMistake(thrown, expected);
  return true;
}

/** Calls `code` and fails unless it throws an `expected`. It runs inside the time limit, so a timeout never counts. */
export async function expecting(expected: Class, code: () => unknown, acceptsAssumptions: boolean): Promise<void> {
  try {
    await code();
  } catch (thrown) {
    const isSkip = outcomeOfError(thrown) !== "failed";
    if (isExpected(thrown, expected) && (!isSkip || acceptsAssumptions || expected !== Error)) return;
    if (isSkip) throw thrown;
    throw unexpectedError(thrown, expected);
  }
  throw new TestFailedError(`Expected exception: ${expected.name}`);
}

export function unexpectedError(thrown: unknown, expected: Class): Error {
  const actual = peek(peek(thrown, "constructor"), "name");
  const was = thrown instanceof Error && typeof actual === "string" ? actual : pretty(thrown);
  return new TestFailedError(`Unexpected exception, expected<${expected.name}> but was<${was}>`, { cause: thrown });
}
