import type { CellType, RowOf } from "./cell-types.ts";
import { argumentsOf, type DataRows, dataRows } from "./data-rows.ts";
import { checkOptions, XLSX_RULES, type XlsxOptions } from "./options.ts";
import { sheetRows } from "./xlsx-file.ts";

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
