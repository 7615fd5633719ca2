import { pretty } from "../equality/pretty.ts";
import type { MatchResult } from "./matcher.ts";

/** The words for a match and for a mismatch, such as `["was", "was not"]`. */
export type Phrases = readonly [holds: string, fails: string];

export const was = (what: string): Phrases => [`was ${what}`, `was not ${what}`];

export const contained = (what: string): Phrases => [`contained ${what}`, `did not contain ${what}`];

/** Makes a result that mentions only the actual value, as in `[] was empty`. */
export function stateResult(matches: boolean, phrases: Phrases, details?: () => string): MatchResult {
  return { matches, describe: (actual) => `${pretty(actual)} ${phrases[matches ? 0 : 1]}`, details };
}

/** Makes a result that mentions the actual and the expected value, as in `2 was not less than 2`. */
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
    relation: relationOf(phrases),
  };
}

/** Turns "was not less than" into "less than", and "did not contain" into "to contain". */
function relationOf(phrases: Phrases): string {
  const fails = phrases[1];
  if (fails === "did not equal" || fails === "was not equal to") return "";
  if (fails.startsWith("did not")) return `to${fails.slice("did not".length)}`;
  return fails.startsWith("was not") ? fails.slice("was not ".length) : fails;
}

/** Copies a result, so that its sentence shows `subject` in place of the value that the matcher was given. */
export function withSubject(subject: unknown, result: MatchResult): MatchResult {
  return { ...result, describe: () => result.describe(subject) };
}

/** Gives a new result its `warnOfSlip`. It changes the result, since a copy would cost more than the whole match. */
export function warning(result: MatchResult, warnOfSlip: () => void): MatchResult {
  (result as { warnOfSlip?: () => void }).warnOfSlip = warnOfSlip;
  return result;
}

/** In a collection no larger than this, a reader finds the wrong element without help. */
export const SMALL_SIZE = 5;
