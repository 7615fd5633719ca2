import type { CellType, RowOf } from "./cell-types.ts";
import { type DataRows, dataRows } from "./data-rows.ts";
import { jsonFileRows } from "./json-file.ts";
import { checkOptions, DATA_FILE_RULES, type DataFileOptions } from "./options.ts";

/**
 * Reads the rows of a JSON array or a `.jsonl` file, for `it.each` or any data provider. A relative `path` starts at
 * the calling file's folder. A row is an array of arguments, an object whose keys name the test method's parameters, or
 * the only argument.
 * @example
 * import { writeFileSync } from "node:fs";
 *
 * // In a project, the file lies beside the test.
 * writeFileSync(new URL("squares.json", import.meta.url), "[[2, 4], [3, 9]]");
 *
 * const rows = jsonRows<[number, number]>("squares.json");
 * it.each(rows)("squares %i", (n, square) => assertEquals(square, n * n));
 */
export function jsonRows<const Types extends readonly CellType[]>(
  path: string | URL,
  options: DataFileOptions<Types> & { readonly types: Types },
): DataRows<RowOf<Types>>;
export function jsonRows<Row = unknown>(path: string | URL, options?: DataFileOptions): DataRows<Row>;
export function jsonRows(path: string | URL, options: DataFileOptions = {}): DataRows<unknown> {
  checkOptions("jsonRows", options, DATA_FILE_RULES);
  return dataRows(jsonRows, path, (file, parameters) => jsonFileRows(file, parameters, options));
}
