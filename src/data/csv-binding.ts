import { counted } from "../util/counted.ts";
import { absentValue, parseValue, type ValueFormat } from "./convert.ts";
import { type Cell, type CsvRecord, filledWidthOf, lineOf } from "./csv-records.ts";
import {
  ConversionError,
  dataError,
  NULL_ADVICE,
  type Position,
  quoted,
  type Source,
  WrongTypeError,
} from "./errors.ts";
import { isProbablyRounded } from "./numbers.ts";
import type { CsvOptions } from "./options.ts";
import { errorCellProblem } from "./spreadsheet-words.ts";
import { storedValue } from "./stored-value.ts";
import { requiredCount, type Target, targetAt } from "./targets.ts";

export interface TableOptions extends CsvOptions, Pick<ValueFormat, "asShown"> {
  /**
   * Follows JUnit's rules. An empty cell is `null` even for a plain `string`, and a first line that could be data is
   * data.
   */
  readonly asInJUnit?: boolean | undefined;
  /** Gives the parameters the cells in order, although `header` says that there is one. It then only names them. */
  readonly byPosition?: boolean | undefined;
  /**
   * Receives a warning about a comment that is probably a row. It is left out if the user chose the `commentCharacter`.
   */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

/** How the cells of a record become arguments. */
export interface Binding {
  readonly source: Source;
  readonly targets: readonly Target[];
  readonly options: TableOptions & ValueFormat;
  readonly headings?: readonly string[] | undefined;
  /** The column of each target (-1 for none), where the header names them. Otherwise they go by position. */
  readonly columns?: readonly number[] | undefined;
  /** The number of columns. Blank cells beyond it are not arguments. */
  readonly width: number;
  /** A sentence to add when a value of this record has the wrong type, because the record may be a header. */
  advice?(record: CsvRecord): string;
  warn?(position: Position, problem: string): void;
}

/** One row of a table. */
export interface DataRow {
  /** The header above each argument, if the table has one. */
  readonly headings: readonly string[] | undefined;
  /** The arguments before conversion, for naming a row; `null` for an empty cell or one of `nullValues`. */
  readonly texts: readonly (string | null)[];
  /** The converted arguments. Throws a `UsageError` that names the place of a cell which does not convert. */
  values(): unknown[];
}

export function rowOf(record: CsvRecord, binding: Binding): DataRow {
  const columns = columnsOf(record, binding);
  return {
    headings: binding.headings && columns.map((column) => binding.headings?.[column] ?? ""),
    texts: columns.map((column) => textOf(record[column], binding.options)),
    values: () => valuesOf(record, columns, binding),
  };
}

/** The column of each argument. Cells that no parameter takes are left out, as in JUnit. */
export function columnsOf(record: CsvRecord, { columns, targets, width }: Binding): readonly number[] {
  if (columns) return columns;
  const present = Math.min(record.length, Math.max(width, filledWidthOf(record)));
  const length = targets.at(-1)?.rest ? present : Math.min(present, targets.length);
  return Array.from({ length: Math.max(length, requiredCount(targets)) }, (_, index) => index);
}

function valuesOf(record: CsvRecord, columns: readonly number[], binding: Binding): unknown[] {
  const { source, targets, options, headings } = binding;
  requireCells(record, columns, binding);
  return columns.map((column, index) => {
    const [cell, target] = [record[column], targetAt(targets, index) as Target];
    if (!cell) return undefined;
    const position = { line: cell.line, column: column + 1, heading: headings?.[column] };
    try {
      const value = cellValue(cell, target, options);
      const doubt = options.asShown && value !== null && !cell.stored && doubtAbout(cell.text, target, options);
      if (doubt) binding.warn?.(position, doubt);
      return value;
    } catch (error) {
      if (!(error instanceof ConversionError)) throw error;
      const advice = error instanceof WrongTypeError ? binding.advice?.(record) || NULL_ADVICE : "";
      throw dataError(source, position, error.message + advice, error.cause);
    }
  });
}

/** Says why a cell that did convert is probably not what was typed into the spreadsheet. */
function doubtAbout(text: string, { type }: Target, { types }: TableOptions): string | undefined {
  if (typeof type === "function") return undefined;
  if (isProbablyRounded(text))
    return (
      `${quoted(text)} is how a spreadsheet rounds a long integer. Format the column as text, and enter every digit. ` +
      "If the value is meant, write it with a small e."
    );
  const problem = types ? undefined : errorCellProblem(text);
  return problem && `${problem}${NULL_ADVICE} If the text is meant, say so in the option types.`;
}

function requireCells(record: CsvRecord, columns: readonly number[], binding: Binding): void {
  const { source, targets, headings } = binding;
  const index = columns.findIndex((column, at) => column >= record.length && !targets[at]?.optional);
  const column = columns[index];
  if (column === undefined) return;
  throw dataError(
    source,
    { line: lineOf(record), column: column + 1, heading: headings?.[column] },
    `the row ends after ${counted(record.length, "cell")}, with none for ${targets[index]?.name || `argument ${index + 1}`}. ` +
      `Add it, or set the option delimiter if another character separates the cells.${binding.advice?.(record) ?? ""}`,
  );
}

function isNullValue({ text }: Cell, { nullValues }: TableOptions): boolean {
  return typeof nullValues === "string" ? text === nullValues : (nullValues?.includes(text) ?? false);
}

function textOf(cell: Cell | undefined, options: TableOptions): string | null {
  if (!cell || isNullValue(cell, options)) return null;
  if (cell.text !== "") return cell.text;
  return cell.blank ? null : (options.emptyValue ?? "");
}

function cellValue(cell: Cell, target: Target, options: Binding["options"]): unknown {
  if (isNullValue(cell, options)) return absentValue(target, "the cell is one of nullValues");
  if (cell.stored) return storedValue(cell.text, cell.stored, target, options);
  const text = textOf(cell, options);
  const takesText = target.type === undefined || target.type === "string";
  const problem = options.asShown && rejectsPlainText(target) && errorCellProblem(cell.text);
  if (problem) throw new ConversionError(problem + NULL_ADVICE);
  if (text !== null && (typeof target.type === "function" || takesText || text.trim() !== ""))
    return parseValue(text, target, options);
  if (options.asInJUnit || target.nullable || target.optional) return absentValue(target, "the cell is empty");
  return takesText ? "" : absentValue({ ...target, nullable: false }, "the cell is empty");
}

/**
 * Whether a record has a value of the right type for each parameter: "yes", "no", or "unknown" when all of them take
 * any text. Functions in `types` are the user's code, so they are not tried.
 */
export function fitsTypes(
  record: CsvRecord,
  targets: readonly Target[],
  options: TableOptions,
): "yes" | "no" | "unknown" {
  if (record.length < requiredCount(targets)) return "no";
  const matches = typeMatchesOf(record, targets, options);
  return matches.includes(false) ? "no" : matches.length > 0 ? "yes" : "unknown";
}

/** For each filled cell whose parameter does not take any text, whether it is of the parameter's type. */
export function typeMatchesOf(record: CsvRecord, targets: readonly Target[], options: TableOptions): boolean[] {
  return record.flatMap((cell, index) => {
    const target = targetAt(targets, index);
    if (!target || !rejectsPlainText(target) || cell.blank) return [];
    try {
      cellValue(cell, target, options);
      return [true];
    } catch (error) {
      return [!(error instanceof WrongTypeError)];
    }
  });
}

/** Whether the target has a type, such as `number`, that a header's words do not convert to. */
export function rejectsPlainText({ type }: Target): boolean {
  return typeof type === "string" && type !== "string";
}
