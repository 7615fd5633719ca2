import type { ParameterFacts } from "../model/source-facts.ts";
import type { CellType, RowOf } from "./cell-types.ts";
import { preambleOf, sampleSizeFor } from "./csv-header.ts";
import { type CsvRecord, filledWidthOf, lineOf } from "./csv-records.ts";
import { argumentsOf, type DataRows, dataRows } from "./data-rows.ts";
import { checkOptions, XLSX_RULES, type XlsxOptions } from "./options.ts";
import { type FileRow, tableRows } from "./table.ts";
import { targetsOf } from "./targets.ts";
import { Sheet } from "./xlsx-sheet.ts";
import { openWorkbook } from "./xlsx-workbook.ts";

/**
 * Reads the rows of one sheet of an Excel workbook, for `it.each` or any data provider. It finds the file and the
 * header, and converts cells, as `csvRows` does. A cell for which no type is known gives what the workbook stores: a
 * string, a number, a boolean or a `Date`.
 * @example
 * const rows = xlsxRows("orders.xlsx", { sheet: "March", header: true, types: ["string", "number"] });
 *
 * // The workbook is opened only when a test or a loop asks for its rows.
 * assertTrue(assertThrows(Error, () => [...rows]).message.includes("orders.xlsx does not exist"));
 */
export function xlsxRows<const Types extends readonly CellType[]>(
  path: string | URL,
  options: XlsxOptions<Types> & { readonly types: Types },
): DataRows<RowOf<Types>>;
export function xlsxRows<Row = unknown[]>(path: string | URL, options?: XlsxOptions): DataRows<Row>;
export function xlsxRows(path: string | URL, options: XlsxOptions = {}): DataRows<unknown> {
  checkOptions("xlsxRows", options, XLSX_RULES);
  return dataRows(xlsxRows, path, (file, parameters) =>
    argumentsOf(sheetRows(file, parameters ?? [], options), parameters),
  );
}

function sheetRows(file: string, parameters: readonly ParameterFacts[], given: XlsxOptions): Iterable<FileRow> {
  const workbook = openWorkbook(file, given.sheet);
  const sheet = new Sheet(workbook);
  const options = { ...given, dateSystem: workbook.dateSystem, asShown: true };
  const targets = targetsOf(parameters, options);
  const sample: CsvRecord[] = [];
  for (const record of sheet.records())
    if (filledWidthOf(record) > 0 && sample.push(record) === sampleSizeFor(options)) break;
  const preamble = preambleOf(sample, targets, options);
  // A merged title must stay one cell, or it would pass for a row.
  const lastOfPreamble = sample[preamble.skipped - 1];
  sheet.fillMergedCells(lastOfPreamble ? lineOf(lastOfPreamble) : 0);
  return tableRows({ source: sheet, sample, preamble, records: sheet.records() }, targets, options);
}
