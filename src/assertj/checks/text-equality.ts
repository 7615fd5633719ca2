import { explainDifference } from "../../assert/difference.ts";
import { pretty } from "../../equality/pretty.ts";
import { foldCase } from "../../util/fold-case.ts";
import { requireString } from "../core/arguments.ts";
import { Checks, type Nullable } from "../core/checks.ts";
import { isNull } from "../java/properties.ts";
import { WHITESPACE } from "../java/text.ts";

const SPACES = new RegExp(`[${WHITESPACE}]+`, "g");
const ALL_SPACES = new RegExp(`[${WHITESPACE}\\xa0\\u2007\\u202f]+`, "g");

export const withoutWhitespace = (text: string): string => text.replace(SPACES, "");
export const withoutNewLines = (text: string): string => text.replace(/\r?\n/g, "");

const withSingleSpaces = (text: string): string => text.replace(ALL_SPACES, " ").trim();

/** The comparisons of a string that overlook some differences. As in Java, null equals only null. */
export class TextEqualityChecks extends Checks<Nullable<string>> {
  /** The strings differ at most in case. */
  isEqualToIgnoringCase(expected: Nullable<string>): this {
    return this.#compare(expected, true, foldCase, "ignoring case");
  }

  /** The strings differ in more than case. */
  isNotEqualToIgnoringCase(other: Nullable<string>): this {
    return this.#compare(other, false, foldCase, "ignoring case");
  }

  /** The strings are equal once all whitespace is taken out. */
  isEqualToIgnoringWhitespace(expected: Nullable<string>): this {
    return this.#compare(expected, true, withoutWhitespace, "ignoring whitespace");
  }

  /** The strings differ in more than whitespace. */
  isNotEqualToIgnoringWhitespace(other: Nullable<string>): this {
    if (!isNull(this.value)) requireString(other as string);
    return this.#compare(other, false, withoutWhitespace, "ignoring whitespace");
  }

  /** The strings are equal once they are trimmed and each run of whitespace is one space. */
  isEqualToNormalizingWhitespace(expected: Nullable<string>): this {
    return this.#compare(expected, true, withSingleSpaces, "normalizing whitespace");
  }

  /** The opposite of `isEqualToNormalizingWhitespace`. */
  isNotEqualToNormalizingWhitespace(other: Nullable<string>): this {
    return this.#compare(other, false, withSingleSpaces, "normalizing whitespace");
  }

  /** Like `isEqualToNormalizingWhitespace`, but first takes out ASCII's punctuation. */
  isEqualToNormalizingPunctuationAndWhitespace(expected: Nullable<string>): this {
    const normalize = (text: string): string => withSingleSpaces(text.replace(/[!-/:-@[-`{-~]/g, ""));
    return this.#compare(expected, true, normalize, "normalizing punctuation and whitespace");
  }

  /** The strings are equal once each "\r\n" is "\n". */
  isEqualToNormalizingNewlines(expected: Nullable<string>): this {
    return this.#compare(expected, true, (text) => text.replaceAll("\r\n", "\n"), "normalizing line breaks");
  }

  /** The strings are equal once their line breaks are taken out. */
  isEqualToIgnoringNewLines(expected: Nullable<string>): this {
    return this.#compare(expected, true, withoutNewLines, "ignoring line breaks");
  }

  /** The strings are equal in Unicode's composed form, NFC. */
  isEqualToNormalizingUnicode(expected: Nullable<string>): this {
    return this.#compare(expected, true, (text) => text.normalize(), "normalizing Unicode");
  }

  /** The value is null, empty or all whitespace. */
  isBlank(): this {
    return this.ensure(withoutWhitespace(this.value ?? "") === "", "was not blank");
  }

  /** The value holds something other than whitespace. */
  isNotBlank(): this {
    return this.ensure(withoutWhitespace(this.value ?? "") !== "", "was blank");
  }

  /** The value holds some whitespace. */
  containsWhitespaces(): this {
    return this.ensure(this.#whitespace() !== "none", "did not contain whitespace");
  }

  /** The value is null, or holds no whitespace. */
  doesNotContainAnyWhitespaces(): this {
    return this.ensure(this.#whitespace() === "none", "contained whitespace");
  }

  /** The value holds whitespace, and nothing else. */
  containsOnlyWhitespaces(): this {
    return this.ensure(this.#whitespace() === "all", "did not contain only whitespace");
  }

  /** The value is null, empty, or holds something other than whitespace. */
  doesNotContainOnlyWhitespaces(): this {
    return this.ensure(this.#whitespace() !== "all", "contained only whitespace");
  }

  #whitespace(): "none" | "some" | "all" {
    const text = this.value ?? "";
    const rest = withoutWhitespace(text);
    return rest === text ? "none" : rest === "" ? "all" : "some";
  }

  #compare(expected: Nullable<string>, wanted: boolean, normalize: (text: string) => string, how: string): this {
    const [ours, theirs] = [this.value, expected].map((text) => (isNull(text) ? null : normalize(requireString(text))));
    if ((ours === theirs) === wanted) return this;
    const words = `${wanted ? "did not equal" : "equaled"} ${pretty(expected)}, ${how}`;
    return this.fail(words, explainDifference(ours, theirs), { expected, relation: wanted ? "" : "not" });
  }
}
