// The one rule for what a block's result means. A block passes by returning `undefined` or a truthy value. `false`
// fails a block that is a condition. Any other result that reads as "does not hold" passes, with a warning.
import { hasMark, MATCHER } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import { mayMeanCondition, returnedBy } from "../explain/returned.ts";
import { currentTest, type TestContext } from "../model/context.ts";
import { peek, UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";
import { isObject, isPromiseLike } from "../util/guards.ts";
import { isUncalled } from "./slips.ts";

const APPLY_MATCHER = "returned a matcher. Apply it, with expect(…).should(…).";
const RETURN_NOTHING = "If the result does not matter, put the block in braces and return nothing.";

type Role = "condition" | "check" | "test";

export function isGeneratorObject(value: unknown): boolean {
  const tag = isObject(value) ? peek(value, Symbol.toStringTag) : undefined;
  return tag === "Generator" || tag === "AsyncGenerator";
}

function ignored(result: unknown, role: Role): string {
  const fix =
    role === "condition"
      ? 'Only false or an error fails it, so return a comparison, such as "… !== null" or "… > 0".'
      : "Only an error fails it, so assert the condition.";
  return `returned ${pretty(result)}, and still passed. ${fix} ${RETURN_NOTHING}`;
}

/** What is doubtful about a result, as the end of a sentence. */
function doubtAbout(block: object, result: unknown, role: Role): string | undefined {
  if (result === undefined) {
    const returned = mayMeanCondition(block) && returnedBy(block);
    if (returned !== "dropped") return returned === "lookup" ? ignored(result, role) : undefined;
    return `ends in a comparison whose result is dropped. ${role === "condition" ? "Return it, or assert" : "Assert"} it.`;
  }
  if (!result) {
    const returned = returnedBy(block);
    // A test that only calls something checks that the call does not throw.
    const isSmokeTest = role === "test" && result !== false && (returned === "call" || returned === "literal");
    return returned === "effect" || isSmokeTest ? undefined : ignored(result, role);
  }
  if (hasMark(result, MATCHER)) return APPLY_MATCHER;
  // The engine refuses a test's generator.
  if (role !== "test" && isGeneratorObject(result)) return "returned a generator, whose body never ran. Iterate it.";
  if (isUncalled(result) && returnedBy(block) === "lookup")
    return `returned a function, not its result. Call it. ${RETURN_NOTHING}`;
  return undefined;
}

/** The test in which each block last drew a warning. A block may run a million times, and a warning reads the stack. */
const warned = new WeakMap<object, TestContext>();

function warnOf(subject: string, block: object, result: unknown, role: Role, site?: Site): void {
  const doubt = result === true ? undefined : doubtAbout(block, result, role);
  const test = doubt && currentTest();
  if (!test || warned.get(block) === test) return;
  warned.set(block, test);
  test.warn(`${subject} ${doubt}`, site);
}

/**
 * Whether a block that is a condition passed, given its settled result. Such are the blocks of `eventually`, of an
 * inspector and of a property. `what` names the function that took the block.
 */
export function blockHolds(what: string, block: object, result: unknown): boolean {
  if (typeof result === "boolean") return result;
  if (hasMark(result, MATCHER)) throw new UsageError(`The block of ${what} ${APPLY_MATCHER}`);
  warnOf(`The block of ${what}`, block, result, "condition");
  return true;
}

/** For a block that only an error can fail, such as one of `assertAll`. It warns where `blockHolds` warns or fails. */
export function warnOfIgnoredResult(what: string, block: object, result: unknown): void {
  warnOf(`The block of ${what}`, block, result, "check");
}

/** Applies the rule to what a test's `body` returned, once that has settled. Return the result to the engine. */
export function judgedTestResult(body: object, result: unknown, site: Site | undefined): unknown {
  if (result === undefined) return undefined;
  const judge = (value: unknown): unknown => {
    if (value !== undefined) warnOf("The test", body, value, "test", site);
    return value;
  };
  return isPromiseLike(result) ? Promise.resolve(result).then(judge) : judge(result);
}
