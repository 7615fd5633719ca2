import { areEqual } from "../equality/are-equal.ts";
import { pretty } from "../equality/pretty.ts";
import { TestFailedError } from "../model/errors.ts";
import { warnIfTooFew } from "./argument-slips.ts";
import { explainDifference } from "./difference.ts";
import { withDetails } from "./wording.ts";

/**
 * Fails unless the two values are structurally equal. The message uses ScalaTest's words.
 * @example
 * assertResult(3, 1 + 2);
 * assertEquals("Expected 3, but got 2", intercept(TestFailedError, () => assertResult(3, 1 + 1)).message);
 */
export function assertResult(expected: unknown, actual: unknown, clue?: string): void;
export function assertResult(...args: unknown[]): void {
  const [expected, actual, clue] = args;
  warnIfTooFew("assertResult", args, 2);
  if (areEqual(actual, expected)) return;
  const sentence = `Expected ${pretty(expected)}, but got ${pretty(actual)}`;
  const message = withDetails(clue ? `${sentence} ${clue}` : sentence, explainDifference(actual, expected));
  throw new TestFailedError(message, { actual, expected });
}
