import { warnOfEmpty } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import { isMatcher, Matcher, not as negation, requireMatcher, reworded } from "../matchers/matcher.ts";
import { Adapter, accepting, described, onlyArgument, toMatcher } from "./adapter.ts";
import { type BaseMatcher, RESULT } from "./base-matcher.ts";

/**
 * Stands for the matcher, or for `equalTo(value)`.
 * @example
 * assertThat(3, is(not(4)));
 * assertThat("Jimmy", allOf(startsWith("Ji"), endsWith("my")));
 * assertThat(3, either(lessThan(0)).or(greaterThan(2)));
 */
export function is<T>(matcher: Matcher<T>): BaseMatcher<T>;
export function is(value: unknown): BaseMatcher<unknown>;
export function is(...args: unknown[]): BaseMatcher<unknown> {
  return toMatcher(onlyArgument("is", args));
}

/** Matches what the matcher does not, or what does not equal the value. */
export function not<T>(matcher: Matcher<T>): BaseMatcher<T>;
export function not(value: unknown): BaseMatcher<unknown>;
export function not(...args: unknown[]): BaseMatcher<unknown> {
  const matcher = toMatcher(onlyArgument("not", args));
  return described(() => `not ${matcher}`, negation(matcher));
}

/** Matches every value. */
export function anything(description = "anything"): BaseMatcher<unknown> {
  return accepting(
    () => description,
    () => true,
  );
}

/** What `both` and `either` give: a matcher whose `and` and `or` give Hamcrest matchers again. */
export interface CombinableMatcher<in T> extends BaseMatcher<T> {
  and<U>(other: Matcher<U>): CombinableMatcher<T & U>;
  or<U>(other: Matcher<U>): CombinableMatcher<T & U>;
}

class Combination extends Adapter {
  override and<U>(other: Matcher<U>): CombinableMatcher<U> {
    return combine("and", [this, other]);
  }

  override or<U>(other: Matcher<U>): CombinableMatcher<U> {
    return combine("or", [this, other]);
  }
}

function combine(word: "and" | "or", args: readonly unknown[]): CombinableMatcher<unknown> {
  const [first] = args;
  const given =
    args.length === 1 && !isMatcher(first) && Symbol.iterator in Object(first) && typeof first !== "string"
      ? [...(first as Iterable<unknown>)]
      : args;
  const matchers = given.map((each) => toMatcher(requireMatcher(word === "and" ? "allOf(…)" : "anyOf(…)", each)));
  if (matchers.length === 0) warnOfEmpty("This matcher was given an empty list");
  const words = () =>
    matchers.length > 0 ? `(${matchers.join(` ${word} `)})` : word === "and" ? "anything" : "nothing";
  const joined = matchers.reduce<Matcher<unknown> | undefined>(
    (left, right) => (left ? (Matcher.prototype[word].call(left, right) as Matcher<unknown>) : right),
    undefined,
  );
  return new Combination(words, joined ?? accepting(words, () => word === "and"));
}

/** The values that each of the matchers can check. */
type Accepted<All extends Matcher<never>[]> = All[number]["match"] extends (actual: infer T) => unknown ? T : never;

/** Matches what all the matchers do. It takes them one by one or as one collection. */
export function allOf<T>(matchers: Iterable<Matcher<T>>): BaseMatcher<T>;
export function allOf<All extends Matcher<never>[]>(...matchers: All): BaseMatcher<Accepted<All>>;
export function allOf(...matchers: unknown[]): BaseMatcher<unknown> {
  return combine("and", matchers);
}

/** Matches what at least one of the matchers does. It takes them one by one or as one collection. */
export function anyOf<T>(matchers: Iterable<Matcher<T>>): BaseMatcher<T>;
export function anyOf<All extends Matcher<never>[]>(...matchers: All): BaseMatcher<Accepted<All>>;
export function anyOf(...matchers: unknown[]): BaseMatcher<unknown> {
  return combine("or", matchers);
}

/** Starts `both(a).and(b)`. */
export function both<T>(matcher: Matcher<T>): Pick<CombinableMatcher<T>, "and"> {
  return { and: (other) => combine("and", [matcher, other]) };
}

/** Starts `either(a).or(b)`. */
export function either<T>(matcher: Matcher<T>): Pick<CombinableMatcher<T>, "or"> {
  return { or: (other) => combine("or", [matcher, other]) };
}

/** Gives a matcher another description, in which `%0`, `%1` and so on stand for the values. */
export function describedAs<T>(description: string, matcher: Matcher<T>, ...values: unknown[]): BaseMatcher<T> {
  const inner = toMatcher(requireMatcher("describedAs(…)", matcher));
  const match = (actual: unknown) => {
    const result = inner[RESULT](actual);
    return reworded(result, result.matches, () => result.describe(actual));
  };
  return described(() => description.replace(/%(\d+)/g, (_, index) => pretty(values[index])), new Matcher(match));
}
