// What the code that `explain/rewrite/watch-slips.ts` adds to a file calls while the file runs.
import { SLIP_HOOKS, type SlipHooks } from "../explain/format.ts";
import { currentTest, type TestContext } from "../model/context.ts";
import { isAssertionFailure, peek } from "../model/errors.ts";
import { siteOf } from "./failure-site.ts";
import { warn } from "./slips.ts";
import { gistOf } from "./wording.ts";

/** Where each test's swallowed failures were thrown. Their messages may differ in each turn of a loop. */
const reported = new WeakMap<TestContext, Set<string | undefined>>();

function warnOnce(error: unknown, problem: string, fix: string): void {
  const test = currentTest();
  if (!test) return;
  const [sites, site] = [reported.get(test) ?? new Set<string | undefined>(), siteOf(error)];
  if (sites.has(site)) return;
  reported.set(test, sites.add(site));
  test.warn(`This catch swallowed ${problem}${site ? ` at ${site}` : ""}: ${gistOf(error)}. ${fix}`);
}

const HOOKS: SlipHooks = {
  caught(error, meantToFail) {
    if (meantToFail === "throw" || (meantToFail === "fail" && isAssertionFailure(error))) {
      const fix = "Unlike in Java, a catch takes every error. To expect an error, use assertThrows(Type, () => …).";
      warnOnce(error, "the failure", fix);
    } else if (isAssertionFailure(error)) {
      const fix = "Move the assertion out, or rethrow its error. To expect the failure, use assertThrows.";
      warnOnce(error, "a failed assertion", fix);
    }
  },
  comparedWithItself(value) {
    // Tests of an `equals` method, and of NaN, do this on purpose.
    if (typeof peek(value, "equals") !== "function" && !Number.isNaN(value))
      warn("This check compares a variable with itself, so it cannot fail. Compare it with the value that you expect.");
    return value;
  },
};

/** Lets compiled files report their slips. The hooks are not enumerable, so no check for leaked globals sees them. */
export function installSlipHooks(): void {
  Object.defineProperty(globalThis, SLIP_HOOKS, { value: HOOKS, configurable: true });
}
