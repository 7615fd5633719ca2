import { pretty } from "../equality/pretty.ts";
import type { MatchResult } from "./matcher.ts";

/** A predicate in both polarities: `["was", "was not"]`. */
export type Phrases = readonly [holds: string, fails: string];

export const was = (what: string): Phrases => [`was ${what}`, `was not ${what}`];

export const contained = (what: string): Phrases => [`contained ${what}`, `did not contain ${what}`];

/** The result that reads "actual predicate": `[] was empty`. */
export function stateResult(matches: boolean, phrases: Phrases, details?: () => string): MatchResult {
  return { matches, describe: (actual) => `${pretty(actual)} ${phrases[matches ? 0 : 1]}`, details };
}

/** The result that reads "actual predicate expected": `2 was not less than 2`. */
export function relationResult(
  matches: boolean,
  phrases: Phrases,
  expected: unknown,
  details?: () => string,
): MatchResult {
  return {
    matches,
    describe: (actual) => `${pretty(actual)} ${phrases[matches ? 0 : 1]} ${pretty(expected)}`,
    details,
    expected,
  };
}

/** A result that is worded about `subject`, not about the value that the matcher was given. */
export function withSubject(subject: unknown, result: MatchResult): MatchResult {
  return { ...result, describe: () => result.describe(subject) };
}

/** In a collection no larger than this, a reader finds the fault unaided. */
export const SMALL_SIZE = 5;
