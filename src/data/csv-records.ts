import { Buffer } from "node:buffer";
import { library } from "./libraries.ts";
import type { CsvOptions } from "./options.ts";
import { dataError } from "./problems.ts";

export interface Cell {
  readonly text: string;
  readonly quoted: boolean;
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
  const { quoteCharacter = '"', commentCharacter, ignoreLeadingAndTrailingWhitespace = true } = options;
  const linesAbove = (text.firstLine ?? 1) - 1;
  const ready: CsvRecord[] = [];
  let cells: Cell[] = [];
  let lastLine = 0;
  const parser = new (library("csv-parse").Parser)({
    delimiter,
    record_delimiter: "\n",
    quote: quoteCharacter,
    escape: quoteCharacter,
    comment: commentCharacter,
    comment_no_infix: true,
    trim: ignoreLeadingAndTrailingWhitespace,
    relax_column_count: true,
    // Keeps the quote in `5" nail`.
    relax_quotes: true,
    cast(value, { quoting, lines }) {
      const breaks = quoting ? value.split("\n").length - 1 : 0;
      cells.push({ text: value, quoted: quoting, line: linesAbove + lines - breaks });
      lastLine = lines;
      return value;
    },
    on_record() {
      if (cells.length > 1 || extentOf(cells) > 0) ready.push(cells);
      cells = [];
      return null;
    },
  });

  // The stream's own methods would deliver on a later tick; these two, which every Transform has, do so at once.
  let failure: unknown;
  const done = (error?: unknown) => {
    failure ??= error;
  };
  for (const chunk of text.chunks) {
    parser._transform(Buffer.from(chunk), "utf8", done);
    yield* ready.splice(0);
    if (failure) break;
  }
  if (!failure) parser._flush(done);
  yield* ready;
  if (!failure) return;

  const { code, lines, message } = failure as { code?: string; lines: number; message: string };
  const unclosed = code === "CSV_QUOTE_NOT_CLOSED";
  const line = linesAbove + (unclosed ? lastLine + (cells.length > 0 ? 0 : 1) : lines);
  const fix = `Write a ${quoteCharacter} inside a quoted cell twice, or set the option quoteCharacter or delimiter.`;
  const problem = unclosed ? "the quote that opens this cell is never closed." : "text follows the closing quote.";
  throw dataError(
    text.name,
    { line, column: cells.length + 1 },
    code?.includes("QUOTE") ? `${problem} ${fix}` : message,
  );
}

export function isBlank(cell: Cell): boolean {
  return !cell.quoted && cell.text.trim() === "";
}

/** The number of cells, without the blank ones that trailing delimiters leave. */
export function extentOf(record: CsvRecord): number {
  return record.findLastIndex((cell) => !isBlank(cell)) + 1;
}

export function lineOf(record: CsvRecord): number {
  return record[0]?.line ?? 1;
}

export function textsOf(record: CsvRecord): string[] {
  return record.map((cell) => cell.text.trim());
}

/** The most frequent of some counts; the larger one in a tie. */
export function commonest(counts: readonly number[]): number {
  const frequency = (count: number) => counts.filter((each) => each === count).length;
  return [...new Set(counts)].sort((a, b) => frequency(b) - frequency(a) || b - a)[0] ?? 0;
}
