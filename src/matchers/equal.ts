import { explainDifference } from "../assert/difference.ts";
import { wrongKindFailure } from "../assert/kinds.ts";
import { warn, warnIfNeverEqual } from "../assert/slips.ts";
import { areEqual } from "../equality/are-equal.ts";
import type { EqualityLike } from "../equality/equality.ts";
import { pretty } from "../equality/pretty.ts";
import { isSpread, type Spread } from "../equality/spread.ts";
import { isMatcher, Matcher } from "./matcher.ts";
import { type Phrases, relationResult, warning } from "./results.ts";

/** A matcher for the numbers of a spread. `N` is `never` when the argument was typed `any`, and so may be anything. */
export type SpreadMatcher<N> = Matcher<[N] extends [never] ? unknown : N>;

const EQUALED: Phrases = ["equaled", "did not equal"];

function spreadMatcher(expected: Spread<number | bigint>, phrases: Phrases): Matcher<unknown> {
  return new Matcher((actual) => {
    const { pivot, tolerance } = expected;
    if (typeof actual !== typeof pivot) throw wrongKindFailure(actual, `was not a ${typeof pivot}`);
    const matches = expected.isWithin(actual);
    const range = (): string => `${pretty(pivot)} plus or minus ${pretty(tolerance)}`;
    return {
      matches,
      expected,
      relation: "",
      warnOfSlip() {
        if (tolerance === Infinity) warn("A tolerance of Infinity makes all numbers equal. Give a finite one.");
      },
      describe: () => `${pretty(actual)} ${phrases[matches ? 0 : 1]} ${range()}`,
    };
  });
}

/**
 * Makes the matcher for `equal` and `be`, which differ only in their words. If `expected` is a matcher, it is returned.
 */
export function equalityMatcher(expected: unknown, phrases: Phrases, spreadPhrases: Phrases): Matcher<unknown> {
  if (isMatcher(expected)) return expected;
  if (isSpread(expected)) return spreadMatcher(expected, spreadPhrases);
  return new Matcher((actual) =>
    areEqual(actual, expected)
      ? relationResult(true, phrases, expected)
      : warning(
          relationResult(false, phrases, expected, () => explainDifference(actual, expected)),
          () => warnIfNeverEqual(actual, expected),
        ),
  );
}

/**
 * Matches a value that equals `expected`. It compares by structure, or with `equality` if you give one. `expected` may
 * be a `spread`.
 * @example
 * expect({ tags: ["a"] }).should(equal({ tags: ["a"] }));
 * expect(0.1 + 0.2).should(equal(spread(0.3, 0.001)));
 */
export function equal<N extends number | bigint = never>(expected: Spread<N>): SpreadMatcher<N>;
export function equal(expected: unknown): Matcher<unknown>;
export function equal<T>(expected: unknown, equality: EqualityLike<T> | undefined): Matcher<T>;
export function equal(expected: unknown, equality?: EqualityLike<unknown>): Matcher<unknown> {
  if (equality === undefined) return equalityMatcher(expected, EQUALED, EQUALED);
  return new Matcher((actual) => relationResult(areEqual(actual, expected, equality), EQUALED, expected));
}
