import { warnIfTooFew } from "../../assert/argument-slips.ts";
import { runBlock } from "../../assert/block.ts";
import { takeMessage } from "../../assert/junit.ts";
import { warnIfNotValue } from "../../assert/slips.ts";
import { reasonOf } from "../../assert/wording.ts";
import { type AssertionResult, assertThat } from "../../matchers/expect.ts";
import type { Matcher } from "../../matchers/matcher.ts";
import { isAssertionFailure } from "../../model/errors.ts";
import { requireBoolean } from "../standard/require-boolean.ts";
import { AssumptionViolatedException } from "./assumption-violated-exception.ts";

/**
 * Cancels the test unless the condition is `true`. A canceled test is reported as skipped, not as failed. The condition
 * must be a boolean, and `undefined` counts as false.
 * @example
 * assumeTrue("needs BigInt", typeof BigInt === "function");
 * assertThrows(AssumptionViolatedException, () => assumeTrue(false));
 */
export function assumeTrue(condition: boolean | undefined): asserts condition;
/**
 * Cancels the test unless the condition is `true`. A canceled test is reported as skipped, not as failed. The condition
 * must be a boolean, and `undefined` counts as false.
 */
export function assumeTrue(message: string, condition: boolean | undefined): asserts condition;
export function assumeTrue(...args: unknown[]): void {
  assumeBoolean("assumeTrue", args, true);
}

/** Cancels the test unless the condition is `false`. `undefined` counts as false. */
export function assumeFalse(condition: boolean | undefined): void;
/** Cancels the test unless the condition is `false`. `undefined` counts as false. */
export function assumeFalse(message: string, condition: boolean | undefined): void;
export function assumeFalse(...args: unknown[]): void {
  assumeBoolean("assumeFalse", args, false);
}

function assumeBoolean(name: string, args: unknown[], wanted: boolean): void {
  const message = takeMessage(name, args, "condition");
  const condition = requireBoolean(name, args[0]);
  if (condition !== wanted) throw new AssumptionViolatedException(message ?? `Assumed ${wanted}, but was ${condition}`);
}

/** Cancels the test if any value is `null` or `undefined`. */
export function assumeNotNull(...values: unknown[]): void {
  const index = values.findIndex((value) => value === null || value === undefined);
  if (index < 0) {
    warnIfTooFew("assumeNotNull", values, 1);
    for (const value of values) warnIfNotValue(value);
    return;
  }
  const which = values.length === 1 ? "a value" : `a value as argument ${index + 1}`;
  throw new AssumptionViolatedException(`Assumed ${which}, but was ${values[index]}`);
}

/** Cancels the test unless `matcher` matches `actual`. It takes the matchers that "specular" exports. */
export function assumeThat<T>(actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
/** Cancels the test unless `matcher` matches `actual`. It takes the matchers that "specular" exports. */
export function assumeThat<T>(message: string, actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
export function assumeThat(...args: unknown[]): unknown {
  const cancel = (error: unknown) => {
    throw isAssertionFailure(error) ? new AssumptionViolatedException((error as Error).message) : error;
  };
  return runBlock(
    "assumeThat(…)",
    () => Reflect.apply(assertThat, undefined, args),
    () => {},
    cancel,
  );
}

/** Cancels the test unless `error` is `null` or `undefined`. Call it from a `catch` block. */
export function assumeNoException(error: unknown): void;
/** Cancels the test unless `error` is `null` or `undefined`. Call it from a `catch` block. */
export function assumeNoException(message: string, error: unknown): void;
export function assumeNoException(...args: unknown[]): void {
  const message = takeMessage("assumeNoException", args, "error");
  const [cause] = args;
  if (cause === null || cause === undefined) return;
  const reason = `${message ?? "Assumed no exception"}: ${reasonOf(cause)}`;
  throw new AssumptionViolatedException(reason, { cause });
}
