import type { Node, ParseError } from "jsonc-parser";
import { library } from "../platform/host.ts";
import { dataError } from "./errors.ts";
import { advance } from "./text.ts";

/** One row as a syntax tree, which keeps what `JSON.parse` loses: positions, and the digits of large integers. */
export interface JsonRow {
  readonly root: Node;
  sourceOf(node: Node): string;
  errorAt(node: Node, problem: string, heading?: string, cause?: unknown): Error;
}

const MAX_DEPTH = 2000;

type Span = readonly [start: number, end: number];

/** Parses one row at a time: the elements of an array or, for JSON Lines, the lines. */
export function* jsonRowsIn(name: string, text: string, isLines: boolean): Generator<JsonRow> {
  const { parseTree, printParseErrorCode } = library<typeof import("jsonc-parser")>("jsonc-parser");
  const errorAt = (offset: number, problem: string, heading?: string, cause?: unknown) =>
    dataError(name, { ...advance({ line: 1 }, text.slice(0, offset)), heading }, problem, cause);
  for (const [start, end] of isLines ? lineSpans(text) : elementSpans(text, errorAt)) {
    const tooDeep = offsetPastDepth(text.slice(start, end));
    if (tooDeep !== undefined)
      throw errorAt(start + tooDeep, `the row is nested more than ${MAX_DEPTH} levels deep, which is the limit.`);
    const errors: ParseError[] = [];
    const root = parseTree(text.slice(start, end), errors, { allowTrailingComma: true, allowEmptyContent: isLines });
    const [error] = errors;
    if (error) {
      const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
      const problem = words === "End Of File Expected" ? "expected the end of the row" : words.toLowerCase();
      throw errorAt(start + error.offset, `this is not valid JSON: ${problem}.`);
    }
    if (!root) continue;
    yield {
      root,
      sourceOf: (node) => text.slice(start + node.offset, start + node.offset + node.length),
      errorAt: (node, ...details) => errorAt(start + node.offset, ...details),
    };
  }
}

/** Where a row first nests too deep for the parser, which calls itself for each level. */
function offsetPastDepth(row: string): number | undefined {
  if (row.length <= MAX_DEPTH) return undefined;
  const scanner = library<typeof import("jsonc-parser")>("jsonc-parser").createScanner(row, true);
  for (let depth = 0; scanner.getPosition() < row.length; ) {
    scanner.scan();
    const token = row[scanner.getTokenOffset()];
    if (token === "]" || token === "}") depth = Math.max(depth - 1, 0);
    else if ((token === "[" || token === "{") && ++depth > MAX_DEPTH) return scanner.getTokenOffset();
  }
  return undefined;
}

function* lineSpans(text: string): Generator<Span> {
  for (const line of text.matchAll(/[^\n]+/g)) yield [line.index, line.index + line[0].length];
}

function* elementSpans(text: string, errorAt: (offset: number, problem: string) => Error): Generator<Span> {
  const scanner = library<typeof import("jsonc-parser")>("jsonc-parser").createScanner(text, true);
  // A token is known by its first character; past the end there is none.
  const next = () => {
    scanner.scan();
    return text[scanner.getTokenOffset()];
  };
  const lines = "For one row on each line, name the file .jsonl.";
  if (next() !== "[") throw errorAt(scanner.getTokenOffset(), `expected a JSON array of rows. ${lines}`);
  let start: number | undefined;
  for (let depth = 0, closed = false; !closed; ) {
    const token = next();
    const offset = scanner.getTokenOffset();
    if (token === undefined) {
      // The row's own syntax error, if it has one, says more.
      if (start !== undefined) yield [start, offset];
      throw errorAt(offset, 'the file ends before the "]" that closes its rows.');
    }
    closed = depth === 0 && token === "]";
    if (closed || (depth === 0 && token === ",")) {
      if (start !== undefined || !closed) yield [start ?? offset, offset];
      start = undefined;
      continue;
    }
    start ??= offset;
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
  }
  if (next() !== undefined) throw errorAt(scanner.getTokenOffset(), `text follows the array of rows. ${lines}`);
}
