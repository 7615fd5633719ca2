import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { counted } from "../../util/counted.ts";

/** Rows of arguments under a heading. It is iterable, so it also serves as a data provider. */
export class Table<Row extends readonly unknown[]> implements Iterable<Row> {
  /** The name of each column. */
  readonly heading: readonly string[];
  /** The rows, in order. Each has one cell for each column. */
  readonly rows: readonly Row[];

  constructor(heading: readonly string[], rows: readonly Row[]) {
    this.heading = heading;
    this.rows = rows;
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.rows[Symbol.iterator]();
  }
}

/** A row with one cell for each name of the heading. */
type RowOf<Heading extends readonly string[]> = readonly [unknown, ...unknown[]] & { length: Heading["length"] };

/** The type of each column, over all rows. */
type Columns<Heading extends readonly string[], Row extends readonly unknown[]> = {
  -readonly [K in keyof Heading]: K extends keyof Row ? Row[K] : Row[number];
};

/**
 * Makes a table for `forAll`, `forEvery` and `exists`. Pass the names of the columns, then the rows. For one column,
 * you may pass its name as a string and then bare values.
 * @example
 * const squares = table(["n", "square"], [2, 4], [3, 9]);
 * forEvery(squares, (n, square) => n * n === square);
 * exists(table("word", "one", "three"), (word) => word.length === 5);
 */
export function table<const Heading extends readonly string[], Rows extends RowOf<Heading>[]>(
  heading: Heading,
  ...rows: Rows
): Table<Columns<Heading, Rows[number]>>;
export function table<Cells extends readonly unknown[]>(heading: string, ...cells: Cells): Table<[Cells[number]]>;
export function table(heading: string | readonly string[], ...rows: unknown[]): Table<readonly unknown[]> {
  if (typeof heading === "string")
    return new Table(
      [heading],
      rows.map((cell) => [cell]),
    );
  if (!Array.isArray(heading) || heading.length === 0 || heading.some((name) => typeof name !== "string")) {
    throw new UsageError(
      `table() starts with the names of its columns, as in ["n", "square"], but got ${pretty(heading)}.`,
    );
  }
  for (const [index, row] of rows.entries()) {
    if (Array.isArray(row) && row.length === heading.length) continue;
    throw new UsageError(
      `Row ${index} of the table must be an array of ${counted(heading.length, "value")} (${heading.join(", ")}), but was ${pretty(row)}.`,
    );
  }
  return new Table(heading, rows as unknown[][]);
}
