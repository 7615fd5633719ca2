import { wrongKindFailure } from "../assert/kinds.ts";
import { pretty } from "../equality/pretty.ts";
import { have } from "../matchers/have.ts";
import { type Matcher, requireMatcher } from "../matchers/matcher.ts";
import { endWith, fullyMatch, include, startWith } from "../matchers/strings.ts";
import { UsageError } from "../model/errors.ts";
import { foldCase } from "../util/fold-case.ts";
import { javaPattern } from "../util/java-pattern.ts";
import { accepting, described, isMissing, type Missing, toMatcher } from "./adapter.ts";
import type { BaseMatcher } from "./base-matcher.ts";

/** A matcher of strings. `null` never matches it. */
export type TextMatcher = BaseMatcher<string | Missing>;

function requireText(name: string, text: unknown): string {
  if (typeof text === "string") return text;
  throw new UsageError(`${name}(…) needs a string, but got ${pretty(text)}.`);
}

function textMatcher(words: string, accepts: (text: string) => boolean): TextMatcher {
  return accepting(
    () => words,
    (actual) => typeof actual === "string" && accepts(actual),
  );
}

function substring(name: string, words: string, matcherOf: (part: string) => Matcher<string>) {
  return (part: string): TextMatcher =>
    described(() => `a string ${words} ${pretty(part)}`, matcherOf(requireText(name, part)));
}

function substringIgnoringCase(name: string, words: string, matcherOf: (part: string) => Matcher<string>) {
  return (part: string): TextMatcher => {
    const matcher = matcherOf(requireText(name, part).toLowerCase());
    return textMatcher(`a string ${words} ${pretty(part)}, ignoring case`, (text) => matcher.test(text.toLowerCase()));
  };
}

/**
 * Matches a string that holds this text.
 * @example
 * assertThat("Jimmy", containsString("imm"));
 * assertThat("Jimmy", equalToIgnoringCase("JIMMY"));
 * assertThat("abc123", matchesPattern("[a-z]+\\d+"));
 */
export const containsString: (part: string) => TextMatcher = substring("containsString", "containing", include);
/** Matches a string that starts with this text. */
export const startsWith: typeof containsString = substring("startsWith", "starting with", startWith);
/** Matches a string that ends with this text. */
export const endsWith: typeof containsString = substring("endsWith", "ending with", endWith);
/** Like `containsString`, in any case. */
export const containsStringIgnoringCase: typeof containsString = substringIgnoringCase(
  "containsStringIgnoringCase",
  "containing",
  include,
);
/** Like `startsWith`, in any case. */
export const startsWithIgnoringCase: typeof containsString = substringIgnoringCase(
  "startsWithIgnoringCase",
  "starting with",
  startWith,
);
/** Like `endsWith`, in any case. */
export const endsWithIgnoringCase: typeof containsString = substringIgnoringCase(
  "endsWithIgnoringCase",
  "ending with",
  endWith,
);

/** Matches the same text in any case. */
export function equalToIgnoringCase(expected: string): TextMatcher {
  const wanted = foldCase(requireText("equalToIgnoringCase", expected));
  return textMatcher(`${pretty(expected)}, ignoring case`, (text) => foldCase(text) === wanted);
}

/** Java's `\s` knows only the white space of ASCII. */
const compressed = (text: string): string => text.replace(/[ \t-\r]+/g, " ").replace(/^ | $/g, "");

/** Matches the same text, where each run of white space counts as one space, and as none at either end. */
export function equalToCompressingWhiteSpace(expected: string): TextMatcher {
  const wanted = compressed(requireText("equalToCompressingWhiteSpace", expected));
  return textMatcher(`${pretty(expected)}, compressing white space`, (text) => compressed(text) === wanted);
}

/** The older name of `equalToCompressingWhiteSpace`. */
export const equalToIgnoringWhiteSpace: typeof equalToCompressingWhiteSpace = equalToCompressingWhiteSpace;

/** Matches "". */
export function emptyString(): TextMatcher {
  return textMatcher("an empty string", (text) => text === "");
}

/** Matches "", `null` and `undefined`. */
export function emptyOrNullString(): TextMatcher {
  return accepting(
    () => "null or an empty string",
    (actual) => (actual ?? "") === "",
  );
}

/** The older name of `emptyString`. */
export const isEmptyString: typeof emptyString = emptyString;
/** The older name of `emptyOrNullString`. */
export const isEmptyOrNullString: typeof emptyOrNullString = emptyOrNullString;

/** Matches a string that holds nothing but white space. */
export function blankString(): TextMatcher {
  return textMatcher("a blank string", (text) => compressed(text) === "");
}

/** Matches a blank string, `null` and `undefined`. */
export function blankOrNullString(): TextMatcher {
  return accepting(
    () => "null or a blank string",
    (actual) => isMissing(actual) || blankString().matches(actual),
  );
}

/** Matches a string that the pattern matches from its start to its end. */
export function matchesPattern(pattern: string | RegExp): TextMatcher {
  const regex = pattern instanceof RegExp ? pattern : javaPattern(requireText("matchesPattern", pattern));
  return described(() => `a string matching ${regex}`, fullyMatch(regex));
}

/** The same as `matchesPattern`. */
export const matchesRegex: typeof matchesPattern = matchesPattern;

/** Matches a string in which each of the texts starts later than the one before it. */
export function stringContainsInOrder(...parts: string[] | [Iterable<string>]): TextMatcher {
  const given = parts.length === 1 && typeof parts[0] === "object" && parts[0] !== null ? [...parts[0]] : parts;
  const texts = given.map((part) => requireText("stringContainsInOrder", part));
  return textMatcher(`a string containing ${pretty(texts)} in order`, (text) => {
    let from = 0;
    return texts.every((part) => {
      from = text.indexOf(part, from) + 1;
      return from > 0;
    });
  });
}

/** Matches a string of this length, or of a length that the matcher matches. */
export function hasLength(length: number | Matcher<number>): TextMatcher {
  const matcher =
    typeof length === "number"
      ? have.length(length)
      : have.property("length", toMatcher(requireMatcher("hasLength(…)", length)));
  return described(
    () => `a string of length ${toMatcher(length)}`,
    matcher.compose((actual) => {
      if (typeof actual !== "string") throw wrongKindFailure(actual, "was not a string");
      return actual;
    }),
  );
}
