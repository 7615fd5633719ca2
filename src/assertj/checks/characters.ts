import { Checks } from "../core/checks.ts";
import { linesIn } from "../values/files.ts";
import { withoutWhitespace } from "./text-equality.ts";

/** The checks of the kinds of character in a string. */
export class CharacterChecks extends Checks<string> {
  /** The string has this many lines. A line break at the end starts no further line. */
  hasLineCount(expected: number): this {
    return this.ensurePart("line count", linesIn(this.value).length, expected);
  }

  /** The string is one or more digits, of any script. */
  containsOnlyDigits(): this {
    return this.ensure(/^\p{Nd}+$/u.test(this.value), "did not contain only digits");
  }

  /** The string has no upper-case letter. */
  isLowerCase(): this {
    return this.ensure(this.value === this.value.toLowerCase(), "was not in lower case");
  }

  /** The string has no lower-case letter. */
  isUpperCase(): this {
    return this.ensure(this.value === this.value.toUpperCase(), "was not in upper case");
  }

  /** The string has letters of both cases, or no letters. */
  isMixedCase(): this {
    const { value } = this;
    return this.ensure((value === value.toLowerCase()) === (value === value.toUpperCase()), "was not in mixed case");
  }

  /** The string is one or more ASCII letters. */
  isAlphabetic(): this {
    return this.ensure(/^[a-z]+$/i.test(this.value), "was not alphabetic");
  }

  /** The string is one or more ASCII letters and digits. */
  isAlphanumeric(): this {
    return this.ensure(/^[a-z\d]+$/i.test(this.value), "was not alphanumeric");
  }

  /** The string is one or more ASCII characters. */
  isASCII(): this {
    return this.ensure(/^\p{ASCII}+$/u.test(this.value), "was not ASCII");
  }

  /** The string is one or more hexadecimal digits. */
  isHexadecimal(): this {
    return this.ensure(/^[a-f\d]+$/i.test(this.value), "was not hexadecimal");
  }

  /** The string is one or more visible ASCII characters and spaces. */
  isPrintable(): this {
    return this.ensure(/^[ -~]+$/.test(this.value), "was not printable");
  }

  /** The string is one or more visible ASCII characters. */
  isVisible(): this {
    return this.ensure(/^[!-~]+$/.test(this.value), "was not visible");
  }

  /** The string is Base64, with or without its padding. */
  isBase64(): this {
    const { value } = this;
    const { length } = value.replace(/={1,2}$/, "");
    const isPaddedRight = length === value.length ? length % 4 !== 1 : value.length % 4 === 0;
    return this.ensure(/^[a-z\d+/]*={0,2}$/i.test(value) && isPaddedRight, "was not Base64");
  }

  /** The first character, if any, is no whitespace. */
  doesNotStartWithWhitespaces(): this {
    const first = this.value.slice(0, 1);
    return this.ensure(withoutWhitespace(first) === first, "started with whitespace");
  }

  /** The last character, if any, is no whitespace. */
  doesNotEndWithWhitespaces(): this {
    const last = this.value.slice(-1);
    return this.ensure(withoutWhitespace(last) === last, "ended with whitespace");
  }
}
