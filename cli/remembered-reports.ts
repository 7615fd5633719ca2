import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { RunOptions } from "../src/options/options.ts";
import { writeAtomically } from "../src/platform/atomic-file.ts";
import { cacheFolderFor } from "../src/platform/cache-folder.ts";
import { crc32 } from "../src/platform/checksum.ts";

// A broken configuration file cannot say which reports it names, and yet the old ones must not stay green.

type Reports = Pick<RunOptions, "junit" | "junitDir" | "html" | "reporters" | "coverage" | "coverageDir">;

function pathFor(file: string): string | undefined {
  const folder = cacheFolderFor(dirname(file));
  return folder && join(folder, `reports-v1-${crc32(file).toString(16)}.json`);
}

function textOf(path: string | undefined): string {
  try {
    return readFileSync(path ?? "", "utf8");
  } catch {
    return "";
  }
}

/** Notes the reports that a configuration file names. */
export function rememberReports(file: string, options: RunOptions): void {
  const { junit, junitDir, html, coverage, coverageDir } = options;
  const reporters = options.reporters?.filter((reporter) => typeof reporter === "string");
  const text = JSON.stringify({ junit, junitDir, html, reporters, coverage, coverageDir });
  const path = pathFor(file);
  try {
    if (path && text !== (textOf(path) || "{}")) writeAtomically(path, [text]);
  } catch {
    // The file's own text may still tell.
  }
}

/** The reports that a configuration file named when it last worked. The cache may be gone, so its text counts too. */
export function recallReports(file: string): Reports {
  const [, , path] = /\bjunit["']?\s*:\s*(["'`])(.+?)\1/.exec(textOf(file)) ?? [];
  const junit = path && resolve(dirname(file), path);
  // The text may be a comment, so only a file that is a report already is taken.
  const spelledOut = /^<\?xml[^>]*>\s*<testsuites\b/.test(textOf(junit)) ? { junit } : {};
  try {
    return { ...JSON.parse(textOf(pathFor(file))), ...spelledOut };
  } catch {
    return spelledOut;
  }
}
