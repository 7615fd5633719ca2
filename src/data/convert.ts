import { peek, UsageError } from "../model/errors.ts";
import type { ParameterFacts } from "../model/source-facts.ts";
import type { CellType } from "./cell-types.ts";
import { type DateFormat, parseDate } from "./dates.ts";
import { ConversionError, quoted, WrongTypeError } from "./errors.ts";
import { type NumberFormat, parseBigInt, parseNumber } from "./numbers.ts";
import { localisedBoolean } from "./spreadsheet-words.ts";
import { type Target, targetOf } from "./targets.ts";

/** The options that decide how an ambiguous number or date is read. */
export interface ValueFormat extends NumberFormat, DateFormat {}

/**
 * Converts one text, such as a TestNG parameter, to a parameter's declared type or to `options.type`. Text for a
 * parameter of no known type stays text.
 * @param where Starts the message of the `UsageError`: `The parameter "port" of connects`.
 */
export function convertText(
  text: string | null,
  parameter: ParameterFacts | undefined,
  where: string,
  options: ValueFormat & { readonly type?: CellType | undefined } = {},
): unknown {
  const target = targetOf(parameter, options.type);
  try {
    return text === null ? absentValue(target, "The value is null") : parseValue(text, target, options);
  } catch (error) {
    throw error instanceof ConversionError ? new UsageError(`${where}: ${error.message}`) : error;
  }
}

/** Throws only `ConversionError`. */
export function parseValue(text: string, { type, unconvertibleType }: Target, format: ValueFormat): unknown {
  switch (type) {
    case "string":
      return text;
    case "number":
      return parseNumber(text, format);
    case "bigint":
      return parseBigInt(text, format);
    case "boolean":
      return parseBoolean(text, format);
    case "Date":
      return parseDate(text, format);
    case undefined:
      // Any other name may be an alias or an enum of strings, but an array is never text.
      if (!unconvertibleType?.endsWith("[]")) return text;
      throw new ConversionError(
        `text does not convert to ${unconvertibleType}. Give a function for it in the option types.`,
      );
    default:
      return convertedBy(type, text);
  }
}

function parseBoolean(text: string, { asShown }: ValueFormat): boolean {
  const word = text.trim().toLowerCase();
  if (word === "true" || word === "false") return word === "true";
  const localised = asShown ? localisedBoolean(text) : undefined;
  if (localised !== undefined) return localised;
  throw new WrongTypeError(
    `${quoted(text)} is neither true nor false. For other words, give a function in the option types.`,
  );
}

function convertedBy(convert: (text: string) => unknown, text: string): unknown {
  try {
    return convert(text);
  } catch (cause) {
    if (cause instanceof ConversionError) throw cause;
    const reason = String(peek(cause, "message") ?? cause);
    throw new WrongTypeError(`the function in the option types rejected ${quoted(text)}: ${reason}`, { cause });
  }
}

/**
 * The value for an absent cell. It throws if the parameter needs a value. `what` starts the message: "the cell is
 * empty".
 */
export function absentValue(target: Target, what: string): null | undefined {
  const { name, type, nullable, optional } = target;
  if (optional && !nullable) return undefined;
  if (nullable !== false || type === undefined || type === "string") return null;
  const declared = typeof type === "string" ? `${type} | null` : "nullable";
  throw new ConversionError(
    `${what}, but ${name || "the parameter"} needs a value. Fill it in, or declare it ${declared}.`,
  );
}
