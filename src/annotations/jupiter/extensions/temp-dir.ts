import { chmodSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pretty } from "../../../equality/pretty.ts";
import { currentTest } from "../../../model/context.ts";
import { UsageError } from "../../../model/errors.ts";
import { isFolder } from "../../../platform/paths.ts";
import type { Member } from "../../reader/member.ts";
import { lookupsIn } from "../api/annotation-support.ts";
import { TempDir } from "../api/annotations.ts";
import type { AnnotatedElementContext } from "../api/extension-context.ts";
import { Namespace } from "../api/store.ts";
import type { TempDirFactory } from "../api/strategies.ts";
import type { Context } from "./context.ts";

const NAMESPACE = Namespace.create("TempDir");

/** Makes a folder for a field or parameter. It is deleted when `context` ends. */
export async function newTempDir(context: Context, element: AnnotatedElementContext): Promise<string> {
  const { cleanup: given = "DEFAULT", factory: Factory } = element.findAnnotation(TempDir) ?? {};
  const cleanup = given === "DEFAULT" ? context.configuration.cleanup : given;
  const factory = Factory && new Factory();
  if (factory) context.getStore(NAMESPACE).put(factory, factory);
  const made = factory ? await madeBy(factory, element, context) : mkdtempSync(join(tmpdir(), "junit"));
  // A test that changes into the folder gets the real path from `process.cwd()`, so the two must be equal.
  const path = realpathSync(made);
  const close = () => {
    const keeps = cleanup === "NEVER" || (cleanup === "ON_SUCCESS" && !context.ok);
    if (keeps) currentTest()?.note(`Kept the temporary folder ${path}`);
    else remove(path);
  };
  context.getStore(NAMESPACE).put(path, { close });
  return path;
}

/** The folder will be deleted with all that it holds, so one that already holds something is refused. */
async function madeBy(factory: TempDirFactory, element: AnnotatedElementContext, context: Context): Promise<string> {
  const path: unknown = await factory.createTempDirectory(element, context);
  if (typeof path === "string" && isFolder(path) && readdirSync(path).length === 0) return path;
  throw new UsageError(`${factory.constructor.name} returned ${pretty(path)}. Return the path of a new, empty folder.`);
}

/** Gives each `@TempDir` field a new folder. */
export async function fillTempDirs(context: Context, fields: readonly Member[], instance?: object): Promise<void> {
  for (const field of fields) {
    const type = field.facts?.type;
    if (type !== undefined && ["number", "bigint", "boolean", "URL", "File"].includes(type)) {
      throw new UsageError(`@TempDir gives ${field.name} a path. Declare it as a string, not as ${type}.`);
    }
    field.write(instance, await newTempDir(context, lookupsIn([field])));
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
