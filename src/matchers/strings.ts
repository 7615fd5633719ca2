import { wrongKindFailure } from "../assert/kinds.ts";
import { warnOfEmpty } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { Matcher, type MatchResult } from "./matcher.ts";
import { type Phrases, relationResult } from "./results.ts";

/** A matcher for strings that can also check what a regular expression captured. */
export interface StringMatcher extends Matcher<string> {
  /** Also compares the first capturing groups. `undefined` stands for a group that took no part in the match. */
  withGroups(...groups: (string | undefined)[]): Matcher<string>;
}

interface StringCheck {
  readonly name: string;
  readonly anchors: readonly ("start" | "end")[];
  readonly regex: Phrases;
  /** How a string argument is looked for. Without this it is the source of a regular expression. */
  readonly literal?: { readonly phrases: Phrases; holds(text: string, part: string): boolean };
}

function stringOnlyMatcher(match: (text: string) => MatchResult): Matcher<string> {
  return new Matcher((actual) => {
    if (typeof actual !== "string") throw wrongKindFailure(actual, "was not a string");
    return match(actual);
  });
}

/**
 * Copies a RegExp without the state of `g` and `y`, and anchors it. It avoids `^` and `$`, because the `m` flag changes
 * them.
 */
function anchored({ source, flags }: RegExp, { anchors }: StringCheck): RegExp {
  const end = anchors.includes("end") ? "(?![\\s\\S])" : "";
  return new RegExp(`(?:${source})${end}`, flags.replace(/[gy]/g, "") + (anchors.includes("start") ? "y" : ""));
}

function regexMatcher(check: StringCheck, regex: RegExp, groups: readonly (string | undefined)[]): Matcher<string> {
  return stringOnlyMatcher((text) => {
    const found = anchored(regex, check).exec(text);
    const result = relationResult(found !== null, check.regex, regex);
    if (!found || groups.length === 0) return result;
    const wrong = groups.findIndex((group, index) => index + 1 >= found.length || found[index + 1] !== group);
    const rest = (): string => {
      if (wrong < 0) return ` and group ${groups.map((group) => pretty(group)).join(", ")}`;
      const place = groups.length > 1 ? ` at index ${wrong}` : "";
      return `, but ${pretty(found[wrong + 1])} did not match group ${pretty(groups[wrong])}${place}`;
    };
    return { matches: wrong < 0, expected: regex, describe: () => result.describe(text) + rest() };
  });
}

function stringMatcher(check: StringCheck, pattern: string | RegExp): StringMatcher {
  if (typeof pattern !== "string" && Object.prototype.toString.call(pattern) !== "[object RegExp]")
    throw new UsageError(`${check.name}(…) needs a string or a RegExp, but got ${pretty(pattern)}.`);
  const { literal } = check;
  if (literal && pattern === "") warnOfEmpty(`${check.name}(…) was given an empty string`);
  const plain =
    literal && typeof pattern === "string"
      ? stringOnlyMatcher((text) => relationResult(literal.holds(text, pattern), literal.phrases, pattern))
      : regexMatcher(check, new RegExp(pattern), []);
  return Object.assign(plain, {
    withGroups(...groups: (string | undefined)[]): Matcher<string> {
      if (groups.length === 0) throw new UsageError("withGroups(…) needs the text of at least one group.");
      return regexMatcher(check, new RegExp(pattern), groups);
    },
  });
}

const MATCHED = "a substring that matched the regular expression";

const START: StringCheck = {
  name: "startWith",
  anchors: ["start"],
  regex: [`started with ${MATCHED}`, `did not start with ${MATCHED}`],
  literal: {
    phrases: ["started with substring", "did not start with substring"],
    holds: (text, part) => text.startsWith(part),
  },
};

const END: StringCheck = {
  name: "endWith",
  anchors: ["end"],
  regex: [`ended with ${MATCHED}`, `did not end with ${MATCHED}`],
  literal: {
    phrases: ["ended with substring", "did not end with substring"],
    holds: (text, part) => text.endsWith(part),
  },
};

const ANYWHERE: StringCheck = {
  name: "include",
  anchors: [],
  regex: ["included substring that matched regex", "did not include substring that matched regex"],
  literal: { phrases: ["included substring", "did not include substring"], holds: (text, part) => text.includes(part) },
};

const WHOLE: StringCheck = {
  name: "fullyMatch",
  anchors: ["start", "end"],
  regex: ["fully matched the regular expression", "did not fully match the regular expression"],
};

/** Matches a string that starts with this text, or with a match of this expression. */
export function startWith(prefix: string | RegExp): StringMatcher {
  return stringMatcher(START, prefix);
}

/** Matches a string that ends with this text, or with a match of this expression. */
export function endWith(suffix: string | RegExp): StringMatcher {
  return stringMatcher(END, suffix);
}

/** Matches a string that holds this text, or a match of this expression. */
export function include(part: string | RegExp): StringMatcher {
  return stringMatcher(ANYWHERE, part);
}

/**
 * Matches a string that this regular expression matches from start to end. A string argument is read as a regular
 * expression.
 * @example
 * expect("v1.20").should(startWith("v").and(include(".")));
 * expect("v1.20").should(fullyMatch(/v(\d+)\.(\d+)/).withGroups("1", "20"));
 */
export function fullyMatch(pattern: string | RegExp): StringMatcher {
  return stringMatcher(WHOLE, pattern);
}
