import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { Location, Range } from "istanbul-lib-coverage";
import { parse } from "../loader/compile/parse.ts";
import { countBelow } from "../syntax/positions.ts";
import { visitAround } from "../syntax/visit.ts";
import { countsByOffset } from "./blocks.ts";
import type { Execution } from "./sample-store.ts";

export interface Counts {
  /** How often a stretch of the source was entered. */
  of(range: Range): number;
  /** How often the condition of the `if` at this place was false. */
  ofElse(range: Range): number | undefined;
}

export function countsOf(file: string, { code, map, source, functions }: Execution): Counts {
  const inSource = offsetsIn(source);
  const compiledAt = tokensOf(map, inSource, offsetsIn(code));
  const tokens = [...compiledAt.keys()].sort((a, b) => a - b);
  const counts = countsByOffset(code, functions);
  let branches: Record<"source" | "compiled", number[]> | undefined;

  function compiledOffsetOf(start: number, end: number): number {
    // The first token that the compiler kept stands for the stretch.
    const index = countBelow(tokens, start);
    const [before = 0, first = end] = [tokens[index - 1], tokens[index]];
    if (first < end) return compiledAt.get(first) ?? 0;
    // An enum's member has become a constant that maps to nothing. In both texts, it starts the same branch after the
    // last token that does map.
    const from = compiledAt.get(before) ?? 0;
    branches ??= { source: branchStartsIn(file, source), compiled: branchStartsIn("compiled.js", code) };
    const passed = countBelow(branches.source, start + 1) - countBelow(branches.source, before + 1);
    return passed === 0 ? from : (branches.compiled[countBelow(branches.compiled, from + 1) + passed - 1] ?? from);
  }
  const offsetOf = ({ start, end }: Range) => compiledOffsetOf(inSource(start), inSource(end));
  let elses: Map<number, number> | undefined;
  return {
    of: (range) => counts[offsetOf(range)] ?? 0,
    ofElse(range) {
      elses ??= elsesIn(code);
      return counts[elses.get(offsetOf(range)) ?? -1];
    },
  };
}

/** The offset of the second arm of each `if`, by that of the `if`. The loader writes out those that the source lacks. */
function elsesIn(code: string): Map<number, number> {
  const elses = new Map<number, number>();
  visitAround(parse({ file: "compiled.js", text: code, format: "either" }).program, code, /else 0;/g, (node) => {
    if (node.type === "IfStatement" && node.alternate) elses.set(node.start, node.alternate.start);
    return true;
  });
  return elses;
}

/** The offsets, in order, of the expressions that V8 counts apart from the code before them. */
function branchStartsIn(file: string, text: string): number[] {
  const starts: number[] = [];
  visitAround(parse({ file, text, format: "either" }).program, text, /\?|\|\||&&|=>/g, (node) => {
    if (node.type === "ConditionalExpression") starts.push(node.consequent.start, node.alternate.start);
    if (node.type === "LogicalExpression") starts.push(node.right.start);
    if (node.type === "ArrowFunctionExpression" && node.expression) starts.push(node.body.start);
    return true;
  });
  return starts.sort((a, b) => a - b);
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
