import type { CellType, RowOf } from "./cell-types.ts";
import { convertible, type DataRows, dataRows } from "./data-rows.ts";
import { shownPath } from "./errors.ts";
import { jsonArguments, plainValue } from "./json-binding.ts";
import { jsonRowsIn } from "./json-document.ts";
import { requireAtMost } from "./locate.ts";
import { checkOptions, DATA_FILE_RULES, type DataFileOptions } from "./options.ts";
import { targetsOf } from "./targets.ts";
import { textOf } from "./text.ts";

/** V8's longest string is just under 512 MiB. */
const MAX_FILE_MIB = 500;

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
  return dataRows(jsonRows, path, function* (file, parameters) {
    const targets = targetsOf(parameters ?? [], options);
    requireAtMost(MAX_FILE_MIB, file);
    const text = [...textOf(file, options.encoding)].join("");
    for (const row of jsonRowsIn(shownPath(file), text, /\.(jsonl|ndjson)$/i.test(file))) {
      const value =
        parameters || options.types || options.columns ? jsonArguments(row, targets, options) : plainValue(row);
      if (parameters || !Array.isArray(value)) yield value;
      else yield convertible(value, (later) => jsonArguments(row, targetsOf(later, options), options));
    }
  });
}
