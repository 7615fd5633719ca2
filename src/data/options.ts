import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";
import { isText, isTexts } from "../util/guards.ts";
import type { CellType } from "./cell-types.ts";

/** Options of `jsonRows`, `csvRows` and `xlsxRows`. */
export interface DataFileOptions<Types extends readonly CellType[] = readonly CellType[]> {
  /** The type of each argument, in place of the declared parameter types. */
  readonly types?: Types | undefined;
  /** The header or key of each argument, in place of the parameter names. */
  readonly columns?: readonly string[] | undefined;
  /**
   * The file's encoding. It is needed only if the file has no byte-order mark and is not UTF-8, UTF-16 or Windows-1252.
   */
  readonly encoding?: string | undefined;
  /** The character before the decimals. It decides what `1,234` and `1.234` mean. */
  readonly decimalSeparator?: "." | "," | undefined;
  /** Whether the day or the month comes first. It decides what `03/04/2026` means. */
  readonly dateOrder?: "dmy" | "mdy" | undefined;
  /** The first of the hundred years that two digits stand for. With 1950, `3/4/26` is in 2026. */
  readonly twoDigitYearsFrom?: number | undefined;
  /** The year from which a spreadsheet counts days. It lets a serial number such as `46085` be a date. */
  readonly dateSystem?: 1900 | 1904 | undefined;
}

/** Options of `csvRows`. */
export interface CsvOptions<Types extends readonly CellType[] = readonly CellType[]> extends DataFileOptions<Types> {
  /** Whether the table has a header. By default it has one if a line names the parameters and cannot be data. */
  readonly header?: boolean | undefined;
  /** How many lines at the top are not data. */
  readonly numLinesToSkip?: number | undefined;
  /**
   * What to do with a row of empty cells between other rows. By default it is kept if the parameters take `null` or
   * `undefined`.
   */
  readonly emptyRows?: "keep" | "skip" | undefined;
  /** The text between cells. By default specular detects a comma, a semicolon or a tab. */
  readonly delimiter?: string | undefined;
  /** The character that quotes a cell. The default is `"`. */
  readonly quoteCharacter?: string | undefined;
  /** Lines that start with this character are skipped. Pass "" to skip none. */
  readonly commentCharacter?: string | undefined;
  /** The cell texts that stand for `null`. */
  readonly nullValues?: string | readonly string[] | undefined;
  /** The text that a quoted empty cell stands for. The default is "". */
  readonly emptyValue?: string | undefined;
  /** Whether to trim unquoted cells. The default is true. */
  readonly ignoreLeadingAndTrailingWhitespace?: boolean | undefined;
}

/** Options of `xlsxRows`. */
export interface XlsxOptions<Types extends readonly CellType[] = readonly CellType[]>
  extends Omit<DataFileOptions<Types>, "encoding" | "dateSystem">,
    Pick<CsvOptions, "header" | "numLinesToSkip" | "emptyRows" | "nullValues"> {
  /** The sheet's name, or its position counted from 0. The default is the first sheet that is not hidden. */
  readonly sheet?: string | number | undefined;
}

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const isCount = (value: unknown) => Number.isInteger(value) && (value as number) >= 0;
const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
const CHARACTER: Rule = ["one character", (value) => isText(value) && /^[^\r\n]$/u.test(value)];

export const DATA_FILE_RULES: Record<keyof DataFileOptions, Rule> = {
  types: ["an array with a type for each argument", Array.isArray],
  columns: ["an array of names", isTexts],
  encoding: ["the name of an encoding", isText],
  decimalSeparator: ['"." or ","', (value) => value === "." || value === ","],
  dateOrder: ['"dmy" or "mdy"', (value) => value === "dmy" || value === "mdy"],
  twoDigitYearsFrom: ["a year of four digits", (value) => Number.isInteger(value) && /^\d{4}$/.test(`${value}`)],
  dateSystem: ["1900 or 1904", (value) => value === 1900 || value === 1904],
};

export const CSV_RULES: Record<keyof CsvOptions, Rule> = {
  ...DATA_FILE_RULES,
  header: FLAG,
  numLinesToSkip: ["a whole number, 0 or more", isCount],
  emptyRows: ['"keep" or "skip"', (value) => value === "keep" || value === "skip"],
  delimiter: ["one or more characters on a line", (value) => isText(value) && /^[^\r\n]+$/.test(value)],
  quoteCharacter: CHARACTER,
  commentCharacter: ['one character, or "" for none', (value) => value === "" || CHARACTER[1](value)],
  nullValues: ["a string or an array of strings", (value) => isText(value) || isTexts(value)],
  emptyValue: ["a string", isText],
  ignoreLeadingAndTrailingWhitespace: FLAG,
};

export const XLSX_RULES: Record<keyof XlsxOptions, Rule> = {
  sheet: ["a name, or a position counted from 0", (value) => isText(value) || isCount(value)],
  types: CSV_RULES.types,
  columns: CSV_RULES.columns,
  header: CSV_RULES.header,
  numLinesToSkip: CSV_RULES.numLinesToSkip,
  emptyRows: CSV_RULES.emptyRows,
  nullValues: CSV_RULES.nullValues,
  decimalSeparator: CSV_RULES.decimalSeparator,
  dateOrder: CSV_RULES.dateOrder,
  twoDigitYearsFrom: CSV_RULES.twoDigitYearsFrom,
};

/** Rejects an unknown option or a value of the wrong kind. `owner` is "csvRows" or "@CsvFileSource". */
export function checkOptions(owner: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new UsageError(`${owner} takes its options as an object, but got ${pretty(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      const known = Object.keys(rules);
      throw new UsageError(
        `${owner} has no option "${name}".${didYouMean(name, known) || ` It has ${known.join(", ")}.`}`,
      );
    }
    if (value !== undefined && !rule[1](value))
      throw new UsageError(`The option ${name} of ${owner} must be ${rule[0]}, but is ${pretty(value)}.`);
  }
}
