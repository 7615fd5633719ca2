import { warnIfNotValue } from "../assert/slips.ts";
import { nameOf } from "../assert/wording.ts";
import { pretty } from "../equality/pretty.ts";
import { be, type Type } from "../matchers/be.ts";
import { isMatcher, type Matcher } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import { accepting, described, equalToValue, isMissing, onlyArgument, toMatcher } from "./adapter.ts";
import type { BaseMatcher } from "./base-matcher.ts";
import { not } from "./logic.ts";

/**
 * Matches an equal value. It compares as `assertEquals` does, and `null` equals `undefined`.
 * @example
 * assertThat([1, 2], equalTo([1, 2]));
 * assertThat(undefined, nullValue());
 * assertThat("a", instanceOf(String));
 */
export function equalTo(expected: unknown): BaseMatcher<unknown>;
export function equalTo(...args: unknown[]): BaseMatcher<unknown> {
  const expected = onlyArgument("equalTo", args);
  if (isMatcher(expected)) throw new UsageError("equalTo(…) takes a value, but got a matcher. Use is(…) for that.");
  return equalToValue(expected);
}

/** The same as `equalTo`. */
export const equalToObject: typeof equalTo = equalTo;

/** Matches `null` and `undefined`. The class only helps Java's compiler, and is ignored. */
export function nullValue(_type?: Type): BaseMatcher<unknown> {
  return equalToValue(null);
}

/** Matches every value but `null` and `undefined`. The class is ignored. */
export function notNullValue(_type?: Type): BaseMatcher<unknown> {
  return not(nullValue());
}

/** Matches this very object. */
export function sameInstance(target: unknown): BaseMatcher<unknown> {
  if (isMissing(target)) return nullValue();
  return described(() => `the same instance as ${pretty(target)}`, be.theSameInstanceAs(target));
}

/** The same as `sameInstance`. */
export const theInstance: typeof sameInstance = sameInstance;

/** Matches an instance of the class. A primitive counts as an instance of its wrapper, and so of `Object`. */
export function instanceOf(type: Type): BaseMatcher<unknown> {
  const words = () => `an instance of ${nameOf(type)}`;
  return type === Object ? accepting(words, (actual) => !isMissing(actual)) : described(words, be.a(type));
}

/** The same as `instanceOf`. It does not match `null`. */
export const any: typeof instanceOf = instanceOf;

/** The same as `instanceOf`. */
export const isA: typeof instanceOf = instanceOf;

/** Matches a class that is `base` or extends it. */
export function typeCompatibleWith(base: Type): BaseMatcher<unknown> {
  const instances = instanceOf(base);
  return accepting(
    () => `a class that extends ${nameOf(base)}`,
    (actual) => typeof actual === "function" && (actual === base || instances.matches(actual.prototype)),
  );
}

/** Matches a value whose `toString()` gives this text, or a text that the matcher matches. */
export function hasToString(text: string | Matcher<string>): BaseMatcher<unknown> {
  const matcher = toMatcher(text);
  return described(
    () => `a value with the text ${matcher}`,
    matcher.compose((actual) => {
      warnIfNotValue(actual);
      return isMissing(actual) ? null : String(actual);
    }),
  );
}
