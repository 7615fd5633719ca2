import type { CellType, RowOf } from "./cell-types.ts";
import { csvFileRows } from "./csv-file.ts";
import { argumentsOf, type DataRows, dataRows } from "./data-rows.ts";
import { CSV_RULES, type CsvOptions, checkOptions } from "./options.ts";

/**
 * Reads the rows of a CSV file, for `it.each` or any data provider. A relative `path` starts at the calling file's
 * folder. Cells are converted to the option `types`, or else to the parameter types of the test method. With neither,
 * they stay text.
 * @example
 * import { writeFileSync } from "node:fs";
 *
 * // In a project, the file lies beside the test.
 * writeFileSync(new URL("squares.csv", import.meta.url), "n,square\n2,4\n3,9\n");
 *
 * const rows = csvRows("squares.csv", { header: true, types: ["number", "number"] });
 * it.each(rows)("squares %i", (n, square) => assertEquals(square, n * n));
 */
export function csvRows<const Types extends readonly CellType[]>(
  path: string | URL,
  options: CsvOptions<Types> & { readonly types: Types },
): DataRows<RowOf<Types>>;
export function csvRows(
  path: string | URL,
  options?: CsvOptions & { readonly nullValues?: undefined },
): DataRows<string[]>;
export function csvRows(path: string | URL, options: CsvOptions): DataRows<(string | null)[]>;
export function csvRows(path: string | URL, options: CsvOptions = {}): DataRows<unknown> {
  checkOptions("csvRows", options, CSV_RULES);
  return dataRows(csvRows, path, (file, parameters) =>
    argumentsOf(csvFileRows(file, parameters ?? [], options), parameters),
  );
}
