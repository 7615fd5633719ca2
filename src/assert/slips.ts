// Warnings for checks that pass whatever the code under test does. Each such check has correct uses too, so none fails.
import { hasMark, isMock, MATCHER } from "../equality/marks.ts";
import { currentTest, type TestContext } from "../model/context.ts";
import { peek } from "../model/errors.ts";
import { sourceOf } from "../syntax/parse-function.ts";
import { isClassDeclaration, isObject } from "../util/guards.ts";

/** Warns at the line of the user's code that is running. */
export function warn(message: string): void {
  currentTest()?.warn(message);
}

let types: Record<"isPromise" | "isProxy", (value: unknown) => boolean> | undefined;

/** Only a real promise counts. Other objects with a `then`, such as query builders, are values in their own right. */
export function isPromise(value: unknown): boolean {
  if (!isObject(value)) return false;
  // Unlike `instanceof`, this runs no trap of a proxy, and knows a promise from another realm.
  types ??= process.getBuiltinModule("node:util").types;
  return types.isPromise(value);
}

const PREDICATE = /^(?:bound )?(?:is|has|can|was|contains|includes|exists|equals|matches)(?:[A-Z]|$)/;

/**
 * Whether a function looks as if its brackets were forgotten. Tests rightly check that a class, a global, a handler
 * with parameters or a returned closure is there. A closure is never meant as a condition, though.
 */
export function isUncalled(value: unknown, asCondition = false): boolean {
  if (typeof value !== "function" || isMock(value) || isClassDeclaration(value)) return false;
  const name = String(peek(value, "name") ?? "");
  if (PREDICATE.test(name)) return true;
  if (peek(value, "length") !== 0 || /^\p{Lu}/u.test(name)) return false;
  if (name === "") return asCondition && !sourceOf(value).includes("[native code]");
  // `assume(globalThis.gc)` asks whether the runtime has it. Methods of built-ins still count, as in `text.trim`.
  return peek(globalThis, name) !== value;
}

/**
 * Warns if a promise, an uncalled function or a matcher stands where a value belongs. Call it when a check has passed
 * that any object passes, such as "is not null". With `asCondition`, the check was for truth.
 */
export function warnIfNotValue(value: unknown, asCondition = false): void {
  if (typeof value !== "object" && typeof value !== "function") return;
  if (isPromise(value)) {
    warn(
      'This check was given a promise, so it cannot fail. Put "await" before the value. ' +
        "If you mean the promise itself, check that it is an instance of Promise.",
    );
  } else if (isUncalled(value, asCondition)) {
    const name = peek(value, "name");
    warn(
      `This check was given ${name ? `the function ${name}` : "a function"}, not its result, so it cannot fail. ` +
        'Call it. If you mean the function itself, check that its typeof is "function".',
    );
  } else if (asCondition && !types?.isProxy(value) && hasMark(value, MATCHER)) {
    warn("This check was given a matcher, so it cannot fail. Apply the matcher, with expect(…).should(…).");
  }
}

/**
 * Call it when a check has passed because two values differ. Two functions may well be compared, and with `byIdentity`
 * so may two promises.
 */
export function warnIfNeverEqual(actual: unknown, other: unknown, byIdentity = false): void {
  if (typeof actual === "function" && typeof other === "function") return;
  if (byIdentity && isPromise(actual) && isPromise(other)) return;
  warnIfNotValue(isPromise(other) || isUncalled(other) ? other : actual);
}

/** Call it when a check has passed because `elements` lack `wanted`. */
export function warnIfNeverAmong(elements: readonly unknown[], wanted: unknown): void {
  if (elements.length === 0) return;
  if (isPromise(wanted) ? !elements.some(isPromise) : isUncalled(wanted) && typeof elements[0] !== "function")
    warnIfNotValue(wanted);
  else if (!isPromise(wanted) && elements.every(isPromise)) warnIfNotValue(elements[0]);
}

const withVaryingInput = new WeakSet<TestContext>();

/** Says that the running test applies a block to many values, so that an empty one among them is no slip. */
export function noteVaryingInput(): void {
  const test = currentTest();
  if (test) withVaryingInput.add(test);
}

/**
 * Warns that a check had nothing to look at, or to look for. `problem` starts the sentence. It is silent in a row of a
 * table, in a property and among the elements of an inspector, where an empty value is one case of many.
 */
export function warnOfEmpty(problem: string): void {
  const test = currentTest();
  if (!test || withVaryingInput.has(test) || /\[\d+\]/.test(test.id)) return;
  test.warn(`${problem}, so it checks nothing. If it should be empty, assert that instead.`);
}
