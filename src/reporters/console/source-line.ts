import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Location } from "../../model/location.ts";
import { oneLine } from "../text.ts";

/** A line of source, and the blank text that leads up to the column below it. */
interface SourceLine {
  readonly text: string;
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

/** The line at a location, without its indentation. Of a very long line, only the part near the column is kept. */
export function sourceLine(root: string, { file, line, column }: Location): SourceLine | undefined {
  const source = linesOfFile(resolve(root, file))[line - 1]?.replace(/^\ufeff/, "");
  if (!source?.trim()) return undefined;
  const show = (text: string) => oneLine(text).replaceAll("\t", " ");
  const at = Math.max(0, (column ?? 1) - 1);
  const before = source.slice(0, at).trimStart();
  const after = before === "" ? source.slice(at).trim() : source.slice(at).trimEnd();
  const head = show(before.length > CONTEXT ? `...${before.slice(-CONTEXT)}` : before);
  const tail = show(after.length > CONTEXT * 2 ? `${after.slice(0, CONTEXT * 2)}...` : after);
  const lead = head.replace(/\p{M}/gu, "").replace(wide(), "  ").replace(/./gu, " ");
  return { text: head + tail, lead: column === undefined ? undefined : lead };
}
