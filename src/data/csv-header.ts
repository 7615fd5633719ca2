import { fitsTypes, rejectsPlainText, type TableOptions } from "./csv-binding.ts";
import { type CsvRecord, filledWidthOf, lineOf, mostFrequent, textsOf } from "./csv-records.ts";
import { columnsNamedBy, misspeltColumns } from "./header-check.ts";
import { requiredCount, type Target } from "./targets.ts";

/** The titles and the header above the data. */
export interface Preamble {
  /** How many records are not data. */
  readonly skipped: number;
  readonly header?: CsvRecord | undefined;
  /** The column of each target, where the header names them. */
  readonly columns?: readonly number[] | undefined;
  /** Whether the header was recognised only by names that are nearly those of the parameters. */
  readonly isMisspelt?: boolean;
}

/** A table's first records that are not empty, and the header found among those. */
export interface TableStart {
  readonly sample: readonly CsvRecord[];
  readonly preamble: Preamble;
}

export function sampleSizeFor({ numLinesToSkip = 0 }: TableOptions): number {
  return 100 + numLinesToSkip;
}

export function dataOf({ sample, preamble }: TableStart): readonly CsvRecord[] {
  return sample.slice(preamble.skipped);
}

/** Finds the header and the start of the data among a file's first records. */
export function preambleOf(sample: readonly CsvRecord[], targets: readonly Target[], options: TableOptions): Preamble {
  const skipped = skippedCount(sample, targets, options);
  const named = namedHeader(sample, skipped, targets, options);
  if (named) return named;
  const misspelt = misspeltHeader(sample, skipped, targets, options);
  if (misspelt) return misspelt;
  if (options.header === false || (!options.header && !options.columns)) {
    const last = sample[skipped - 1];
    return { skipped, header: last && filledWidthOf(last) >= Math.max(requiredCount(targets), 1) ? last : undefined };
  }
  const index = skipped + titleCount(sample.slice(skipped));
  return { skipped: index + 1, header: sample[index] };
}

/**
 * How many records `numLinesToSkip` skips. JUnit counts records, while people also count blank lines and comments. The
 * counts differ only if such lines are at the top. The parameter types then decide where the data starts, if they can.
 */
function skippedCount(sample: readonly CsvRecord[], targets: readonly Target[], options: TableOptions): number {
  const count = options.numLinesToSkip ?? 0;
  const byLines = sample.filter((record) => lineOf(record) <= count).length;
  const uncertain = sample.slice(byLines, count).map((record) => fitsTypes(record, targets, options));
  if (uncertain.includes("yes")) return byLines + uncertain.indexOf("yes");
  const endsOnRecord = sample.some((record) => lineOf(record) === count);
  return endsOnRecord && !uncertain.includes("no") ? byLines : count;
}

function namedHeader(
  sample: readonly CsvRecord[],
  skipped: number,
  targets: readonly Target[],
  options: TableOptions,
): Preamble | undefined {
  for (const [index, header] of sample.entries()) {
    const columns = columnsUnder(header, targets, options);
    if (!columns) continue;
    if (!isSurelyHeader(sample.slice(skipped, index + 1), columns, targets, options)) return undefined;
    const byLines = sample.filter((record) => lineOf(record) <= (options.numLinesToSkip ?? 0)).length;
    return { skipped: Math.max(index + 1, byLines), header, columns };
  }
  return undefined;
}

/** A header that nobody announced, and that would name the parameters but for a typo. It must not pass for data. */
function misspeltHeader(
  sample: readonly CsvRecord[],
  skipped: number,
  targets: readonly Target[],
  options: TableOptions,
): Preamble | undefined {
  if (skipped > 0 || options.header !== undefined || options.columns || targets.length < 2) return undefined;
  const required = targets.slice(0, requiredCount(targets));
  for (const [index, header] of sample.entries()) {
    const exact = columnsNamedBy(header, required);
    if (exact.every((column) => column >= 0) || (index > 0 && exact.every((column) => column < 0))) continue;
    const near = misspeltColumns(textsOf(header), required, exact);
    const columns = exact.map((column, at) => Math.max(column, near[at] ?? -1));
    if (columns.some((column) => column < 0) || new Set(columns).size < columns.length) continue;
    if (isSurelyHeader(sample.slice(0, index + 1), columns, targets, options))
      return { skipped: index + 1, header, isMisspelt: true };
  }
  return undefined;
}

/**
 * Whether a record that names the parameters is the header. If it is data, or data stands above it, taking it for
 * one would lose rows silently.
 * @param records It and those above it, without any that `numLinesToSkip` covers.
 */
function isSurelyHeader(
  records: readonly CsvRecord[],
  columns: readonly number[],
  targets: readonly Target[],
  options: TableOptions,
): boolean {
  const header = records.at(-1);
  if (!header) return true;
  const above = records.slice(0, -1);
  if (above.some((record) => fitsTypes(record, targets, options) === "yes")) return false;
  const isTitle = (record: CsvRecord) =>
    filledCount(record) < filledCount(header) || fitsTypes(record, targets, options) === "no";
  const isExpected = Boolean(options.header || options.columns);
  const cannotBeData = targets.some((target, at) => rejectsPlainText(target) && (columns[at] ?? -1) >= 0);
  if (above.every(isTitle) && (isExpected || cannotBeData || above.length > 0)) return true;
  // A header was announced and one line is in its place. That is a title, unless the names are as short as "a" and "b".
  const followsOneLine = isExpected ? above.length === 1 : above.length === 0 && Boolean(options.numLinesToSkip);
  // A first row of data is unlikely to hold several of the parameters' names.
  const namesSeveral = above.length === 0 && !options.asInJUnit && columns.filter((column) => column >= 0).length > 1;
  return (followsOneLine || namesSeveral) && textsOf(header).some((name) => name.length > 2);
}

/** The column of each target (-1 for an optional one that has none), if `header` names all that are required. */
export function columnsUnder(
  header: CsvRecord,
  targets: readonly Target[],
  options: TableOptions,
): number[] | undefined {
  if (options.header === false || targets.some((target) => target.rest)) return undefined;
  const required = options.columns?.length ?? Math.max(requiredCount(targets), 1);
  const columns = columnsNamedBy(header, targets);
  if (columns.some((column, at) => column < 0 && at < required && !targets[at]?.optional)) return undefined;
  const found = columns.filter((column) => column >= 0);
  if (found.length === 0 || new Set(found).size < found.length) return undefined;
  return columns.slice(0, columns.findLastIndex((column) => column >= 0) + 1);
}

function filledCount(record: CsvRecord): number {
  return record.filter((cell) => !cell.blank).length;
}

/** Titles are the records at the top that are narrower than the table: lone cells, or lines above an empty one. */
function titleCount(records: readonly CsvRecord[]): number {
  const width = mostFrequent(records.map(filledWidthOf));
  const first = records.findIndex((record) => filledWidthOf(record) >= width);
  const next = records[first];
  if (!next || textsOf(next).some((text) => /^-?\d+$/.test(text))) return 0;
  const above = records.slice(0, first);
  const last = above.at(-1);
  const isSetApart = last !== undefined && lineOf(next) > lineOf(last) + 1;
  return isSetApart || above.every((record) => filledCount(record) === 1) ? first : 0;
}
