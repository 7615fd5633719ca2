import { checkBoolean } from "../assert/checks.ts";
import { type AssertionResult, assertThat as assertThatMatches } from "../matchers/expect.ts";
import type { Matcher } from "../matchers/matcher.ts";

/**
 * Fails unless the matcher matches the value, or unless the condition is `true`. A reason comes first.
 * @example
 * assertThat([1, 2, 3], allOf(hasSize(3), hasItem(greaterThan(2))));
 * assertThat("the age", 3, is(3));
 * assertThat("it is positive", 3 > 0);
 */
export function assertThat<T>(actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
export function assertThat<T>(reason: string, actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
export function assertThat(reason: string, condition: boolean): void;
export function assertThat(...args: unknown[]): unknown {
  const [reason, condition] = args;
  if (args.length !== 2 || typeof reason !== "string" || typeof condition !== "boolean")
    return Reflect.apply(assertThatMatches, undefined, args);
  return checkBoolean(condition, true, reason);
}

/** Hamcrest's class of that name. */
export const MatcherAssert: { readonly assertThat: typeof assertThat } = { assertThat };
