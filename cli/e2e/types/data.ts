import { type CellType, type CsvOptions, csvRows, type DataRows, it, jsonRows, Test, xlsxRows } from "specular";

enum Size {
  Small,
  Large,
}

export const text: Iterable<string[]> = csvRows("a.csv", { header: true });
export const withNulls: AsyncIterable<(string | null)[]> = csvRows("a.csv", { nullValues: ["N/A"] });
// @ts-expect-error: nullValues lets null in
export const withoutNulls: Iterable<string[]> = csvRows("a.csv", { nullValues: "N/A" });

export const typed: DataRows<[number, bigint | null, Date, boolean, Size, URL, Date]> = csvRows("a.csv", {
  types: ["number", "bigint | null", "Date", Boolean, Size, (cell: string) => new URL(cell), Date],
});

const types: CellType[] = ["string"];
const options: CsvOptions = { types, delimiter: ";" };
csvRows(new URL("file:///a.csv"), options);

it.each(csvRows("a.csv", { types: ["string", "number"] }))("infers", (name, count) => name.repeat(count));
it.each(jsonRows<[string, number]>("a.json"))("is told", (name, count) => name.repeat(count));
it.each(jsonRows("a.json", { types: ["Date"] }))("infers", (day) => day.getTime());
it.each(xlsxRows("a.xlsx", { sheet: "Q1", types: ["Date"] }))("infers", (day) => day.getTime());
// @ts-expect-error: with no types, cells are text
it.each(csvRows("a.csv"))("needs types", (count: number) => count);

// @ts-expect-error: not a cell type
csvRows("a.csv", { types: ["int"] });
// @ts-expect-error: not a separator
csvRows("a.csv", { decimalSeparator: ";" });
// @ts-expect-error: JSON has no delimiter
jsonRows("a.json", { delimiter: ";" });

export class Sums {
  @Test({ dataProvider: csvRows("a.csv") })
  fromCsv(_a: number, _b: Date) {}

  @Test({ dataProvider: jsonRows("a.json") })
  fromJson(_a: number) {}
}
