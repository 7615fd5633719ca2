import { diffArrays } from "diff/lib/diff/array.js";
import { clip } from "../equality/text.ts";

const MAX_WIDTH = 300;
const CONTEXT = 3;
const MAX_SHOWN = 100;
// The diff takes time in proportion to lines × edits. A limit on edits, unlike one on time, gives the same message on
// every machine.
const MAX_WORK = 5_000_000;
const MAX_EDITS = 500;

type Show = (line: string) => string;

interface Chunk {
  readonly mark: "- " | "+ " | "  ";
  readonly lines: readonly string[];
}

function changedChunks(expected: string[], actual: string[]): Chunk[] {
  // The lines at either end differ, so one line on each side needs no search.
  if (expected.length === 1 && actual.length === 1)
    return [
      { mark: "- ", lines: expected },
      { mark: "+ ", lines: actual },
    ];
  const maxEditLength = Math.min(MAX_EDITS, Math.ceil(MAX_WORK / (expected.length + actual.length + 1)));
  const changes = diffArrays(expected, actual, { maxEditLength });
  if (changes)
    return changes.map(({ added, removed, value }) => ({ mark: added ? "+ " : removed ? "- " : "  ", lines: value }));
  // The texts are too different to align, so they are compared line by line.
  const chunks: { mark: Chunk["mark"]; lines: string[] }[] = [];
  for (let start = 0, end = 0; start < Math.max(expected.length, actual.length); start = end) {
    const same = expected[start] === actual[start];
    while (end < Math.max(expected.length, actual.length) && (expected[end] === actual[end]) === same) end++;
    if (same) chunks.push({ mark: "  ", lines: expected.slice(start, end) });
    else
      chunks.push({ mark: "- ", lines: expected.slice(start, end) }, { mark: "+ ", lines: actual.slice(start, end) });
  }
  return chunks;
}

function chunksOf(expected: readonly string[], actual: readonly string[]): Chunk[] {
  const shortest = Math.min(expected.length, actual.length);
  let head = 0;
  while (head < shortest && expected[head] === actual[head]) head++;
  let tail = 0;
  while (tail < shortest - head && expected.at(-1 - tail) === actual.at(-1 - tail)) tail++;
  const middle = (lines: readonly string[]): string[] => lines.slice(head, lines.length - tail);
  return [
    { mark: "  ", lines: expected.slice(0, head) },
    ...changedChunks(middle(expected), middle(actual)),
    { mark: "  ", lines: expected.slice(expected.length - tail) },
  ];
}

/** Shows the first `before` and the last `after` lines of a chunk, and counts those between them. */
function excerpt({ mark, lines }: Chunk, before: number, after: number, show: Show): string[] {
  const marked = (part: readonly string[]): string[] => part.map((line) => mark + clip(line, MAX_WIDTH, show));
  const hidden = lines.length - before - after;
  if (hidden <= 1) return marked(lines);
  const note = `${mark}… ${hidden} ${mark === "  " ? "equal" : "more"} lines`;
  return [...marked(lines.slice(0, before)), note, ...marked(lines.slice(lines.length - after))];
}

/**
 * Shows the lines that differ, marked "- " and "+ ", with a legend and some context. It returns "" if no line differs.
 */
export function lineDiff(actual: readonly string[], expected: readonly string[], show: Show = String): string {
  const chunks = chunksOf(expected, actual);
  if (!chunks.some((chunk) => chunk.mark !== "  " && chunk.lines.length > 0)) return "";
  const shown = ["Diff (- expected, + actual):"];
  for (const [index, chunk] of chunks.entries()) {
    if (shown.length > MAX_SHOWN && chunk.mark === "  " && index < chunks.length - 1) {
      shown.push("  … the rest of the diff is left out");
      break;
    }
    if (chunk.mark !== "  ") shown.push(...excerpt(chunk, MAX_SHOWN / 2, 0, show));
    else shown.push(...excerpt(chunk, index === 0 ? 0 : CONTEXT, index === chunks.length - 1 ? 0 : CONTEXT, show));
  }
  return shown.join("\n");
}
