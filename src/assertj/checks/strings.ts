import { pretty } from "../../equality/pretty.ts";
import { fullyMatch, include } from "../../matchers/strings.ts";
import { atLeastOne, requireString, type Several, several } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import type { Consumer } from "../core/consumers.ts";
import { type Pattern, regExpOf } from "../java/patterns.ts";
import { format } from "../java/text.ts";
import { ObjectChecks } from "./objects.ts";
import { withoutNewLines, withoutWhitespace } from "./text-equality.ts";

type Normalize = (text: string) => string;

const asItIs: Normalize = (text) => text;
const lowerCased: Normalize = (text) => text.toLowerCase();

/** The checks of what a string holds. A pattern is a RegExp, or a string in Java's syntax. */
export class StringChecks extends Checks<string> {
  /** The string equals the text that `format` and `args` make. */
  isEqualTo(template: string, ...args: unknown[]): this {
    new ObjectChecks(this.state).isEqualTo(format(requireString(template), args));
    return this;
  }

  /** The string holds each of the texts. */
  contains(...texts: Several<string>): this {
    return this.#holdsEach(texts, true, asItIs, "");
  }

  /** The string holds the text, in any case. */
  containsIgnoringCase(text: string): this {
    return this.#holdsEach([text], true, lowerCased, ", ignoring case,");
  }

  /** The string holds each of the texts, once whitespace is taken out of both. */
  containsIgnoringWhitespaces(...texts: string[]): this {
    return this.#holdsEach(texts, true, withoutWhitespace, ", ignoring whitespace,");
  }

  /** The string holds each of the texts, once line breaks are taken out of both. */
  containsIgnoringNewLines(...texts: string[]): this {
    return this.#holdsEach(texts, true, withoutNewLines, ", ignoring line breaks,");
  }

  /** The string holds none of the texts. */
  doesNotContain(...texts: Several<string>): this {
    return this.#holdsEach(texts, false, asItIs, "");
  }

  /** The string holds none of the texts, in any case. */
  doesNotContainIgnoringCase(...texts: string[]): this {
    return this.#holdsEach(texts, false, lowerCased, ", ignoring case,");
  }

