import { rmSync } from "node:fs";
import { join } from "node:path";
import { peek, UsageError } from "../model/errors.ts";
import { writeAtomically } from "../platform/atomic-file.ts";
import { isFile, isFolder } from "../platform/paths.ts";
import { WRITE_ERROR_REASONS } from "../reporters/placeholders.ts";

/** The names under which tools look for these formats. Only the pages of `pages.ts` join them. */
const FILE_NAMES = { lcov: "lcov.info", cobertura: "cobertura-coverage.xml" } as const;

export type FileFormat = keyof typeof FILE_NAMES;

/** Every file that coverage may write, apart from the pages. */
export const reportPaths = (folder: string): string[] => Object.values(FILE_NAMES).map((name) => join(folder, name));

/**
 * Removes the reports of an earlier run, and makes sure that those in `formats` can be written.
 * @throws UsageError if either cannot be done.
 */
export function prepareFolder(folder: string, formats: readonly FileFormat[]): void {
  for (const format of formats) writeReport(folder, format, "");
  const [error] = discardReports(folder);
  if (error) throw error;
}

/** Removes what it can, and returns an error for each report that stays. */
export function discardReports(folder: string): UsageError[] {
  return reportPaths(folder).flatMap((path) => {
    try {
      if (isFile(path)) rmSync(path);
      return [];
    } catch (cause) {
      return writeError(path, cause);
    }
  });
}

export function writeReport(folder: string, format: FileFormat, text: string): void {
  const path = join(folder, FILE_NAMES[format]);
  try {
    writeAtomically(path, [text]);
  } catch (cause) {
    throw writeError(path, cause);
  }
}

export function writeError(path: string, cause: unknown): UsageError {
  const code = String(peek(cause, "code"));
  // The second is Deno's code for that on Windows.
  const isTaken = code === "EISDIR" || (code === "EINVAL" && isFolder(path));
  const reason = isTaken ? "it is a folder" : (WRITE_ERROR_REASONS[code] ?? peek(cause, "message"));
  return new UsageError(`Cannot write coverage to ${path}: ${reason}. Choose another folder with --coverage-dir.`);
}
