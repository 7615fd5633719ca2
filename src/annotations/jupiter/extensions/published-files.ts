import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { type Eventual, runBlock } from "../../../assert/block.ts";
import { currentTest } from "../../../model/context.ts";
import { UsageError } from "../../../model/errors.ts";

/**
 * Lets `write` make a file or fill a folder, and names its path in the test's report. Each call gets a new folder inside
 * `parent`, so that no test overwrites what another has published.
 */
export function publish<Result>(
  kind: "file" | "directory",
  name: string,
  parent: string | undefined,
  write: (path: string) => Result,
): Eventual<Result, void> {
  if (typeof name !== "string" || basename(name) !== name || /^\.{0,2}$/.test(name)) {
    throw new UsageError(`The name of a published ${kind} must be a plain name without folders, but is "${name}".`);
  }
  if (parent) mkdirSync(parent, { recursive: true });
  const path = resolve(mkdtempSync(join(parent ?? tmpdir(), "junit-")), name);
  if (kind === "directory") mkdirSync(path);
  const test = currentTest();
  return runBlock(
    `Publishing ${name}`,
    () => write(path),
    () => test?.note(`${kind} = ${path}`),
    (error) => {
      throw error;
    },
  );
}
