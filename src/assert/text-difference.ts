import { quote, visible } from "../equality/text.ts";
import { lineDiff } from "./line-diff.ts";

const EXCERPT_RADIUS = 20;

function excerpt(text: string, index: number): string {
  const start = Math.max(0, index - EXCERPT_RADIUS);
  const end = index + EXCERPT_RADIUS;
  return `${start > 0 ? "…" : ""}${quote(text.slice(start, end))}${end < text.length ? "…" : ""}`;
}

function codeOf(point: number): string {
  return `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Finds where two strings first differ, and quotes the text round that place. */
export function locateInText(actual: string, expected: string): { place: string; contrast: string; hint: string } {
  let index = 0;
  while (index < actual.length && actual.codePointAt(index) === expected.codePointAt(index)) index++;
  const lines = actual.slice(0, index).split("\n");
  const isMultiline = actual.includes("\n") || expected.includes("\n");
  const [left, right] = [actual.codePointAt(index), expected.codePointAt(index)];
  // Beyond ASCII, different characters may have the same glyph.
  const mayLookAlike = left !== undefined && right !== undefined && Math.max(left, right) > 0x7f;
  return {
    place: isMultiline ? `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}` : `index ${index}`,
    contrast: `${excerpt(actual, index)} instead of ${excerpt(expected, index)}`,
    hint: mayLookAlike ? `The first characters that differ are ${codeOf(left)} and ${codeOf(right)}.` : "",
  };
}

function showLine(line: string): string {
  const shown = visible(line);
  return shown.trimEnd().padEnd(shown.length, "·");
}

/** A diff of two texts' lines, with "·" for a trailing space and escapes for whatever else would not be seen. */
export function textDiff(actual: string, expected: string): string {
  return lineDiff(actual.split("\n"), expected.split("\n"), showLine);
}
