import { mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { isGranted } from "./deno/permissions.ts";
import { temporaryFolder } from "./environment.ts";
import { isFolder } from "./paths.ts";

/** Where caches for the code in a folder go; `undefined` if there is no safe place. */
export function cacheFolderFor(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const cache = join(folder, "node_modules", ".cache", "specular");
    if (isFolder(join(folder, "node_modules")) && isUsable(cache)) return cache;
    if (isFolder(join(folder, ".git")) || dirname(folder) === folder) break;
  }
  // Cached code gets run, so in a folder that all users share it must be ours alone.
  if (!isGranted("sys", "uid")) return undefined;
  try {
    const user = process.getuid?.();
    const folder = join(temporaryFolder(), `specular-cache-${user ?? "user"}`);
    if (!isUsable(folder)) return undefined;
    if (!isFolder(folder)) mkdirSync(folder, { mode: 0o700 });
    const { uid, mode } = statSync(folder);
    return user === undefined || (uid === user && (mode & 0o022) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}

const isUsable = (folder: string): boolean => isGranted("read", folder) && isGranted("write", folder);
