import { areEqual } from "../equality/are-equal.ts";
import { type ConditionCheck, takingNotes } from "../explain/format.ts";
import { explain } from "../explain/message.ts";
import { TestCanceledError, TestFailedError } from "../model/errors.ts";
import { explainDifference } from "./difference.ts";
import { withDetails } from "./wording.ts";

/**
 * Fails the test unless `condition` is truthy, and says why from its source. A function as the clue is called only
 * on failure.
 * @example
 * assert(stack.length > 0); // 0 was not greater than 0
 */
export const assert: ConditionCheck = takingNotes("assert", (condition: unknown, ...rest: unknown[]) => {
  if (condition) return;
  const { message, unequal } = explain(rest, "Assertion failed");
  const details = unequal ? whyNotIdentical(unequal.actual, unequal.expected) : "";
  throw new TestFailedError(withDetails(message, details), unequal);
});

/** Like `assert`, but cancels the test: what it needs is not there. */
export const assume: ConditionCheck = takingNotes("assume", (condition: unknown, ...rest: unknown[]) => {
  if (!condition) throw new TestCanceledError(explain(rest, "Assumption failed").message);
});

/** What the sentence leaves out about two values that `===` tells apart. */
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
