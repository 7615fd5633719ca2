import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { Location, Range } from "istanbul-lib-coverage";
import { countBelow } from "../syntax/positions.ts";
import { countsByOffset } from "./blocks.ts";
import type { Execution } from "./sample-store.ts";

/** Strings and comments, which are passed over, and the operators after which V8 counts anew. */
const FORKS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[\s\S]*?\*\/|(\?\?|\|\||&&|=>|[?:])/g;

/** Makes a function that tells how often a stretch of the source was entered. */
export function countsOf({ code, map, source, functions }: Execution): (range: Range) => number {
  const inSource = offsetsIn(source);
  const compiledAt = tokensOf(map, inSource, offsetsIn(code));
  const tokens = [...compiledAt.keys()].sort((a, b) => a - b);
  const counts = countsByOffset(code, functions);

  function compiledOffsetOf(start: number, end: number): number {
    // The first token that the compiler kept stands for the stretch.
    const index = countBelow(tokens, start);
    const [before = 0, first = end] = [tokens[index - 1], tokens[index]];
    if (first < end) return compiledAt.get(first) ?? 0;
    // An enum's member has become a constant that maps to nothing. It is as many operators past the last token.
    const from = compiledAt.get(before) ?? 0;
    const passed = [...forksIn(source.slice(before, start))].length;
    const forks = forksIn(code.slice(from));
    let offset = 0;
    for (let left = passed; left > 0; left--) offset = forks.next().value ?? offset;
    return from + offset;
  }
  return ({ start, end }) => counts[compiledOffsetOf(inSource(start), inSource(end))] ?? 0;
}

function* forksIn(text: string): Generator<number, undefined> {
  for (const match of text.matchAll(FORKS)) if (match[1]) yield match.index + match[1].length;
}

function offsetsIn(text: string): (at: Location) => number {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  // Istanbul's column for the end of a line is infinite.
  return ({ line, column }) => Math.min((starts[line - 1] ?? text.length) + column, starts[line] ?? text.length);
}

/** Where each token of the source first stands in the compiled text. Later copies are code inserted after it. */
function tokensOf(map: string, inSource: (at: Location) => number, inCode: (at: Location) => number) {
  const tokens = new Map<number, number>();
  for (const [index, segments] of decodedMappings(new TraceMap(map)).entries()) {
    for (const [compiledColumn, , line, column] of segments) {
      if (line === undefined || column === undefined) continue;
      const token = inSource({ line: line + 1, column });
      if (!tokens.has(token)) tokens.set(token, inCode({ line: index + 1, column: compiledColumn }));
    }
  }
  return tokens;
}
