import type { Prng } from "../../util/prng.ts";
import type { Literals } from "./constants.ts";
import type { Domain } from "./domain.ts";
import type { Notables } from "./notable.ts";

/** Names that every object inherits, and texts that read as other values. Each is tried as a whole string. */
const WORDS = [
  ...["__proto__", "constructor", "toString", "length", "null", "undefined", "true", "NaN"],
  ...["0", "-1", "007", "1e3", "1.0", " ", ".", ".."],
];
/** Pieces that mean something to a parser, or that change under a change of case or normalization. */
const PIECES = [
  ...["\r\n", "\r", "\t", "\n", "  ", "\u00a0", "\u2028", "\ufeff", "\u200d", "\0"],
  ...["e\u0301", "\u0301", "ß", "İ", "ﬁ", "Σ", "😀", "𐐀", "👩\u200d💻", "🇩🇪"],
  ...["$&", "$1", "$$", "%", "%20", "%s", "&amp;", "<b>", "{0}", "../", "//", "\\n", "\\", '""', "'", "--", "*"],
];
const SEPARATORS = [..." ,.-_/:;=&?#+@|()[]{}<>\"'\\\n"];
const DIGITS = "0123456789";
const LOWER_CASE = "abcdefghijklmnopqrstuvwxyz";
const ALPHABETS = [DIGITS, "0019", LOWER_CASE, "ab", "aAbB", " \t\n", `${LOWER_CASE}      `];
const RESEMBLANCES: readonly ((text: string) => string)[] = [
  (text) => text,
  (text) => text.toUpperCase(),
  (text) => text.toLowerCase(),
  (text) => `${text} `,
  (text) => text.slice(0, -1),
  (text) => text + text,
];

const textsOf = ({ texts }: Literals) => texts;

/**
 * The choices for a text at which a program is more likely to go wrong than at a random one. It has `min` to `max`
 * characters, all of them in the domain.
 */
export function notableText(domain: Domain, min: number, max: number, notables: Notables): number[] | undefined {
  const { prng, theme, lastText } = notables;
  notables.advance();
  const accept = (text: string) => {
    const positions = positionsOf(domain, text);
    if (!positions || positions.length > max) return undefined;
    notables.lastText = text;
    return positions;
  };
  const constant = () => notables.dealConstant(textsOf, accept);
  const piece = () => notables.deal(PIECES, accept);
  const letters = () =>
    positionsOf(domain, textOver(LOWER_CASE, 1 + prng.below(4), prng)) ?? [domain.typical(prng) as number];

  let choices = lastText !== undefined && prng.below(4) === 0 ? accept(prng.oneOf(RESEMBLANCES)(lastText)) : undefined;
  if (theme === "constants") choices ??= constant();
  if (theme !== "derived") choices ??= notables.deal(WORDS, accept);
  if (!choices) {
    const roll = prng.below(10);
    const separator = () => notables.deal(SEPARATORS, accept);
    const join = (count: number, parts: readonly (() => number[] | undefined)[]) => {
      const joined: number[] = [];
      for (let left = count; left > 0 && joined.length < max; left--)
        joined.push(...(prng.oneOf(parts)() ?? letters()));
      return joined;
    };
    if (roll < 2) choices = accept(textOver(notables.deal(ALPHABETS, String) as string, 1 + prng.below(8), prng));
    else if (roll < 4) choices = varied(constant() ?? piece(), () => join(1, [letters, separator, constant]));
    else if (roll < 5) choices = join(2 + prng.below(6), [constant, constant, separator, letters]);
    // Among few pieces, one is less likely to hide the effect of another.
    else if (roll < 8) choices = join(2 + prng.below(6), [piece, piece, piece, letters]);
    else choices = join(2 + prng.below(24), [piece, piece, piece, piece, constant, separator, letters]);
  }
  while (choices && choices.length < min) choices.push(domain.typical(prng) as number);
  return choices?.slice(0, max);

  /** The core with something after it, before it, or on both sides. */
  function varied(core: number[] | undefined, affix: () => number[]): number[] | undefined {
    const sides = prng.below(4);
    return core && [...(sides < 2 ? affix() : []), ...core, ...(sides > 0 ? affix() : [])];
  }
}

function textOver(alphabet: string, length: number, prng: Prng): string {
  let text = "";
  while (text.length < length) text += alphabet[prng.below(alphabet.length)];
  return text;
}

function positionsOf(domain: Domain, text: string): number[] | undefined {
  const positions: number[] = [];
  for (const char of text) {
    const position = domain.positionOf?.(char.codePointAt(0) as number) ?? -1;
    if (position < 0) return undefined;
    positions.push(position);
  }
  return positions;
}

/** The choice for one character that is a constant, a separator or part of a notable piece. */
export function notableChar(domain: Domain, notables: Notables): number | undefined {
  const { prng, theme } = notables;
  notables.advance();
  const accept = (text: string) => prng.oneOf(positionsOf(domain, text) ?? []);
  const constant = theme === "constants" ? notables.dealConstant(textsOf, accept) : undefined;
  return constant ?? notables.deal(theme === "derived" ? SEPARATORS : PIECES, accept);
}
