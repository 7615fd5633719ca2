import process from "node:process";
import { UsageError } from "../model/errors.ts";
import { shortPath } from "../platform/paths.ts";

/** One value cannot be converted. The message gives the cause and the fix, and the caller adds the value's position. */
export class ConversionError extends Error {}

/**
 * The text is not of the wanted type at all, so it may be a header. An ambiguous or oversized value is a plain
 * `ConversionError`.
 */
export class WrongTypeError extends ConversionError {}

/** A position in a data file, counted from 1. In a table, `column` counts cells. */
export interface Position {
  readonly line: number;
  readonly column?: number | undefined;
  /** The column's header, or the key of a JSON value. */
  readonly heading?: string | undefined;
}

/** A path as messages show it. */
export const shownPath = (file: string): string => shortPath(file, process.cwd());

export function dataError(
  source: string,
  { line, column, heading }: Position,
  problem: string,
  cause?: unknown,
): Error {
  const place = `line ${line}${column ? `, column ${column}` : ""}${heading ? ` (${quoted(heading)})` : ""}`;
  return new UsageError(`${source}, ${place}: ${problem}`, cause === undefined ? undefined : { cause });
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}
