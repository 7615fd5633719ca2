import { andThen } from "../assert/block.ts";
import { isWrongKindFailure } from "../assert/kinds.ts";
import { isPromise, warnIfNotValue } from "../assert/slips.ts";
import { withDetails } from "../assert/wording.ts";
import { hasMark, MATCHER } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { isPromiseLike } from "../util/guards.ts";

/** What a matcher found. */
export interface MatchResult {
  /** Whether the value matched. */
  readonly matches: boolean;
  /**
   * States a fact about the value, such as "3 was not even" or "4 was even". A negated matcher can therefore use the
   * same words. It is called only on failure.
   */
  describe(actual: unknown): string;
  /** More lines for the failure's message, such as a diff. */
  details?(): string;
  /** What the matcher looked for. It becomes the `expected` of the failure. */
  readonly expected?: unknown;
  /**
   * The words that go before `expected` in a report, such as "less than", or "" for equality. Without them, reports do
   * not list the expected and the actual value.
   */
  readonly relation?: string | undefined;
  /** The error that led to this result. It becomes the `cause` of the failure. */
  readonly cause?: unknown;
  /** Warns if any value would have given this result. It is called only when the result makes an assertion pass. */
  readonly warnOfSlip?: (() => void) | undefined;
}

/** The result is a promise only when the value is an async function that the matcher has to run. */
export type Match = MatchResult | Promise<MatchResult>;

/** A test on values of type `T`. Make one with `matcher`. */
export class Matcher<in T> {
  /** Applies the matcher. It throws a failure if the value is of a kind that the matcher cannot check. */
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

  /** Tells whether `value` matches. A value of the wrong kind does not match. */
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

/** Copies a result with its details, but with a new `matches` and sentence. */
export function reworded(result: MatchResult, matches: boolean, describe: MatchResult["describe"]): MatchResult {
  return {
    matches,
    describe,
    details: () => result.details?.() ?? "",
    expected: result.expected,
    cause: result.cause,
    warnOfSlip: result.warnOfSlip,
  };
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
    andThen(negated.match(actual), (result) => ({
      ...reworded(result, !result.matches, () => result.describe(actual)),
      relation: opposite(result.relation),
      warnOfSlip: () => warnOfMismatch(result, actual),
    })),
  );
}

/** Call it when an assertion has passed through a negation. Hardly any matcher matches a promise. */
export function warnOfMismatch(result: MatchResult, actual: unknown): void {
  if (result.warnOfSlip) result.warnOfSlip();
  else if (!result.matches && isPromise(actual)) warnIfNotValue(actual);
}

/** Negates the `relation` of a result. */
export function opposite(relation: string | undefined): string | undefined {
  if (relation === undefined) return undefined;
  return /^not( |$)/.test(relation) ? relation.slice("not ".length) : `not ${relation}`.trimEnd();
}

/** Returns the whole message of a result: its sentence and its details. */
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

export function requireCount(name: string, count: number, least: number): void {
  if (!Number.isInteger(count) || count < least)
    throw new UsageError(`${name} needs a whole number that is ${least} or more, but got ${pretty(count)}.`);
}

/** Applies a matcher where the caller cannot await it. It throws if the matcher turns out to be async. */
export function matchNow<T>(applied: Matcher<T>, value: T): MatchResult {
  const result = applied.match(value);
  if (!isPromiseLike(result)) return result;
  result.then(undefined, () => {});
  throw new UsageError("An asynchronous matcher cannot be used here. Pass it to expect(…).should(…) and await that.");
}

/**
 * Makes a matcher from a function that returns a `matchResult`.
 * @example
 * const beEven = matcher((n: number) => matchResult(n % 2 === 0, "was not even", "was even"));
 * expect(4).should(beEven);
 * assertEquals("4 was even", intercept(TestFailedError, () => expect(4).should(not(beEven))).message);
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
 * Makes the result of a custom matcher. `failure` is the message when the value should match, and `negatedFailure` when
 * it should not. specular puts the value before words that start with a lower-case letter, such as "was not even",
 * unless they start with the value already.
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
