import { parseValue, type ValueFormat } from "./convert.ts";
import type { Stored } from "./csv-records.ts";
import { ConversionError, NULL_ADVICE, quoted } from "./errors.ts";
import type { Target } from "./targets.ts";

/** A spreadsheet keeps 15 digits of a number, and puts zeros in place of the rest. */
const LEAST_ROUNDED = 1e15;

/** Converts a cell of a workbook that is not text. No option about separators or the order of a date applies to it. */
export function storedValue(text: string, stored: Stored, target: Target, { dateSystem }: ValueFormat): unknown {
  const { value, date, problem } = stored;
  const { type } = target;
  if (problem) throw new ConversionError(problem + NULL_ADVICE);
  if (date && (type === "Date" || type === undefined)) return new Date(date);
  if (type === undefined && !target.unconvertibleType?.endsWith("[]")) return value;
  if (typeof value === "number" && !date) {
    if (type === "number") return value;
    if ((type === "bigint" || type === "string") && Math.abs(value) >= LEAST_ROUNDED)
      throw new ConversionError(
        `${quoted(text)} has more than the 15 digits that a spreadsheet keeps of a number. Format the column as text, ` +
          "and enter every digit.",
      );
  }
  return parseValue(text, target, { dateSystem });
}
