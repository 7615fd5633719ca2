import { Buffer } from "node:buffer";
import type { CsvError, Options } from "csv-parse";
import { DirectParser } from "./direct-parser.ts";
import { dataError } from "./errors.ts";
import type { CsvOptions } from "./options.ts";

export interface Cell {
  readonly text: string;
  /** Unquoted, and empty but for spaces. */
  readonly blank: boolean;
  /** The line on which the cell starts. */
  readonly line: number;
}

/** The cells of one row. There is at least one. */
export type CsvRecord = readonly Cell[];

/** Text with LF line ends, and what messages call it. */
export interface CsvText {
  readonly name: string;
  readonly chunks: Iterable<string>;
  readonly firstLine?: number;
}

/** Parses a chunk at a time, so a file of any size takes little memory. Blank lines and comments give no record. */
export function* recordsOf(text: CsvText, delimiter: string, options: CsvOptions): Generator<CsvRecord> {
  const { quoteCharacter: quote = '"', commentCharacter, ignoreLeadingAndTrailingWhitespace = true } = options;
  const syntax: Options = {
    delimiter,
    record_delimiter: "\n",
    quote,
    escape: quote,
    comment: commentCharacter || undefined,
    comment_no_infix: true,
    trim: ignoreLeadingAndTrailingWhitespace,
    relax_column_count: true,
    // Keeps the quote in `5" nail`.
    relax_quotes: true,
  };
  const linesAbove = (text.firstLine ?? 1) - 1;
  const ready: CsvRecord[] = [];
  let unparsed = Buffer.alloc(0);
  let parsedBytes = 0;
  let parsedLines = 0;
  const parser = new DirectParser(syntax, (texts, bytes, lines) => {
    const source = unparsed.subarray(0, bytes - parsedBytes);
    unparsed = unparsed.subarray(source.length);
    [parsedBytes, parsedLines] = [bytes, lines];
    const hasQuotes = source.includes(quote);
    const quoted = hasQuotes && texts.some(isWhitespace) ? quotingIn(source, syntax) : [];
    let line = linesAbove + lines - (hasQuotes ? breaksIn(texts.join("")) : 0);
    const record = texts.map((text, index) => {
      const cell = { text, line, blank: isWhitespace(text) && !quoted[index] };
      if (hasQuotes) line += breaksIn(text);
      return cell;
    });
    if (record.length > 1 || filledWidthOf(record) > 0) ready.push(record);
  });

  let failure: CsvError | undefined;
  for (const chunk of text.chunks) {
    const bytes = Buffer.from(chunk);
    unparsed = Buffer.concat([unparsed, bytes]);
    failure = parser.write(bytes);
    yield* ready.splice(0);
    if (failure) break;
  }
  failure ??= parser.end();
  yield* ready;
  if (!failure) return;

  const unclosed = failure.code === "CSV_QUOTE_NOT_CLOSED";
  const line = linesAbove + (unclosed ? parsedLines + 1 : Number(failure.lines));
  const problem = unclosed ? "the quote that opens this cell is never closed." : "text follows the closing quote.";
  const fix = `Write a ${quote} inside a quoted cell twice, or set the option quoteCharacter or delimiter.`;
  const message = failure.code.includes("QUOTE") ? `${problem} ${fix}` : failure.message;
  throw dataError(text.name, { line, column: Number(failure.index) + 1 }, message);
}

/**
 * Which cells of one record are quoted. csv-parse tells only its `cast` option, which makes parsing several times
 * slower, so only the few records that need this are parsed again.
 */
function quotingIn(source: Buffer, syntax: Options): boolean[] {
  const quoted: boolean[] = [];
  const parser = new DirectParser({ ...syntax, cast: (_, { quoting }) => quoted.push(quoting) }, () => {});
  parser.write(source);
  parser.end();
  return quoted;
}

function isWhitespace(text: string): boolean {
  return text.trim() === "";
}

function breaksIn(text: string): number {
  return text.split("\n").length - 1;
}

/** The number of cells, without the blank ones that trailing delimiters leave. */
export function filledWidthOf(record: CsvRecord): number {
  return record.findLastIndex((cell) => !cell.blank) + 1;
}

export function lineOf(record: CsvRecord): number {
  return record[0]?.line ?? 1;
}

export function textsOf(record: CsvRecord): string[] {
  return record.map((cell) => cell.text.trim());
}

/** The most frequent of some counts; the larger one in a tie. */
export function mostFrequent(counts: readonly number[]): number {
  const frequency = (count: number) => counts.filter((each) => each === count).length;
  return [...new Set(counts)].sort((a, b) => frequency(b) - frequency(a) || b - a)[0] ?? 0;
}
