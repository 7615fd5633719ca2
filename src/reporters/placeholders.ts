import { accessSync, constants, statSync } from "node:fs";
import { peek, UsageError } from "../model/errors.ts";
import { isStream, writeAtomically } from "../platform/atomic-file.ts";
import { isReserved, pathKey } from "../platform/paths.ts";
import { createReporter } from "./formats.ts";
import { unfinishedXml } from "./junit/unfinished.ts";
import type { ReportOptions, Target } from "./targets.ts";
import { unfinishedRun } from "./unfinished.ts";

export const WRITE_ERROR_REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOENT: "no file or folder can be created there",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file stands where a folder is needed",
  EEXIST: "a file stands where a folder is needed",
};

async function replace(target: Target, path: string, options: ReportOptions, message: string): Promise<void> {
  if (target.format === "junit-dir") return (await import("./junit/surefire.ts")).writeFolderPlaceholder(path, message);
  // In `specular --junit a.test.ts`, the report's name was forgotten.
  if (/\.[cm]?[jt]sx?$/i.test(path)) throw new Error("that is the name of a script");
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
  if (isStream(path)) return accessSync(path, constants.W_OK);
  if (target.format === "junit") return writeAtomically(path, [unfinishedXml(message, "testsuites")]);
  const reporter = await createReporter(target, options);
  for (const event of unfinishedRun(options.root, message)) await reporter.report(event);
}

/**
 * Replaces each report file by a failing one that gives `message`, so that no old result survives a crash. It goes on
 * past a path that it cannot write, and returns an error for each such path.
 */
export async function writePlaceholders(
  targets: readonly Target[],
  options: ReportOptions,
  message: string,
): Promise<Error[]> {
  const errors: Error[] = [];
  const taken = new Map<string, string>();
  for (const target of targets) {
    const { path, format } = target;
    if (path === undefined) continue;
    try {
      if (isReserved(path)) throw new Error("Windows does not allow that name");
      const key = targets.length > 1 ? pathKey(path) : path;
      if (taken.has(key) && !isStream(path)) throw new Error(`the ${taken.get(key)} report goes there too`);
      taken.set(key, format);
      await replace(target, path, options, message);
    } catch (cause) {
      const reason = WRITE_ERROR_REASONS[String(peek(cause, "code"))] ?? peek(cause, "message");
      errors.push(new UsageError(`Cannot write the ${format} report to ${path}: ${reason}. Choose another path.`));
    }
  }
  return errors;
}
