import { observe, requireBlock } from "../assert/block.ts";
import { warnIfCaughtMistake } from "../assert/broad-catch.ts";
import { wrongKindFailure } from "../assert/kinds.ts";
import { type Class, describeNoThrow, describeWrongThrow, isExpected, requireClass } from "../assert/throws.ts";
import { reasonOf } from "../assert/wording.ts";
import { outcomeOfError } from "../model/errors.ts";
import { Matcher, type MatchResult } from "./matcher.ts";

function blockMatcher(onValue: () => MatchResult, onError: (error: unknown) => MatchResult): Matcher<() => unknown> {
  return new Matcher((block) => {
    if (typeof block !== "function") throw wrongKindFailure(block, 'was not a function. Wrap the code in "() => …".');
    requireBlock("A throw matcher", block);
    return observe(block, onValue, onError);
  });
}

/**
 * Matches a function that throws a `type`, or returns a promise that rejects with one. For an async function, you must
 * await the assertion.
 * @example
 * expect(() => JSON.parse("{")).should(throwA(SyntaxError));
 * await expect(async () => JSON.parse("{}")).shouldNot(throwAnything);
 */
export function throwA(type: Class): Matcher<() => unknown> {
  requireClass("throwA(…)", type);
  return blockMatcher(
    () => ({ matches: false, expected: type, describe: () => describeNoThrow(type) }),
    (cause) => {
      const matches = isExpected(cause, type);
      const describe = (): string => (matches ? reasonOf(cause) : describeWrongThrow(type, cause));
      return { matches, describe, expected: type, cause, warnOfSlip: () => warnIfCaughtMistake(cause, type) };
    },
  );
}

/** Matches a function that throws, or returns a promise that rejects. */
export const throwAnything: Matcher<() => unknown> = blockMatcher(
  () => ({ matches: false, describe: () => "No exception was thrown" }),
  (cause) => {
    if (outcomeOfError(cause) !== "failed") throw cause;
    return { matches: true, describe: () => reasonOf(cause), cause, warnOfSlip: () => warnIfCaughtMistake(cause) };
  },
);