  /** The string holds at least one of the texts. */
  containsAnyOf(...texts: string[]): this {
    return this.ensure(
      textsOf(texts).some((text) => this.#indexOf(text) >= 0),
      "did not contain any of",
      texts,
    );
  }

  /** The text starts at exactly one place in the string. */
  containsOnlyOnce(text: string): this {
    const first = this.#indexOf(requireString(text));
    this.ensure(first >= 0, "did not contain", text);
    return this.ensure(
      first === this.value.length || this.#indexOf(text, first + 1) < 0,
      "contained more than once",
      text,
    );
  }

  /** The string holds the texts in this order, with nothing between them. */
  containsSequence(...texts: Several<string>): this {
    return this.contains(textsOf(texts).join(""));
  }

  /** The string holds the texts in this order, with anything between them. */
  containsSubsequence(...texts: Several<string>): this {
    const wanted = textsOf(texts);
    let from = 0;
    for (const text of wanted) {
      const at = this.#indexOf(text, from);
      if (at < 0)
        this.fail(`did not contain ${pretty(wanted)} in order`, `Missing from index ${from}: ${pretty(text)}`, {
          expected: wanted,
        });
      from = at + text.length;
    }
    return this;
  }

  /** `text` holds the string. */
  isSubstringOf(text: string): this {
    return this.ensure(this.#indexOf(this.value, 0, requireString(text)) >= 0, "was not part of", text);
  }

  /** The string starts with the text. */
  startsWith(prefix: string): this {
    return this.ensure(this.#hasEnd("start", prefix, asItIs), "did not start with", prefix);
  }

  /** The string starts with the text, in any case. */
  startsWithIgnoringCase(prefix: string): this {
    return this.ensure(this.#hasEnd("start", prefix, lowerCased), "did not start, ignoring case, with", prefix);
  }

  /** The string does not start with the text. */
  doesNotStartWith(prefix: string): this {
    return this.ensure(!this.#hasEnd("start", prefix, asItIs), "started with", prefix);
  }

  /** The string does not start with the text, in any case. */
  doesNotStartWithIgnoringCase(prefix: string): this {
    return this.ensure(!this.#hasEnd("start", prefix, lowerCased), "started, ignoring case, with", prefix);
  }

  /** The string ends with the text. */
  endsWith(suffix: string): this {
    return this.ensure(this.#hasEnd("end", suffix, asItIs), "did not end with", suffix);
  }

  /** The string ends with the text, in any case. */
  endsWithIgnoringCase(suffix: string): this {
    return this.ensure(this.#hasEnd("end", suffix, lowerCased), "did not end, ignoring case, with", suffix);
  }

  /** The string does not end with the text. */
  doesNotEndWith(suffix: string): this {
    return this.ensure(!this.#hasEnd("end", suffix, asItIs), "ended with", suffix);
  }

  /** The string does not end with the text, in any case. */
  doesNotEndWithIgnoringCase(suffix: string): this {
    return this.ensure(!this.#hasEnd("end", suffix, lowerCased), "ended, ignoring case, with", suffix);
  }

  /** The pattern matches the whole string. */
  matches(pattern: Pattern): this {
    return this.should(fullyMatch(regExpOf(pattern)));
  }

  /** The pattern does not match the whole string. */
  doesNotMatch(pattern: Pattern): this {
    return this.shouldNot(fullyMatch(regExpOf(pattern)));
  }

  /** The pattern matches some part of the string. */
  containsPattern(pattern: Pattern): this {
    return this.should(include(regExpOf(pattern)));
  }

  /** The pattern matches no part of the string. */
  doesNotContainPattern(pattern: Pattern): this {
    return this.shouldNot(include(regExpOf(pattern)));
  }

  /** The pattern matches the whole string, and the block of assertions passes for the match. */
  matchesSatisfying(pattern: Pattern, requirements: Consumer<RegExpExecArray>): this {
    const { source, flags } = regExpOf(pattern);
    const whole = new RegExp(`(?<![^])(?:${source})(?![^])`, flags);
    return this.matches(pattern).containsPatternSatisfying(whole, requirements);
  }

  /** The pattern matches some part of the string, and the block of assertions passes for the first match. */
  containsPatternSatisfying(pattern: Pattern, requirements: Consumer<RegExpExecArray>): this {
    this.containsPattern(pattern);
    const match = this.state.next(new RegExp(regExpOf(pattern)).exec(this.value));
    return this.once(new ObjectChecks<RegExpExecArray>(match).satisfies(requirements), () => {});
  }

  /** With a comparator, this compares each stretch of the string that is as long as `part`. */
  #indexOf(part: string, from = 0, whole = this.value): number {
    const { equals } = this.state;
    if (!equals) return whole.indexOf(part, from);
    for (let at = from; at + part.length <= whole.length; at++)
      if (equals(whole.slice(at, at + part.length), part)) return at;
    return -1;
  }

  #hasEnd(end: "start" | "end", given: string, normalize: Normalize): boolean {
    const [whole, part] = [normalize(this.value), normalize(requireString(given))];
    const stretch =
      end === "start" ? whole.slice(0, part.length) : whole.slice(Math.max(0, whole.length - part.length));
    return this.#indexOf(part, 0, stretch) === 0;
  }

  #holdsEach(texts: Several<string>, wanted: boolean, normalize: Normalize, how: string): this {
    const whole = normalize(this.value);
    const wrong = textsOf(texts).filter((text) => this.#indexOf(normalize(text), 0, whole) >= 0 !== wanted);
    const words = (wanted ? "did not contain" : "contained") + how;
    return this.ensure(wrong.length === 0, words, wrong.length === 1 ? wrong[0] : wrong);
  }
}

function textsOf(texts: Several<string>): string[] {
  return atLeastOne(several(texts)).map(requireString);
}
