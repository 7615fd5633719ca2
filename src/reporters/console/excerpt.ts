import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Location } from "../../model/location.ts";
import { oneLine } from "../text.ts";

/** Some lines of source, and the blank text that leads up to the column below the failing one. */
interface Excerpt {
  readonly lines: readonly { readonly number: number; readonly text: string }[];
  readonly lead: string | undefined;
}

const CONTEXT = 100;
const MAX_FILE_SIZE = 20_000_000;
// It is a function because creating a pattern with Unicode properties is slow, and most runs never need it.
const wide = () =>
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

// Failures come file by file, so remembering one file is enough.
let last = { key: "", lines: [] as readonly string[] };

function linesOfFile(path: string): readonly string[] {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_FILE_SIZE) return [];
    const key = `${stats.mtimeMs} ${stats.size} ${path}`;
    if (key !== last.key) last = { key, lines: readFileSync(path, "utf8").split(/\r\n|[\n\r\u2028\u2029]/) };
    return last.lines;
  } catch {
    return [];
  }
}

const show = (text: string): string => oneLine(text.replaceAll("\t", "  "));
const start = (text: string): string => (text.length > CONTEXT * 2 ? `${text.slice(0, CONTEXT * 2)}...` : text);

/**
 * The line at a location and `around` lines on each side, without the indentation that they share. Of a very long
 * line, only the part near the column is kept.
 */
export function excerptAt(root: string, { file, line, column }: Location, around: number): Excerpt | undefined {
  const all = linesOfFile(resolve(root, file));
  const sourceOf = (number: number) => (all[number - 1] ?? "").replace(/^\ufeff/, "").trimEnd();
  if (sourceOf(line) === "") return undefined;
  let [first, last] = [Math.max(1, line - around), line + around];
  while (sourceOf(first) === "") first++;
  while (sourceOf(last) === "") last--;
  const numbers = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const indent = Math.min(...numbers.map((number) => sourceOf(number).search(/\S/)).filter((at) => at >= 0));

  const at = Math.max(indent, (column ?? 1) - 1);
  const before = sourceOf(line).slice(indent, at);
  const head = show(before.length > CONTEXT ? `...${before.slice(-CONTEXT)}` : before);
  const textOf = (number: number) =>
    number === line ? head + show(start(sourceOf(line).slice(at))) : show(start(sourceOf(number).slice(indent)));
  const lead = head.replace(/\p{M}/gu, "").replace(wide(), "  ").replace(/./gu, " ");
  return {
    lines: numbers.map((number) => ({ number, text: textOf(number) })),
    lead: column === undefined ? undefined : lead,
  };
}
