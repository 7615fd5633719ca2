import type { ParameterFacts } from "../model/source-facts.ts";
import { type Binding, columnsOf, type DataRow, rowOf, type TableOptions, typeMatchesOf } from "./csv-binding.ts";
import { columnsUnder, dataOf, type TableStart } from "./csv-header.ts";
import { type CsvRecord, filledWidthOf, lineOf, textsOf } from "./csv-records.ts";
import { type Source, warnOfData } from "./errors.ts";
import { checkHeader } from "./header-check.ts";
import { separatorShownBy } from "./numbers.ts";
import { requiredCount, type Target, targetAt, targetsOf } from "./targets.ts";

/** A CSV file or a sheet. */
export interface Table extends TableStart {
  readonly source: Source;
  /** All records, from the first line. */
  readonly records: Iterable<CsvRecord>;
  /** Whether `1.234` may be a thousand and more, unless another number shows a decimal point. */
  readonly expectsDecimalComma?: boolean;
  /** Throws if the cells of a record have shifted. */
  checkWidth?(record: CsvRecord): void;
}

/** A row of a file, which can also be converted for a method other than the one it was read for. */
export interface FileRow extends DataRow {
  valuesFor(parameters: readonly ParameterFacts[]): unknown[];
}

/** Binds the rows below a table's header to the targets. */
export function* tableRows(table: Table, targets: readonly Target[], options: TableOptions): Generator<FileRow> {
  const binding = bindingOf(table, targets, options);
  const others = new WeakMap<readonly ParameterFacts[], Binding>();
  for (const record of dataRecords(table, targets, options)) {
    const row = rowOf(record, binding);
    yield {
      ...row,
      values() {
        table.checkWidth?.(record);
        return row.values();
      },
      valuesFor(other) {
        if (!others.has(other)) others.set(other, bindingOf(table, targetsOf(other, options), options));
        return rowOf(record, others.get(other) as Binding).values();
      },
    };
  }
}

/** Rows of empty cells wait for a filled row, because a spreadsheet leaves any number of them at the end. */
function* dataRecords(table: Table, targets: readonly Target[], options: TableOptions): Generator<CsvRecord> {
  let emptyRows = options.emptyRows ?? emptyRowsFor(targets, options);
  let toSkip = table.preamble.skipped;
  // JUnit knows no margin above a table.
  let hasBegun = options.asInJUnit === true;
  let waiting: CsvRecord[] = [];
  for (const record of table.records) {
    if (filledWidthOf(record) === 0) {
      const isBelowHeader = hasBegun && toSkip <= 0 && lineOf(record) > (options.numLinesToSkip ?? 0);
      if (isBelowHeader && emptyRows !== "skip") waiting.push(record);
      continue;
    }
    hasBegun = true;
    if (toSkip-- > 0) continue;
    if (waiting[0] && emptyRows === "warn") {
      const advice = 'Set the option emptyRows: "keep" to run it, or emptyRows: "skip" if it only sets rows apart.';
      warnOfData(table.source, { line: lineOf(waiting[0]) }, `this row of empty cells is skipped. ${advice}`);
      emptyRows = "skip";
    }
    if (emptyRows === "keep") yield* waiting;
    waiting = [];
    yield record;
  }
}

/** A row of empty cells can only be a spacer if a parameter needs a value. With plain strings it could be either. */
function emptyRowsFor(targets: readonly Target[], { asInJUnit }: TableOptions): "keep" | "skip" | "warn" {
  const bound = targets.filter(
    (target, index) => !target.unconvertibleType || index < requiredCount(targets) || target.nullable,
  );
  const takesAbsent = ({ nullable, optional }: Target) => nullable === true || optional;
  const takesText = ({ type }: Target) => type === undefined || type === "string";
  if (!bound.every((target) => takesAbsent(target) || takesText(target))) return "skip";
  return asInJUnit || bound.some(({ nullable }) => nullable) || (bound.every(takesAbsent) && bound.length > 0)
    ? "keep"
    : "warn";
}

function bindingOf(table: Table, targets: readonly Target[], options: TableOptions): Binding {
  const { source, preamble } = table;
  const { header, isMisspelt = false } = preamble;
  const mayBind = header !== undefined && !options.byPosition;
  const columns = mayBind ? columnsUnder(header, targets, options) : undefined;
  if (mayBind) checkHeader(source, { header, isNamed: columns !== undefined, isMisspelt }, targets, options);
  const data = dataOf(table);
  const firstWithValue = data.findIndex((record) => typeMatchesOf(record, targets, options).includes(true));
  // Below a skipped header, a line with no good row under it is more likely a bad row than another header.
  const lastOfPreamble = firstWithValue >= 0 ? data[firstWithValue - 1] : preamble.skipped === 0 ? data[0] : undefined;
  const warned = new Set<number | undefined>();
  const binding: Binding = {
    source,
    targets,
    options,
    headings: header && textsOf(header),
    columns,
    width: Math.max(...[header ?? [], ...data].map(filledWidthOf)),
    advice: (record) =>
      lastOfPreamble && lineOf(record) <= lineOf(lastOfPreamble)
        ? ` If this line is a title or header, set the option numLinesToSkip: ${lineOf(lastOfPreamble)}.`
        : "",
    // One warning stands for a whole column.
    warn(position, problem) {
      if (!warned.has(position.column)) warnOfData(source, position, problem);
      warned.add(position.column);
    },
  };
  return { ...binding, options: { ...options, pointIsAmbiguous: pointIsAmbiguous(table, binding) } };
}

function pointIsAmbiguous(table: Table, binding: Binding): boolean {
  const shown = dataOf(table).flatMap((record) =>
    columnsOf(record, binding).map((column, index) => {
      const type = targetAt(binding.targets, index)?.type;
      const text = record[column]?.stored ? "" : (record[column]?.text ?? "");
      return type === "number" || type === "bigint" ? separatorShownBy(text) : undefined;
    }),
  );
  return shown.includes(",") || (table.expectsDecimalComma === true && !shown.includes("."));
}
