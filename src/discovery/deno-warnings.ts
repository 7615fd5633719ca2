import { readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { denoInvocation } from "../platform/deno/invocation.ts";
import { COMMAND_LINE_ADVICE, permissionFlags } from "../platform/deno/permission-flags.ts";
import { isInside } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import type { DiscoveryOptions } from "./inventory.ts";
import { excludedBy, isSearched } from "./test-files.ts";

/** Where Deno's permissions keep a run from doing what `deno test` would. */
export function denoWarnings({ root, paths, exclude }: DiscoveryOptions): string[] {
  const invocation = denoInvocation();
  if (!invocation) {
    const loss = "so tests get neither its other flags nor any permission that has a list";
    return [`specular cannot read Deno's command line, ${loss}. ${COMMAND_LINE_ADVICE}.`];
  }
  const permissions = permissionFlags();
  const denied = ("flags" in permissions ? permissions.flags : [])
    .filter(({ name }) => name === "deny-read" || name === "ignore-read")
    .flatMap(({ value }) => value?.split(",") ?? [])
    .map((path) => resolve(invocation.folder, path));
  const starts = paths.length > 0 ? paths.map((path) => resolve(root, path)) : [root];
  const isLeftOut = excludedBy(root, exclude);
  const wouldBeSearched = (path: string) =>
    starts.some(
      (start) => path !== start && isInside(path, start) && projectPath(start, path).split("/").every(isSearched),
    );
  return denied
    .filter((path) => wouldBeSearched(path) && !isLeftOut(path) && isListedAsFolder(path))
    .map(
      (path) =>
        `Deno denies reading ${projectPath(root, path)}, so no test in it runs. If it has none, pass it to --exclude.`,
    );
}

/** Asks the folder above, since the path itself may not be looked at. */
function isListedAsFolder(path: string): boolean {
  try {
    return readdirSync(dirname(path), { withFileTypes: true }).some(
      (entry) => entry.name === basename(path) && entry.isDirectory(),
    );
  } catch {
    return false;
  }
}
