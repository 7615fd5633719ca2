import { andThen } from "../assert/block.ts";
import { isWrongKindFailure } from "../assert/kinds.ts";
import { withDetails } from "../assert/wording.ts";
import { hasMark, MATCHER } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { isPromiseLike } from "../util/guards.ts";

/** What a matcher found. */
export interface MatchResult {
  readonly matches: boolean;
  /**
   * States what is so, whichever way the match went: "3 was not even", "4 was even". A negated matcher can
   * therefore use the same words. It is called only on failure.
   */
  describe(actual: unknown): string;
  /** More lines for the failure's message, such as a diff. */
  details?(): string;
  readonly expected?: unknown;
  readonly cause?: unknown;
}

/** A result is late only when the value is an async function that the matcher has to run. */
export type Match = MatchResult | Promise<MatchResult>;

/** A test on values of type `T`. Make one with `matcher`. */
export class Matcher<in T> {
  /** Applies the matcher. It throws a failure if the value is of a kind that the matcher cannot judge. */
  readonly match: (actual: T) => Match;

  constructor(match: (actual: T) => Match) {
    this.match = match;
  }

  /** Matches when both do. `other` is not tried if this one does not match. */
  and<U>(other: Matcher<U>): Matcher<T & U> {
    return join(this, requireMatcher("and(…)", other), true);
  }

  /** Matches when either does. `other` is not tried if this one matches. */
  or<U>(other: Matcher<U>): Matcher<T & U> {
    return join(this, requireMatcher("or(…)", other), false);
  }

  /** Matches the values for which `select` gives something that this matcher matches. */
  compose<U>(select: (value: U) => T): Matcher<U> {
    return new Matcher((value) => {
      const part = select(value);
      return andThen(this.match(part), (result) => reworded(result, result.matches, () => result.describe(part)));
    });
  }

  /** Whether `value` matches. One of the wrong kind does not. */
  test(value: T): boolean {
    try {
      return matchNow(this, value).matches;
    } catch (error) {
      if (isWrongKindFailure(error)) return false;
      throw error;
    }
  }

  get [MATCHER](): true {
    return true;
  }
}

/** A result with the details of another, under a new verdict or sentence. */
export function reworded(result: MatchResult, matches: boolean, describe: MatchResult["describe"]): MatchResult {
  return { matches, describe, details: () => result.details?.() ?? "", expected: result.expected, cause: result.cause };
}

function join<T, U>(first: Matcher<T>, second: Matcher<U>, needsBoth: boolean): Matcher<T & U> {
  return new Matcher((actual) =>
    andThen(first.match(actual), (left) => {
      if (left.matches !== needsBoth) return left;
      return andThen(second.match(actual), (right) =>
        reworded(right, right.matches, () => {
          const word = needsBoth && !right.matches ? "but" : "and";
          return `${left.describe(actual)}, ${word} ${right.describe(actual).replace(/^(The|In|Expected|No) /, lower)}`;
        }),
      );
    }),
  );
}

const lower = (text: string): string => text.toLowerCase();

/** Matches when `negated` does not. A value of the wrong kind matches neither. */
export function not<T>(negated: Matcher<T>): Matcher<T> {
  requireMatcher("not(…)", negated);
  return new Matcher((actual) =>
    andThen(negated.match(actual), (result) => reworded(result, !result.matches, () => result.describe(actual))),
  );
}

/** A result's whole message. */
export function explain(result: MatchResult, actual: unknown): string {
  return withDetails(result.describe(actual), result.details?.() ?? "");
}

export function isMatcher(value: unknown): value is Matcher<unknown> {
  return hasMark(value, MATCHER);
}

export function requireMatcher<M>(what: string, value: M): M {
  if (isMatcher(value)) return value;
  const fix = typeof value === "function" ? "Call it, or wrap it in matcher(…)" : "To compare, use equal(…)";
  throw new UsageError(`${what} needs a matcher, but got ${pretty(value)}. ${fix}.`);
}

/** Applies a matcher where there is no way to wait for it. */
export function matchNow<T>(applied: Matcher<T>, value: T): MatchResult {
  const result = applied.match(value);
  if (!isPromiseLike(result)) return result;
  result.then(undefined, () => {});
  throw new UsageError("An asynchronous matcher cannot be used here. Pass it to expect(…).should(…) and await that.");
}

/**
 * Makes a matcher of a function.
 * @example
 * const beEven = matcher((n: number) => matchResult(n % 2 === 0, "was not even", "was even"));
 */
export function matcher<T>(match: (actual: T) => MatchResult): Matcher<T> {
  if (typeof match !== "function") throw new UsageError(`matcher(…) needs a function, but got ${pretty(match)}.`);
  return new Matcher((actual) => {
    const result = match(actual);
    if (typeof peek(result, "matches") === "boolean" && typeof result.describe === "function") return result;
    throw new UsageError(`A matcher must return matchResult(…), but this one returned ${pretty(result)}.`);
  });
}

/** Words, or a function that gives them on failure. */
export type Words = string | (() => string);

/**
 * The result of a custom matcher. Words that start with a lower-case letter ("was not even") are put after the
 * value, unless they start with the value already; other words stand as they are.
 */
export function matchResult(matches: boolean, failure: Words, negatedFailure: Words): MatchResult {
  if (typeof matches !== "boolean")
    throw new UsageError(`matchResult(…) needs a boolean first, but got ${pretty(matches)}.`);
  return {
    matches,
    describe(actual) {
      const words = (matches ? negatedFailure : failure) ?? (matches ? "matched" : "did not match");
      const text = typeof words === "function" ? words() : words;
      const subject = pretty(actual);
      const hasSubject = text.startsWith(`${typeof actual === "string" ? actual : subject} `);
      return /^\p{Ll}/u.test(text) && !hasSubject ? `${subject} ${text}` : text;
    },
  };
}
