import process from "node:process";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { shortPath } from "../platform/paths.ts";

/** One value cannot be converted. The message gives the cause and the fix, and the caller adds the value's position. */
export class ConversionError extends Error {}

/**
 * The text is not of the wanted type at all, so it may be a header. An ambiguous or oversized value is a plain
 * `ConversionError`.
 */
export class WrongTypeError extends ConversionError {}

export const NULL_ADVICE = " If it stands for no value, list it in the option nullValues.";

/** A position in a data file, counted from 1. In a table, `column` counts cells. */
export interface Position {
  readonly line: number;
  readonly column?: number | undefined;
  /** The column's header, or the key of a JSON value. */
  readonly heading?: string | undefined;
}

/** A path as messages show it. */
export const shownPath = (file: string): string => shortPath(file, process.cwd());

/** What messages call a table. In a sheet, they name a cell by its address. */
export type Source = string | { readonly name: string; addressOf(line: number, column: number): string };

function placeOf(source: Source, { line, column, heading }: Position): string {
  const below = heading ? ` (${quoted(heading)})` : "";
  if (typeof source === "string") return `${source}, line ${line}${column ? `, column ${column}` : ""}${below}`;
  return `${source.name}, ${column ? `cell ${source.addressOf(line, column)}` : `row ${line}`}${below}`;
}

export function dataError(source: Source, position: Position, problem: string, cause?: unknown): Error {
  return new UsageError(`${placeOf(source, position)}: ${problem}`, cause === undefined ? undefined : { cause });
}

/** Warns of data that is probably not what was meant, but may be. */
export function warnOfData(source: Source, position: Position, problem: string): void {
  currentTest()?.warn(`${placeOf(source, position)}: ${problem}`);
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}
