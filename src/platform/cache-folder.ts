import { mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { library } from "./host.ts";

/** Where caches for the code in a folder go; `undefined` if there is no safe place. */
export function cacheFolderFor(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (isFolder(join(folder, "node_modules"))) return join(folder, "node_modules", ".cache", "specular");
    if (isFolder(join(folder, ".git")) || dirname(folder) === folder) break;
  }
  // Cached code gets run, so in a folder that all users share it must be ours alone.
  try {
    const user = process.getuid?.();
    const folder = join(library<typeof import("node:os")>("node:os").tmpdir(), `specular-cache-${user ?? "user"}`);
    if (!isFolder(folder)) mkdirSync(folder, { mode: 0o700 });
    const { uid, mode } = statSync(folder);
    return user === undefined || (uid === user && (mode & 0o022) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch {
    return false;
  }
}
