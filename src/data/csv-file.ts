import type { ParameterFacts } from "../model/source-facts.ts";
import { counted } from "../util/counted.ts";
import { type Binding, columnsOf, type DataRow, rowOf, type TableOptions, verdictsOn } from "./csv-binding.ts";
import { lossToComments } from "./csv-comments.ts";
import { dataOf, detectReading, type Reading, readingWith, withoutSepLine } from "./csv-delimiter.ts";
import { checkHeader, columnsUnder } from "./csv-header.ts";
import { type CsvRecord, extentOf, lineOf, recordsOf, textsOf } from "./csv-records.ts";
import { dataError, quoted, shownPath } from "./errors.ts";
import { separatorShownBy } from "./numbers.ts";
import { type Target, targetAt, targetsOf } from "./targets.ts";
import { textOf } from "./text.ts";

/** A row of a file, which can also be converted for a method other than the one it was read for. */
export interface FileRow extends DataRow {
  valuesFor(parameters: readonly ParameterFacts[]): unknown[];
}

/**
 * Streams the rows of a CSV file for a method's parameters (none, if they are not known). A fault of the whole file
 * is thrown by the iteration, and a fault of one row by its `values()`.
 * @param file An absolute path, from `locateDataFile`.
 */
export function* csvFileRows(
  file: string,
  parameters: readonly ParameterFacts[],
  options: TableOptions,
): Generator<FileRow> {
  const targets = targetsOf(parameters, options);
  const { chunks, delimiter: stated } = withoutSepLine(textOf(file, options.encoding));
  const text = { name: shownPath(file), chunks };
  const delimiter = options.delimiter ?? stated;
  const reading = delimiter ? readingWith(delimiter, text, targets, options) : detectReading(text, targets, options);
  const loss = options.onWarning && lossToComments(text, reading, targets, options);
  if (loss) options.onWarning?.(loss);

  const bind = (to: readonly Target[]) => bindingOf(text.name, reading, to, options);
  const binding = bind(targets);
  const others = new WeakMap<readonly ParameterFacts[], Binding>();
  const checkWidth = widthCheck(binding, reading, delimiter === undefined);
  let toSkip = reading.top.skipped;
  for (const record of recordsOf(text, reading.delimiter, options)) {
    if (extentOf(record) === 0 || toSkip-- > 0) continue;
    const row = rowOf(record, binding);
    yield {
      ...row,
      values() {
        checkWidth(record);
        return row.values();
      },
      valuesFor(other) {
        if (!others.has(other)) others.set(other, bind(targetsOf(other, options)));
        return rowOf(record, others.get(other) as Binding).values();
      },
    };
  }
}

function bindingOf(source: string, reading: Reading, targets: readonly Target[], options: TableOptions): Binding {
  const { header } = reading.top;
  const columns = header && columnsUnder(header, targets, options);
  if (header && !columns) checkHeader(source, header, targets, options);
  const data = dataOf(reading);
  const firstWithValue = data.findIndex((record) => verdictsOn(record, targets, options).includes(true));
  // Below a skipped header, a line with no good row under it is more likely a bad row than another header.
  const lastOfTop = firstWithValue >= 0 ? data[firstWithValue - 1] : reading.top.skipped === 0 ? data[0] : undefined;
  const binding: Binding = {
    source,
    targets,
    options,
    headings: header && textsOf(header),
    columns,
    width: Math.max(...[header ?? [], ...data].map(extentOf)),
    advice: (record) =>
      lastOfTop && lineOf(record) <= lineOf(lastOfTop)
        ? ` If this line is a title or header, set the option numLinesToSkip: ${lineOf(lastOfTop)}.`
        : "",
  };
  return { ...binding, options: { ...options, doubtsPoints: doubtsPoints(reading, binding) } };
}

/** Files with semicolons mostly come from countries that write 1.234 for a thousand and more. */
function doubtsPoints(reading: Reading, binding: Binding): boolean {
  const shown = dataOf(reading).flatMap((record) =>
    columnsOf(record, binding).map((column, index) => {
      const type = targetAt(binding.targets, index)?.type;
      return type === "number" || type === "bigint" ? separatorShownBy(record[column]?.text ?? "") : undefined;
    }),
  );
  return shown.includes(",") || (reading.delimiter === ";" && !shown.includes("."));
}

/** An unquoted `1,234` or `Smith, Jo` shifts the cells after it, which shows only in the length of the row. */
function widthCheck(binding: Binding, reading: Reading, isDetected: boolean): (record: CsvRecord) => void {
  const { source, targets } = binding;
  const { header } = reading.top;
  if (targets.at(-1)?.rest && !header) return () => {};
  const usual = header ? header.length : Math.min(...dataOf(reading).map((record) => record.length));
  const width = binding.columns ? usual : Math.max(usual, targets.length);
  const mayBeOneNumber = isDetected && reading.delimiter === "," && !header && targets.length === 1;
  return (record) => {
    const texts = textsOf(record);
    const line = lineOf(record);
    if (mayBeOneNumber && targets[0]?.type === "number" && /^-?\d+,\d+$/.test(texts.join()))
      throw dataError(
        source,
        { line, column: 1 },
        `${quoted(texts.join())} could be one number or two cells. Set the option delimiter: ";" or delimiter: ",".`,
      );
    if (extentOf(record) > width)
      throw dataError(
        source,
        { line, column: width + 1 },
        `the row has ${extentOf(record)} cells, but the table has ${counted(width, "column")}. Put quotes round a ` +
          `value that contains ${quoted(reading.delimiter)}, or set the option delimiter.`,
      );
  };
}
