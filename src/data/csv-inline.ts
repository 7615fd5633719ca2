import type { ParameterFacts } from "../model/source-facts.ts";
import { withLineFeeds } from "./bytes.ts";
import { type DataRow, rowOf, type TableOptions } from "./csv-binding.ts";
import { type CsvRecord, recordsOf, textsOf } from "./csv-records.ts";
import { dataError } from "./errors.ts";
import { targetsOf } from "./targets.ts";

/**
 * The rows of CSV written in the source, by JUnit's rules for `@CsvSource`: nothing is detected, cells go by
 * position, `'` quotes, and an empty cell is `null`. With `header: true` the first row gives the `headings`.
 * @param source What messages call the table: "@CsvSource of adds".
 * @param table One string for each row, or a text block, in which lines that start with `#` are comments.
 */
export function* csvInlineRows(
  source: string,
  table: string | readonly string[],
  parameters: readonly ParameterFacts[],
  given: TableOptions,
): Generator<DataRow> {
  const options = { ...given, quoteCharacter: given.quoteCharacter ?? "'", asInJUnit: true };
  const targets = targetsOf(parameters, options);
  const records =
    typeof table === "string" ? blockRecords(source, table, options) : listRecords(source, table, options);
  let headings: string[] | undefined;
  for (const record of records) {
    if (options.header && !headings) headings = textsOf(record);
    else yield rowOf(record, { source, targets, options, headings, width: record.length });
  }
}

function blockRecords(name: string, block: string, options: TableOptions): Iterable<CsvRecord> {
  const chunks = withLineFeeds([withoutIndent(block)]);
  const commentCharacter = options.commentCharacter ?? "#";
  return recordsOf({ name, chunks }, options.delimiter ?? ",", { ...options, commentCharacter });
}

/** Java strips the indentation that the lines of a text block share; a template literal keeps it. */
function withoutIndent(block: string): string {
  const indents = block.match(/^[ \t]*(?=[^\0- ])/gm) ?? [];
  const shared = indents.reduce((least, indent) => Math.min(least, indent.length), block.length);
  return block.replace(new RegExp(`^[ \\t]{0,${shared}}`, "gm"), "");
}

function* listRecords(name: string, lines: readonly string[], options: TableOptions): Generator<CsvRecord> {
  for (const [index, line] of lines.entries()) {
    const text = { name, chunks: [line], firstLine: index + 1 };
    const [record, extra] = recordsOf(text, options.delimiter ?? ",", options);
    const problem = extra
      ? "the string holds several rows. Quote the line break, or use textBlock."
      : "the row is blank.";
    if (!record || extra) throw dataError(name, { line: index + 1 }, problem);
    yield record;
  }
}
