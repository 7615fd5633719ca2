import type { ParameterFacts } from "../model/source-facts.ts";
import { preambleOf, sampleSizeFor } from "./csv-header.ts";
import { type CsvRecord, filledWidthOf, lineOf } from "./csv-records.ts";
import type { XlsxOptions } from "./options.ts";
import { type FileRow, tableRows } from "./table.ts";
import { targetsOf } from "./targets.ts";
import { Sheet } from "./xlsx-sheet.ts";
import { openWorkbook } from "./xlsx-workbook.ts";

export function sheetRows(file: string, parameters: readonly ParameterFacts[], given: XlsxOptions): Iterable<FileRow> {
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
