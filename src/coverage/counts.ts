import type { Profiler } from "node:inspector";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { Location, Range } from "istanbul-lib-coverage";
import { countBelow } from "../loader/errors.ts";
import type { Execution } from "./tally.ts";

/** More than any line has. */
const COLUMNS = 2 ** 30;

/** A place in the source as one number, which sorts as places do. */
export const keyOf = ({ line, column }: Location): number => line * COLUMNS + Math.min(column, COLUMNS - 1);

/** Makes a function that tells how often a stretch of the source was entered. */
export function countsOf({ code, map, functions }: Execution): (range: Range) => number {
  const offsets = offsetsOf(code, map);
  const keys = [...offsets.keys()].sort((a, b) => a - b);
  const countAt = countsByOffset(code.length, functions);
  return ({ start, end }) => {
    // The first token that the compiler kept stands for the stretch. If it kept none, the one before does.
    const index = countBelow(keys, keyOf(start));
    const key = (keys[index] ?? Number.POSITIVE_INFINITY) < keyOf(end) ? keys[index] : keys[Math.max(0, index - 1)];
    return countAt[offsets.get(key ?? 0) ?? 0] ?? 0;
  };
}

/** Where each token of the source first stands in the compiled text. Later copies are code inserted after it. */
function offsetsOf(code: string, map: string): Map<number, number> {
  const offsets = new Map<number, number>();
  let lineStart = 0;
  for (const segments of decodedMappings(new TraceMap(map))) {
    for (const [offset, , line, column] of segments) {
      if (line === undefined || column === undefined) continue;
      const key = keyOf({ line: line + 1, column });
      if (!offsets.has(key)) offsets.set(key, lineStart + offset);
    }
    lineStart = code.indexOf("\n", lineStart) + 1;
  }
  return offsets;
}

/** V8's ranges nest, and the innermost holds the count. */
function countsByOffset(length: number, functions: readonly Profiler.FunctionCoverage[]): Float64Array {
  const counts = new Float64Array(length);
  const sizeOf = ({ ranges: [whole] }: Profiler.FunctionCoverage) => (whole ? whole.endOffset - whole.startOffset : 0);
  for (const { ranges } of functions.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    // The first character stays with the code around it: to reach `() => {}` is not to call it.
    const first = (ranges[0]?.startOffset ?? 0) + 1;
    for (const { startOffset, endOffset, count } of ranges) counts.fill(count, Math.max(first, startOffset), endOffset);
  }
  return counts;
}
