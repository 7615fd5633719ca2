import { SLIP_HOOKS, type SlipHooks } from "../explain/format.ts";
import { currentTest } from "../model/context.ts";
import { isAssertionFailure, peek } from "../model/errors.ts";
import { framesOf, isUserFrame } from "./failure-site.ts";
import { warn } from "./slips.ts";
import { gistOf, messageOf, nameOfThrown } from "./wording.ts";

const BAD_NAME = /is not (?:a function|a constructor|defined)$/;

/** Whether the test's own file threw it. The code under test may rightly throw an AssertionError or a TypeError. */
function isFromTest(thrown: unknown): boolean {
  const file = framesOf(thrown).find(isUserFrame)?.file.replaceAll("\\", "/");
  return file !== undefined && file === currentTest()?.file.replaceAll("\\", "/");
}

function isMistakeOfTest(thrown: unknown): boolean {
  const name = peek(thrown, "name");
  if (name === "AssertionError") return isFromTest(thrown);
  if (isAssertionFailure(thrown)) return true;
  return (name === "TypeError" || name === "ReferenceError") && BAD_NAME.test(messageOf(thrown)) && isFromTest(thrown);
}

/**
 * Call it when a check for an error of `type` has passed. `Error` stands for Java's `Exception`, but here it also
 * takes in a failed assertion, and a call of a misspelt or badly imported name.
 */
export function warnIfCaughtMistake(thrown: unknown, type: unknown = Error): void {
  if ((type !== Error && type !== Object) || !isMistakeOfTest(thrown)) return;
  const what = isAssertionFailure(thrown) ? "a failed assertion" : "a mistake in the test";
  warn(
    `The error that this check accepted is ${what}: ${gistOf(thrown)}. ` +
      `Expect the class that the code under test throws, or ${nameOfThrown(thrown)} if you mean this one.`,
  );
}

/** Whether the caller looks at the error that the check now starting returns, and so will see what it is. */
export function callerKeepsError(): boolean {
  const hooks = (globalThis as { [SLIP_HOOKS]?: SlipHooks })[SLIP_HOOKS];
  if (!hooks?.keepsError) return false;
  hooks.keepsError = false;
  return true;
}
