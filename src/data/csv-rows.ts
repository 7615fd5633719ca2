import type { CellType, RowOf } from "./cell-types.ts";
import { csvFileRows } from "./csv-file.ts";
import { convertible, type DataRows, dataRows } from "./data-rows.ts";
import { CSV_RULES, type CsvOptions, checkOptions } from "./options.ts";

/**
 * The rows of a CSV file, for any provider. `path` is relative to the calling file. Cells convert to `types`, or else
 * to the declared parameter types of the test method; with neither, they stay text.
 * @example
 * it.each(csvRows("sums.csv", { header: true, types: ["number", "number"] }))("doubles", (n, twice) => {});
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
  return dataRows(csvRows, path, function* (file, parameters) {
    for (const row of csvFileRows(file, parameters ?? [], options))
      yield parameters ? row.values() : convertible(row.values(), row.valuesFor);
  });
}
