import { chmodSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { currentTest } from "../../../model/context.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Member } from "../../reader/member.ts";
import { TempDir } from "../api/annotations.ts";
import type { CleanupMode } from "../api/constants.ts";
import { Namespace } from "../api/store.ts";
import type { Context } from "./context.ts";

const NAMESPACE = Namespace.create("TempDir");

/** Makes a folder that is deleted when `context` ends. */
export function newTempDir(context: Context, cleanup: CleanupMode = "DEFAULT"): string {
  // A test that changes into the folder gets the real path from `process.cwd()`, so the two must be equal.
  const path = realpathSync(mkdtempSync(join(tmpdir(), "junit")));
  const close = () => {
    const keeps = cleanup === "NEVER" || (cleanup === "ON_SUCCESS" && !context.ok);
    if (keeps) currentTest()?.note(`Kept the temporary folder ${path}`);
    else remove(path);
  };
  context.getStore(NAMESPACE).put(path, { close });
  return path;
}

/** Gives each `@TempDir` field a new folder. */
export function fillTempDirs(context: Context, fields: readonly Member[], instance?: object): void {
  for (const field of fields) {
    const type = field.facts?.type;
    if (type !== undefined && ["number", "bigint", "boolean", "URL", "File"].includes(type)) {
      throw new UsageError(`@TempDir gives ${field.name} a path. Declare it as a string, not as ${type}.`);
    }
    field.write(instance, newTempDir(context, field.get(TempDir)?.cleanup));
  }
}

function remove(path: string): void {
  const options = { recursive: true, force: true, maxRetries: 2 };
  try {
    rmSync(path, options);
  } catch {
    // A test of file permissions may have left read-only folders.
    makeWritable(path);
    rmSync(path, options);
  }
}

/** This does not follow links, so nothing outside the folder changes. */
function makeWritable(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) makeWritable(join(folder, entry.name));
  }
}
