import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { peek, UsageError } from "../model/errors.ts";
import type { RunOptions } from "../options/options.ts";
import { writeAtomically } from "../platform/atomic-file.ts";
import { isFile } from "../platform/paths.ts";
import { WRITE_ERROR_REASONS } from "../reporters/placeholders.ts";

/** The names under which tools look for these formats. Nothing else in the folder is ever touched. */
export const FILE_NAMES = { lcov: "lcov.info", cobertura: "cobertura-coverage.xml" } as const;

export type FileFormat = keyof typeof FILE_NAMES;

const pathOf = (options: RunOptions, name: string) =>
  join(resolve(options.root ?? ".", options.coverageDir ?? "coverage"), name);

/** Every file that coverage may write. */
export const reportPaths = (options: RunOptions): string[] =>
  Object.values(FILE_NAMES).map((name) => pathOf(options, name));

/**
 * Removes the reports of an earlier run, and makes sure that those in `formats` can be written.
 * @throws UsageError if either cannot be done.
 */
export function claimFolder(options: RunOptions, formats: readonly FileFormat[]): void {
  for (const format of formats) writeReport(options, format, "");
  const [error] = discardReports(options);
  if (error) throw error;
}

/** Removes what it can, and returns an error for each report that stays. */
export function discardReports(options: RunOptions): UsageError[] {
  return reportPaths(options).flatMap((path) => {
    try {
      if (isFile(path)) rmSync(path);
      return [];
    } catch (cause) {
      return refusal(path, cause);
    }
  });
}

export function writeReport(options: RunOptions, format: FileFormat, text: string): void {
  const path = pathOf(options, FILE_NAMES[format]);
  try {
    writeAtomically(path, [text]);
  } catch (cause) {
    throw refusal(path, cause);
  }
}

function refusal(path: string, cause: unknown): UsageError {
  const code = String(peek(cause, "code"));
  const reason = code === "EISDIR" ? "it is a folder" : (WRITE_ERROR_REASONS[code] ?? peek(cause, "message"));
  return new UsageError(`Cannot write coverage to ${path}: ${reason}. Choose another folder with --coverage-dir.`);
}
