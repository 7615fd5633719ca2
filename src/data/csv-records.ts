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
  /** What a workbook stores in a cell that is not text. */
  readonly stored?: Stored | undefined;
}

/** A number has a `date` too, if it is formatted as one. A `problem` says why the cell has no value. */
export interface Stored {
  readonly value?: number | boolean;
  readonly date?: Date;
  readonly problem?: string;
}

/** The cells of one row. There is at least one. */
export type CsvRecord = readonly Cell[];

/** Text with LF line ends, and what messages call it. */
export interface CsvText {
  readonly name: string;
  readonly chunks: Iterable<string>;
  readonly firstLine?: number;
}

const MAX_RECORD_MIB = 16;

// JUnit trims nothing above U+0020, while csv-parse trims every Unicode space. A noncharacter on each side protects one.
const WIDE_SPACE = /[^\S\0- ]/g;
const GUARDED_SPACE = /\ufdd0([^\S\0- ])\ufdd0/g;

/** Parses a chunk at a time, so a file of any size takes little memory. Blank lines and comments give no record. */
export function* recordsOf(
  text: CsvText,
  delimiter: string,
  options: CsvOptions & { readonly asInJUnit?: boolean | undefined },
): Generator<CsvRecord> {
  const { quoteCharacter: quote = '"', commentCharacter, ignoreLeadingAndTrailingWhitespace = true } = options;
  const guarded = (chunk: string) => (options.asInJUnit ? chunk.replace(WIDE_SPACE, "\ufdd0$&\ufdd0") : chunk);
  const syntax: Options = {
    delimiter: guarded(delimiter),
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
  let unparsed: Buffer[] = [];
  let readBytes = 0;
  let parsedBytes = 0;
  let parsedLines = 0;
  const parser = new DirectParser(syntax, (texts, bytes, lines) => {
    const pending = unparsed.length === 1 ? (unparsed[0] as Buffer) : Buffer.concat(unparsed);
    const source = pending.subarray(0, bytes - parsedBytes);
    unparsed = [pending.subarray(source.length)];
    [parsedBytes, parsedLines] = [bytes, lines];
    const hasQuotes = source.includes(quote);
    const quoted = hasQuotes && texts.some(isWhitespace) ? quotingIn(source, syntax) : [];
    let line = linesAbove + lines - (hasQuotes ? breaksIn(texts.join("")) : 0);
    const record = texts.map((text, index) => {
      const cell = {
        text: options.asInJUnit ? text.replace(GUARDED_SPACE, "$1") : text,
        line,
        blank: isWhitespace(text) && !quoted[index],
      };
      if (hasQuotes) line += breaksIn(text);
      return cell;
    });
    if (record.length > 1 || filledWidthOf(record) > 0) ready.push(record);
  });

  let failure: CsvError | undefined;
  for (const chunk of text.chunks) {
    const bytes = Buffer.from(guarded(chunk));
    unparsed.push(bytes);
    readBytes += bytes.length;
    failure = parser.write(bytes);
    yield* ready.splice(0);
    if (failure) break;
    if (readBytes - parsedBytes > MAX_RECORD_MIB * 2 ** 20)
      throw dataError(
        text.name,
        { line: linesAbove + parsedLines + 1 },
        `the row is longer than ${MAX_RECORD_MIB} MiB, which is the limit. Look for a quote that is never closed.`,
      );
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
