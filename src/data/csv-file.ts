import type { ParameterFacts } from "../model/source-facts.ts";
import { counted } from "../util/counted.ts";
import type { TableOptions } from "./csv-binding.ts";
import { commentedRowWarning } from "./csv-comments.ts";
import { detectLayout, type Layout, layoutWith, withoutSepLine } from "./csv-delimiter.ts";
import { dataOf } from "./csv-header.ts";
import { type CsvRecord, filledWidthOf, lineOf, recordsOf, textsOf } from "./csv-records.ts";
import { dataError, quoted, shownPath } from "./errors.ts";
import { type FileRow, tableRows } from "./table.ts";
import { type Target, targetsOf } from "./targets.ts";
import { textOf } from "./text.ts";

/**
 * Streams the rows of a CSV file for a method's parameters (none, if they are not known). A fault of the whole file
 * is thrown by the iteration, and a fault of one row by its `values()`.
 * @param file An absolute path, from `locateDataFile`.
 */
export function* csvFileRows(
  file: string,
  parameters: readonly ParameterFacts[],
  given: TableOptions,
): Generator<FileRow> {
  const options = { ...given, asShown: true };
  const targets = targetsOf(parameters, options);
  const { chunks, delimiter: stated } = withoutSepLine(textOf(file, options.encoding));
  const text = { name: shownPath(file), chunks };
  const delimiter = options.delimiter ?? stated;
  const layout = delimiter ? layoutWith(delimiter, text, targets, options) : detectLayout(text, targets, options);
  const warning = options.onWarning && commentedRowWarning(text, layout, targets, options);
  if (warning) options.onWarning?.(warning);

  const table = {
    ...layout,
    source: text.name,
    records: recordsOf(text, layout.delimiter, options),
    // Files with semicolons mostly come from countries that write 1.234 for a thousand and more.
    expectsDecimalComma: layout.delimiter === ";",
    checkWidth: widthCheck(text.name, layout, targets, delimiter === undefined),
  };
  yield* tableRows(table, targets, options);
}

/** An unquoted `1,234` or `Smith, Jo` shifts the cells after it, which shows only in the length of the row. */
function widthCheck(
  source: string,
  layout: Layout,
  targets: readonly Target[],
  isDetected: boolean,
): (record: CsvRecord) => void {
  const { header, columns } = layout.preamble;
  if (targets.at(-1)?.rest && !header) return () => {};
  const usual = header ? header.length : Math.min(...dataOf(layout).map((record) => record.length));
  const width = columns ? usual : Math.max(usual, targets.length);
  const mayBeOneNumber = isDetected && layout.delimiter === "," && !header && targets.length === 1;
  return (record) => {
    const texts = textsOf(record);
    const line = lineOf(record);
    if (mayBeOneNumber && targets[0]?.type === "number" && /^-?\d+,\d+$/.test(texts.join()))
      throw dataError(
        source,
        { line, column: 1 },
        `${quoted(texts.join())} could be one number or two cells. Set the option delimiter: ";" or delimiter: ",".`,
      );
    if (filledWidthOf(record) > width)
      throw dataError(
        source,
        { line, column: width + 1 },
        `the row has ${filledWidthOf(record)} cells, but the table has ${counted(width, "column")}. Put quotes round a ` +
          `value that contains ${quoted(layout.delimiter)}, or set the option delimiter.`,
      );
  };
}
