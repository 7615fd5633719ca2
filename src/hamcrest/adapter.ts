// Makes Hamcrest matchers of specular's own, which do the comparing and word the failures.
import { areEqualInJava } from "../assert/java-null.ts";
import { isWrongKindFailure } from "../assert/kinds.ts";
import { warnIfNotValue } from "../assert/slips.ts";
import { messageOf } from "../assert/wording.ts";
import { pretty } from "../equality/pretty.ts";
import { equal } from "../matchers/equal.ts";
import { isMatcher, Matcher, type MatchResult, matchNow } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import { BaseMatcher, RESULT } from "./base-matcher.ts";
import type { Description } from "./description.ts";

/** Java's `null`. Every Hamcrest matcher may be given it. */
export type Missing = null | undefined;

export const isMissing = (value: unknown): value is Missing => value === null || value === undefined;

export class Adapter extends BaseMatcher<unknown> {
  readonly #words: () => string;
  readonly #matcher: Matcher<never>;

  constructor(words: () => string, matcher: Matcher<never>) {
    super();
    this.#words = words;
    this.#matcher = matcher;
  }

  matches(actual: unknown): boolean {
    return this[RESULT](actual).matches;
  }

  describeTo(description: Description): void {
    description.appendText(this.#words());
  }

  override [RESULT](actual: unknown): MatchResult {
    const result = this.#resultOf(actual);
    return {
      // A mismatch makes an assertion pass only under `not`, which any promise or uncalled function would pass too.
      ...(!result.matches && { warnOfSlip: () => warnIfNotValue(actual) }),
      ...result,
      ...(result.relation === undefined && { expected: this, relation: "" }),
    };
  }

  #resultOf(actual: unknown): MatchResult {
    try {
      return matchNow(this.#matcher, actual as never);
    } catch (error) {
      // In Hamcrest a value of the wrong type is a mismatch, which `not` turns into a match.
      if (!isWrongKindFailure(error)) throw error;
      return { matches: false, describe: () => messageOf(error) };
    }
  }
}

/** Gives one of specular's matchers the words that describe it. */
export function described(words: () => string, matcher: Matcher<never>): BaseMatcher<unknown> {
  return new Adapter(words, matcher);
}

/** Makes a matcher of a predicate that specular has no matcher for. */
export function accepting(words: () => string, accepts: (actual: unknown) => boolean): BaseMatcher<unknown> {
  const match = (actual: unknown): MatchResult => {
    const matches = accepts(actual);
    return { matches, describe: () => `${pretty(actual)} ${matches ? "was" : "was not"} ${words()}` };
  };
  return described(words, new Matcher(match));
}

/** The functions that make matchers. One of them in the place of a value has lost its brackets. */
export const factories: WeakSet<object> = new WeakSet();

function refuseFactory(value: unknown): void {
  if (typeof value === "function" && factories.has(value))
    throw new UsageError("A matcher lacks its brackets here. Call it, as in not(nullValue()).");
}

/** Matches a value that equals `expected`. */
export function equalToValue(expected: unknown): BaseMatcher<unknown> {
  refuseFactory(expected);
  if (isMissing(expected)) return accepting(() => "null", isMissing);
  const [strictly, inJava] = [equal(expected, undefined), equal(expected, areEqualInJava)];
  // Only the default equality explains a difference.
  const match = (actual: unknown) => (areEqualInJava(actual, expected) ? inJava : strictly).match(actual);
  return described(() => pretty(expected), new Matcher(match));
}

/** Most of Hamcrest's functions take a matcher, or a value that stands for `equalTo(value)`. */
export function toMatcher(given: unknown): BaseMatcher<unknown> {
  if (given instanceof BaseMatcher) return given;
  return isMatcher(given) ? described(() => "a value that the given matcher accepts", given) : equalToValue(given);
}

/** Among the arguments, one collection of matchers stands for its elements, as in Java. */
export function spreadMatchers(args: readonly unknown[]): readonly unknown[] {
  const [first] = args;
  const elements = args.length === 1 && (Array.isArray(first) || first instanceof Set) ? [...first] : [];
  return elements.length > 0 && elements.every(isMatcher) ? elements : args;
}

/** Refuses a forgotten argument, which would otherwise stand for `null`. */
export function onlyArgument(name: string, args: readonly unknown[]): unknown {
  if (args.length === 1) return args[0];
  throw new UsageError(`${name}(…) takes one value or matcher, but got ${args.length}.`);
}

export const listed = (matchers: readonly BaseMatcher<unknown>[]): string => `[${matchers.join(", ")}]`;

type Finder = Matcher<never> & { using(equality: typeof areEqualInJava): Matcher<never> };

/** Adapts a form of `contain` that looks for one part, so that `null` finds `undefined`. */
export function lookingFor(part: unknown, find: (part: unknown) => Matcher<never>): Matcher<unknown> {
  refuseFactory(part);
  const mayHoldNull = !isMatcher(part) && (part === undefined || typeof part === "object");
  return (mayHoldNull ? (find(part) as Finder).using(areEqualInJava) : find(part)) as Matcher<unknown>;
}
