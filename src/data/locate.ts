import { readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { shownPath } from "./errors.ts";

/**
 * Finds a data file and has `--watch` follow it. A relative path starts at the folder of `namedIn`, the source file
 * that names it, and failing that at the running test file's.
 */
export function locateDataFile(path: string | URL, namedIn: string | undefined): string {
  const test = currentTest();
  const name = typeof path === "string" && !path.startsWith("file://") ? path : fileURLToPath(path);
  const folders = [namedIn, test?.file].flatMap((file) => (file && isAbsolute(file) ? [dirname(file)] : []));
  const candidates = [...new Set((folders.length > 0 ? folders : ["."]).map((folder) => resolve(folder, name)))];
  for (const file of candidates) {
    // A missing file is followed too, so that creating it reruns the test.
    test?.uses(file);
    const found = statSync(file, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new UsageError(`${shownPath(file)} is a folder. Name a data file in it.`);
    if (found && !found.isFile())
      throw new UsageError(
        `${shownPath(file)} is a device or a pipe, which cannot be read twice. Name a regular file.`,
      );
    if (found) return file;
  }
  const similar = candidates.map(inOtherCase).find(Boolean);
  const fix = similar ? `Did you mean "${similar}"?` : "A relative path starts at the test file's folder.";
  throw new UsageError(`The data file ${candidates.map(shownPath).join(" or ")} does not exist. ${fix}`);
}

/** Refuses a file that would have to be held in memory whole, and is too large for that. */
export function requireAtMost(mebibytes: number, file: string): void {
  const { size } = statSync(file);
  if (size > mebibytes * 2 ** 20)
    throw new UsageError(
      `${shownPath(file)} has ${Math.ceil(size / 2 ** 20)} MiB, and the limit for such a file is ${mebibytes} MiB. ` +
        "Split it, or save the rows as CSV, which is read piece by piece.",
    );
}

/** Windows and macOS ignore letter case in names, so such a mistake first shows on Linux. */
function inOtherCase(file: string): string | undefined {
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const fold = (name: string) => name.normalize().toLowerCase();
  return readdirSync(dirname(file)).find((name) => fold(name) === fold(basename(file)));
}
