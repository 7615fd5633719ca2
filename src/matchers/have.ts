import { andThen } from "../assert/block.ts";
import { explainDifference } from "../assert/difference.ts";
import { wrongKindFailure } from "../assert/kinds.ts";
import { warnIfNeverEqual } from "../assert/slips.ts";
import { areEqual } from "../equality/are-equal.ts";
import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { isMatcher, Matcher, type MatchResult, requireCount, reworded } from "./matcher.ts";
import { stateResult } from "./results.ts";

/** What has a number of elements. `have.length` and `have.size` each accept either name. */
export type Sized = { readonly length: Count } | { readonly size: Count };

type Count = number | (() => number);

/** What may have the property `K`. A name that is not a literal type fits any object. */
type With<K extends PropertyKey, V> = string extends K ? object : { readonly [P in K]?: V };

/** The type of `have`. */
export interface Have {
  /** Matches a value whose `length`, or else `size`, is this number. */
  length(expected: number): Matcher<Sized>;
  /** Matches a value whose `size`, or else `length`, is this number. */
  size(expected: number): Matcher<Sized>;
  /** Matches an error with exactly this message, or with one that the matcher matches. */
  message(expected: string | Matcher<string>): Matcher<{ readonly message: string }>;
  /** Matches an object that has this property, of its own or inherited. */
  property(name: PropertyKey): Matcher<object | string>;
  /** Matches an object whose property the matcher matches. */
  property<K extends PropertyKey, V>(name: K, expected: Matcher<V>): Matcher<With<K, V>>;
  /** Matches an object whose property equals `expected`. */
  property<K extends PropertyKey>(name: K, expected: unknown): Matcher<With<K, unknown>>;
}

/** "had length 3", or "had length 3 instead of expected length 2". */
function hadResult(noun: string, found: unknown, expected: unknown): MatchResult {
  const matches = found === expected;
  const instead = (): string => (matches ? "" : ` instead of expected ${noun} ${pretty(expected)}`);
  return {
    matches,
    expected,
    relation: `to have ${noun}`,
    describe: (actual) => `${pretty(actual)} had ${noun} ${pretty(found)}${instead()}`,
    details: () => explainDifference(found, expected),
  };
}

/** A class that comes from Java or Scala has a method where an array has a property. */
function countAt(actual: unknown, key: string): unknown {
  const member = peek(actual, key);
  return typeof member === "function" && member.length === 0 ? member.call(actual) : member;
}

function sizeMatcher(noun: "length" | "size", other: "length" | "size", expected: number): Matcher<Sized> {
  requireCount(`have.${noun}(…)`, expected, 0);
  return new Matcher((actual) => {
    // A function's `length` counts its parameters. A function here most likely means that the user forgot to call it.
    const found = [noun, other].map((key) => countAt(actual, key)).find((count) => typeof count === "number");
    if (found === undefined || typeof actual === "function") throw wrongKindFailure(actual, "had no length or size");
    return hadResult(noun, found, expected);
  });
}

function message(expected: string | Matcher<string>): Matcher<unknown> {
  if (isMatcher(expected)) return property("message", expected);
  if (typeof expected !== "string")
    throw new UsageError(
      `have.message(…) needs a string or a matcher, such as include(/…/), but got ${pretty(expected)}.`,
    );
  return new Matcher((actual) => {
    const found = peek(actual, "message");
    if (typeof found !== "string") throw wrongKindFailure(actual, "had no message");
    return hadResult("message", found, expected);
  });
}

function compareProperty(name: string, found: unknown, expected: unknown): MatchResult {
  const matches = areEqual(found, expected);
  const clause = (): string =>
    matches
      ? `its expected value ${pretty(expected)}`
      : `value ${pretty(found)}, instead of its expected value ${pretty(expected)}`;
  return {
    matches,
    expected,
    describe: (actual) => `The ${name} property had ${clause()}, on object ${pretty(actual)}`,
    details: () => explainDifference(found, expected),
    warnOfSlip: matches ? undefined : () => warnIfNeverEqual(found, expected),
  };
}

function property(key: PropertyKey, ...rest: unknown[]): Matcher<unknown> {
  if (key === undefined || key === null || Object(key) === key)
    throw new UsageError(`have.property(…) needs the name of a property, but got ${pretty(key)}.`);
  const [expected] = rest;
  const name = String(key);
  return new Matcher((actual) => {
    if (Object(actual) !== actual && typeof actual !== "string") throw wrongKindFailure(actual, "was not an object");
    const isPresent = key in Object(actual);
    if (rest.length === 0) return stateResult(isPresent, [`had property ${name}`, `had no property ${name}`]);
    // A misspelt name must not pass under `shouldNot`.
    if (!isPresent) throw wrongKindFailure(actual, `had no property ${name}`);
    const found = (actual as Record<PropertyKey, unknown>)[key];
    if (!isMatcher(expected)) return compareProperty(name, found, expected);
    return andThen(expected.match(found), (result) =>
      reworded(
        result,
        result.matches,
        () => `In the ${name} property, ${result.describe(found)}, on object ${pretty(actual)}`,
      ),
    );
  });
}

/**
 * Holds the matchers that read "have …".
 * @example
 * expect({ tags: ["a"] }).should(have.property("tags", have.length(1)));
 * expect(new Error("offline")).should(have.message("offline"));
 */
export const have: Have = {
  length: (expected) => sizeMatcher("length", "size", expected),
  size: (expected) => sizeMatcher("size", "length", expected),
  message,
  property,
};
