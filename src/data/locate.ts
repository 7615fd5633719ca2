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
    if (found) return file;
  }
  const similar = candidates.map(inOtherCase).find(Boolean);
  const fix = similar ? `Did you mean "${similar}"?` : "A relative path starts at the test file's folder.";
  throw new UsageError(`The data file ${candidates.map(shownPath).join(" or ")} does not exist. ${fix}`);
}

/** Windows and macOS ignore letter case in names, so such a mistake first shows on Linux. */
function inOtherCase(file: string): string | undefined {
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const fold = (name: string) => name.normalize().toLowerCase();
  return readdirSync(dirname(file)).find((name) => fold(name) === fold(basename(file)));
}
