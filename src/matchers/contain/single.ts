// The forms of `contain` that look for one element, key or value.

import { explainDifference } from "../../assert/difference.ts";
import { elementsOf, entriesOf, isMap, isWrongKindFailure, rereadable } from "../../assert/kinds.ts";
import { warn, warnIfNeverAmong } from "../../assert/slips.ts";
import { areEqual } from "../../equality/are-equal.ts";
import type { Comparison } from "../../equality/equality.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { isMatcher, type Matcher, type MatchResult, matchNow } from "../matcher.ts";
import { contained, relationResult, SMALL_SIZE, warning, withSubject } from "../results.ts";
import { type MatcherWithUsing, withUsing } from "./using.ts";

/**
 * Looks for a part that `wanted` matches. A part of the wrong kind fails the assertion only if no other part matches.
 */
function findMatch(noun: string, parts: readonly unknown[], wanted: Matcher<unknown>): MatchResult {
  const article = noun === "element" ? "an" : "a";
  const mismatches: [unknown, MatchResult][] = [];
  let wrongKind: unknown;
  for (const part of parts) {
    try {
      const result = matchNow(wanted, part);
      if (result.matches)
        return {
          matches: true,
          describe: (actual) => `${pretty(actual)} contained ${article} ${noun} that matched: ${result.describe(part)}`,
        };
      if (mismatches.length < SMALL_SIZE) mismatches.push([part, result]);
    } catch (error) {
      if (!isWrongKindFailure(error)) throw error;
      wrongKind ??= error;
    }
  }
  if (wrongKind) throw wrongKind;
  const more = parts.length > mismatches.length ? [`and ${parts.length - mismatches.length} more`] : [];
  return {
    matches: false,
    describe: (actual) => `${pretty(actual)} did not contain ${article} ${noun} that matched`,
    details: () => [...mismatches.map(([part, result]) => result.describe(part)), ...more].join("\n"),
  };
}

function findPart(noun: string, parts: readonly unknown[], wanted: unknown, same?: Comparison): MatchResult {
  if (!isMatcher(wanted)) {
    const matches = parts.some((part) => (same ?? areEqual)(part, wanted));
    if (matches) return relationResult(true, contained(noun), wanted);
    const result = relationResult(false, contained(noun), wanted, () => explainLookAlike(parts, wanted));
    return warning(result, () => warnIfNeverAmong(parts, wanted));
  }
  if (same)
    throw new UsageError(
      "using(…) has no effect on a matcher. Give the equality to the matcher: equal(value, equality).",
    );
  return findMatch(noun, parts, wanted);
}

function explainLookAlike(parts: readonly unknown[], wanted: unknown): string {
  const printed = pretty(wanted);
  const at = parts.slice(0, 1000).findIndex((part) => pretty(part) === printed);
  return at < 0 ? "" : `The one at index ${at} prints alike.\n${explainDifference(parts[at], wanted)}`.trimEnd();
}

/** Says why a collection of this kind can never hold `wanted`, if it cannot. */
function whyNeverFound(collection: unknown, wanted: unknown): string | undefined {
  if (isMap(collection) && !Array.isArray(wanted))
    return "The elements of a Map are [key, value] pairs, so this check cannot fail. Use contain.key or contain.value.";
  if (typeof collection === "string" && typeof wanted !== "string")
    return "The elements of a string are characters, so this check cannot fail. Use include, with a string or a RegExp.";
  return undefined;
}

export function element(wanted: unknown): MatcherWithUsing {
  return withUsing((actual, same) => {
    // Looking for a whole word among the characters would never find it, and so always pass under `shouldNot`.
    if (typeof actual === "string" && typeof wanted === "string" && [...wanted].length !== 1 && !same)
      return relationResult(actual.includes(wanted), contained("substring"), wanted);
    const collection = rereadable(actual as Iterable<unknown>);
    const result = withSubject(collection, findPart("element", elementsOf(collection), wanted, same));
    const advice = result.matches || same || isMatcher(wanted) ? undefined : whyNeverFound(actual, wanted);
    return advice ? warning(result, () => warn(advice)) : result;
  });
}

export function containEntryPart(noun: "key" | "value"): (wanted: unknown) => MatcherWithUsing {
  return (wanted) =>
    withUsing((actual, same) => {
      if (noun === "key" && !same && isMap(actual) && actual.has(wanted))
        return relationResult(true, contained(noun), wanted);
      const parts = entriesOf(actual).map((entry) => entry[noun === "key" ? 0 : 1]);
      // An object's keys are strings, even those written as numbers.
      const isNumericKey = noun === "key" && typeof wanted === "number" && !isMap(actual);
      return findPart(noun, parts, isNumericKey ? String(wanted) : wanted, same);
    });
}
