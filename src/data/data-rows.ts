import { pretty } from "../equality/pretty.ts";
import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import { type ConvertibleRows, FOR_PARAMETERS } from "../model/rows.ts";
import type { ParameterFacts } from "../model/source-facts.ts";
import { locateDataFile } from "./locate.ts";
import type { FileRow } from "./table.ts";

/** The rows of a data file. Each iteration reads the file anew, a row at a time. */
export interface DataRows<Row> extends Iterable<Row>, AsyncIterable<Row> {}

type Reader = (file: string, parameters: readonly ParameterFacts[] | undefined) => Iterable<unknown>;

/** @param api The public function that was called, whose caller's folder `path` is relative to. */
export function dataRows<Row>(api: (...args: never[]) => unknown, path: string | URL, read: Reader): DataRows<Row> {
  if (path === "" || (typeof path !== "string" && !(path instanceof URL)))
    throw new UsageError(`${api.name} takes the path or URL of a file, but got ${pretty(path)}.`);
  const site = callSite(api);
  function* open(parameters?: readonly ParameterFacts[]) {
    yield* read(locateDataFile(path, site()?.file), parameters) as Iterable<Row>;
  }
  const rows: DataRows<Row> & ConvertibleRows = {
    [Symbol.iterator]: () => open(),
    async *[Symbol.asyncIterator]() {
      yield* open();
    },
    [FOR_PARAMETERS]: open,
  };
  return rows;
}

/** The arguments in each row of a table. */
export function* argumentsOf(
  rows: Iterable<FileRow>,
  parameters: readonly ParameterFacts[] | undefined,
): Generator<unknown[]> {
  for (const row of rows) yield parameters ? row.values() : convertible(row.values(), row.valuesFor);
}

/** Lets a row that was read for no method still be converted for one, after a provider has copied or filtered the rows. */
export function convertible(
  row: unknown[],
  valuesFor: (parameters: readonly ParameterFacts[]) => unknown[],
): unknown[] {
  const original = [...row];
  const isUnchanged = () => row.length === original.length && row.every((value, at) => Object.is(value, original[at]));
  return Object.defineProperty(row, FOR_PARAMETERS, {
    value: (parameters: readonly ParameterFacts[]) => (isUnchanged() ? valuesFor(parameters) : row),
  });
}
