import type MagicString from "magic-string";
import type { Span } from "oxc-parser";

/** Finds a token in a stretch of source that holds only punctuation and comments. -1 when it is not there. */
export function findToken(source: string, token: string, from: number, to: number): number {
  const blanked = source.slice(from, to).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => " ".repeat(comment.length));
  const index = blanked.indexOf(token);
  return index < 0 ? -1 : from + index;
}

/**
 * Puts text round a range, inside any that was put round it before. The text is attached to the neighbouring
 * source, so it survives another edit that replaces the range itself.
 */
export function surround(edit: MagicString, { start, end }: Span, before: string, after: string): void {
  edit.appendLeft(start, before);
  edit.prependRight(end, after);
}

/** A name for code that we add, which nothing in the source can clash with. */
export function unusedName(wanted: string, text: string): string {
  return text.includes(wanted) ? unusedName(`${wanted}_`, text) : wanted;
}

/** Puts `code` in the place of some text, and keeps the line breaks in it. */
export function replaceText(start: number, end: number, code: string, edit: MagicString): void {
  edit.update(start, end, code + edit.original.slice(start, end).replace(/[^\n]/g, ""));
}
