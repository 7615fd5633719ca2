import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { CharDomain, MostlyBasicDomain } from "../choices/char-domain.ts";
import { IntegerDomain } from "../choices/integer-domain.ts";
import { charDomainBetween } from "../choices/number-kinds.ts";
import { Collection, type CollectionGenerator, elementsOf } from "./collection-generator.ts";
import { type Generator, Scalar } from "./generator.ts";

export function charsOf(domain: CharDomain): Generator<string> {
  return new Scalar(
    () => domain,
    (position: number) => domain.charAt(position),
  );
}

/**
 * Characters of one UTF-16 unit, but never a lone surrogate. Most are ASCII, and they shrink toward "a". The edge cases
 * are U+0000, U+FFFF, "a", "é", a space, a line feed, a quote and a backslash.
 */
export const chars: Generator<string> = charsOf(new CharDomain([0, 0xffff]));

/** Like `chars`, but also the characters up to U+10FFFF that take two UTF-16 units, such as emoji. */
export const unicodeChars: Generator<string> = charsOf(new CharDomain([0, 0x10ffff]));

/** Printable ASCII characters, from the space to "~". The edge cases are both bounds, "a", a quote and a backslash. */
export const asciiChars: Generator<string> = charsOf(new CharDomain([0x20, 0x7e]));

/** The digits "0" to "9", as strings. The edge cases are both bounds. */
export const numericChars: Generator<string> = charsOf(new CharDomain([0x30, 0x39]));

/** Another name for `numericChars`. */
export const numericCharValues: Generator<string> = numericChars;

/** The characters in a range of code points, with both bounds but without surrogates. */
export function charsBetween(from: string, to: string): Generator<string> {
  return charsOf(charDomainBetween("charsBetween()", from, to));
}

/**
 * Strings joined from the values of a generator, or from the characters of a string. A length counts these pieces.
 * @example
 * const hashes = stringsOf("0123456789abcdef").havingLength(40);
 * check(hashes, (hash) => /^[0-9a-f]{40}$/.test(hash));
 */
export function stringsOf(pieces: Generator<string> | string): CollectionGenerator<string> {
  const generator = typeof pieces === "string" ? alphabet(pieces) : pieces;
  return new Collection({ ...elementsOf("The argument of stringsOf()", generator), build: concatenate });
}

function alphabet(text: string): Generator<string> {
  const letters = [...text];
  if (letters.length === 0) throw new UsageError('stringsOf("") has no characters to choose from.');
  const domain = Object.assign(new IntegerDomain({ min: 0, max: letters.length - 1 }, "char"), {
    positionOf: (code: number) => letters.indexOf(String.fromCodePoint(code)),
  });
  return new Scalar(
    () => domain,
    (position: number) => letters[position] as string,
  );
}

function concatenate(pieces: readonly unknown[]): string {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece !== "string") throw new UsageError(`stringsOf() joins strings, but drew ${pretty(piece)}.`);
    text += piece;
  }
  return text;
}

/** Gives one UTF-16 unit for each piece, so that the string has the length that was asked for. */
function withUnitsOf(pieces: readonly unknown[]): string {
  const text = concatenate(pieces);
  return text.length === pieces.length ? text : text.slice(0, pieces.length).replace(/[\ud800-\udbff]$/, "a");
}

/**
 * Strings of `chars`, among which a check also tries emoji. A length counts UTF-16 units, as `length` does, and is up to
 * 100 by default. A check tries the empty string first.
 */
export const strings: CollectionGenerator<string> = new Collection({
  ...elementsOf("The characters", charsOf(new MostlyBasicDomain())),
  build: withUnitsOf,
});

/** Strings of `unicodeChars`, which often hold characters of two UTF-16 units. A length counts characters. */
export const unicodeStrings: CollectionGenerator<string> = stringsOf(unicodeChars);
