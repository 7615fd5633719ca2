import type { ParameterFacts } from "../model/source-facts.ts";
import { counted } from "../util/counted.ts";
import { type Binding, columnsOf, type DataRow, rowOf, type TableOptions, typeMatchesOf } from "./csv-binding.ts";
import { commentedRowWarning } from "./csv-comments.ts";
import { dataOf, detectLayout, type Layout, layoutWith, withoutSepLine } from "./csv-delimiter.ts";
import { checkHeader, columnsUnder } from "./csv-header.ts";
import { type CsvRecord, filledWidthOf, lineOf, recordsOf, textsOf } from "./csv-records.ts";
import { dataError, quoted, shownPath } from "./errors.ts";
import { separatorShownBy } from "./numbers.ts";
import { type Target, targetAt, targetsOf } from "./targets.ts";
import { textOf } from "./text.ts";

/** A row of a file, which can also be converted for a method other than the one it was read for. */
interface FileRow extends DataRow {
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
  const layout = delimiter ? layoutWith(delimiter, text, targets, options) : detectLayout(text, targets, options);
  const warning = options.onWarning && commentedRowWarning(text, layout, targets, options);
  if (warning) options.onWarning?.(warning);

  const bind = (to: readonly Target[]) => bindingOf(text.name, layout, to, options);
  const binding = bind(targets);
  const others = new WeakMap<readonly ParameterFacts[], Binding>();
  const checkWidth = widthCheck(binding, layout, delimiter === undefined);
  let toSkip = layout.preamble.skipped;
  for (const record of recordsOf(text, layout.delimiter, options)) {
    if (filledWidthOf(record) === 0 || toSkip-- > 0) continue;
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

function bindingOf(source: string, layout: Layout, targets: readonly Target[], options: TableOptions): Binding {
  const { header } = layout.preamble;
  const columns = header && columnsUnder(header, targets, options);
  if (header && !columns) checkHeader(source, header, targets, options);
  const data = dataOf(layout);
  const firstWithValue = data.findIndex((record) => typeMatchesOf(record, targets, options).includes(true));
  // Below a skipped header, a line with no good row under it is more likely a bad row than another header.
  const lastOfPreamble =
    firstWithValue >= 0 ? data[firstWithValue - 1] : layout.preamble.skipped === 0 ? data[0] : undefined;
  const binding: Binding = {
    source,
    targets,
    options,
    headings: header && textsOf(header),
    columns,
    width: Math.max(...[header ?? [], ...data].map(filledWidthOf)),
    advice: (record) =>
      lastOfPreamble && lineOf(record) <= lineOf(lastOfPreamble)
        ? ` If this line is a title or header, set the option numLinesToSkip: ${lineOf(lastOfPreamble)}.`
        : "",
  };
  return { ...binding, options: { ...options, pointIsAmbiguous: pointIsAmbiguous(layout, binding) } };
}

/** Files with semicolons mostly come from countries that write 1.234 for a thousand and more. */
function pointIsAmbiguous(layout: Layout, binding: Binding): boolean {
  const shown = dataOf(layout).flatMap((record) =>
    columnsOf(record, binding).map((column, index) => {
      const type = targetAt(binding.targets, index)?.type;
      return type === "number" || type === "bigint" ? separatorShownBy(record[column]?.text ?? "") : undefined;
    }),
  );
  return shown.includes(",") || (layout.delimiter === ";" && !shown.includes("."));
}

/** An unquoted `1,234` or `Smith, Jo` shifts the cells after it, which shows only in the length of the row. */
function widthCheck(binding: Binding, layout: Layout, isDetected: boolean): (record: CsvRecord) => void {
  const { source, targets } = binding;
  const { header } = layout.preamble;
  if (targets.at(-1)?.rest && !header) return () => {};
  const usual = header ? header.length : Math.min(...dataOf(layout).map((record) => record.length));
  const width = binding.columns ? usual : Math.max(usual, targets.length);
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
