export type { CellType } from "./cell-types.ts";
export { csvRows } from "./csv-rows.ts";
export type { DataRows } from "./data-rows.ts";
export { jsonRows } from "./json-rows.ts";
export type { CsvOptions, DataFileOptions, XlsxOptions } from "./options.ts";
export { xlsxRows } from "./xlsx-rows.ts";
