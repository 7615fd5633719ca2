import { areEqual } from "../equality/are-equal.ts";
import { type ConditionCheck, takingNotes } from "../explain/format.ts";
import { explain } from "../explain/message.ts";
import { TestCanceledError, TestFailedError } from "../model/errors.ts";
import { explainDifference } from "./difference.ts";
import { warnOfTruth } from "./truth-slips.ts";
import { withDetails } from "./wording.ts";

/**
 * Fails the test unless `condition` is truthy. The message shows the values in the condition. A second argument, the
 * clue, adds your own words. If the clue is a function, it is called only on failure.
 * @example
 * const stack: number[] = [];
 * assert(stack.length === 0);
 * const error = intercept(TestFailedError, () => assert(stack.length > 0));
 * assertEquals("0 was not greater than 0", error.message);
 */
export const assert: ConditionCheck = takingNotes("assert", (condition: unknown, ...rest: unknown[]) => {
  if (condition) return warnOfTruth(condition, rest);
  const { message, unequal } = explain(rest, "Assertion failed");
  const details = unequal ? whyNotIdentical(unequal.actual, unequal.expected) : "";
  throw new TestFailedError(withDetails(message, details), unequal);
});

/** Cancels the test unless `condition` is truthy. Use it when a test needs something that may be missing. */
export const assume: ConditionCheck = takingNotes("assume", (condition: unknown, ...rest: unknown[]) => {
  if (!condition) throw new TestCanceledError(explain(rest, "Assumption failed").message);
  warnOfTruth(condition, rest);
});

/** Explains what "a did not equal b" leaves out about two values that `===` tells apart. */
function whyNotIdentical(actual: unknown, expected: unknown): string {
  if (Number.isNaN(actual) && Number.isNaN(expected)) return "NaN is not === to itself. Use Number.isNaN.";
  if (typeof actual !== typeof expected || !isEqual(actual, expected)) return explainDifference(actual, expected);
  return (
    "The two values print alike but are different objects, and === compares identity. " +
    "To compare their contents, use assertEquals or shouldEqual."
  );
}

function isEqual(actual: unknown, expected: unknown): boolean {
  try {
    return areEqual(actual, expected);
  } catch {
    // A user's `equals` that throws must not replace the failure.
    return false;
  }
}
