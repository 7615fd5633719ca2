import { shortPath } from "../platform/paths.ts";
import type { Position } from "../syntax/positions.ts";

// Taken now, because a test may change directory.
const START = process.cwd();

/** A path as messages show it. */
export const displayPath = (file: string): string => shortPath(file, START);

/** An error about a place in a user's file. The place is its only stack frame, so that reporters quote that line. */
export function errorAt(
  type: new (message: string) => Error,
  file: string,
  at: Position | undefined,
  text: string,
): Error {
  const [line, column] = at ?? [1, 1];
  const error = new type(`${displayPath(file)}${at ? `:${line}:${column}` : ""}: ${text}`);
  error.stack = `${error.name}: ${error.message}\n    at ${file}:${line}:${column}`;
  return error;
}
