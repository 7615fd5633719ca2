// One file can have several paths: through links, and on Windows with either separator and in either letter case.
// Deno throws, or asks the user, for a path that may not be read. Here such a path counts as missing.
import { existsSync, realpathSync, type Stats, statSync } from "node:fs";
import nodePath, { dirname, resolve, sep } from "node:path";
import { isGranted } from "./deno/permissions.ts";

/** The rules for paths. Tests pass `path.win32`. */
export type PathRules = Pick<typeof nodePath, "dirname" | "join" | "relative" | "sep">;

export const exists = (path: string): boolean => isGranted("read", path) && existsSync(path);

/** Pass `lstatSync` to look at a link itself. */
export function statOf(path: string, stat: typeof statSync = statSync): Stats | undefined {
  try {
    return isGranted("read", path) ? stat(path, { throwIfNoEntry: false }) : undefined;
  } catch {
    // A file is in the place of a folder, a name is too long, or a folder may not be read.
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/** The one spelling by which specular knows a file or a folder. A missing path is only made absolute. */
export function realPath(path: string): string {
  try {
    // Only the native call corrects letter case, as from `c:` to `C:`.
    if (isGranted("read", path)) return sep === "/" ? realpathSync.native(path) : onOwnDrive(resolve(path));
  } catch {
    // Whoever reads the path reports that.
  }
  return resolve(path);
}

/** A real path on Windows. A network drive keeps its letter, because cmd cannot work in a folder without one. */
export function onOwnDrive(path: string, real: (path: string) => string = realpathSync.native): string {
  const found = real(path);
  if (!found.startsWith("\\\\") || path[1] !== ":") return found;
  const { join, relative } = nodePath.win32;
  const drive = path.slice(0, 3).toUpperCase();
  const share = real(drive);
  return isInside(found, share, nodePath.win32) ? join(drive, relative(share, found)) : found;
}

/**
 * The same text for all spellings of an absolute path, even if its file has gone or does not exist yet.
 * It is only for comparing, because on Windows it is in lower case.
 */
export function pathKey(path: string, rules: PathRules = nodePath, real = realPath, isThere = exists): string {
  const nearest = nearestExisting(path, rules, isThere);
  const key = rules.join(real(nearest), rules.relative(nearest, path));
  return rules.sep === "/" ? key : key.toLowerCase();
}

/** The path itself if it exists, and otherwise the nearest folder above it that does. */
export function nearestExisting(path: string, rules: PathRules = nodePath, isThere = exists): string {
  while (!isThere(path) && rules.dirname(path) !== path) path = rules.dirname(path);
  return path;
}

/** Whether an absolute path is a folder or lies in it. This does not follow links. */
export function isInside(path: string, folder: string, { join, sep }: PathRules = nodePath): boolean {
  if (sep === "/") return `${path}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
  return join(path, sep).toLowerCase().startsWith(join(folder, sep).toLowerCase());
}

const RESERVED = /\\(?:con|prn|aux|nul|com\d|lpt\d)(?:\.[^\\]*)?(?:\\|$)|[<>:"|?*]/i;

/** Whether an absolute path has a name that Windows keeps for a device, or a character that it refuses. */
export function isReserved(path: string, { sep }: PathRules = nodePath): boolean {
  // Node would create a file of a device's name, which most programs can neither open nor delete.
  return sep !== "/" && !path.startsWith("\\\\.\\") && RESERVED.test(path.replace(/^(?:\\\\\?\\)?\w:/, ""));
}

/** The path and every folder above it. */
export function* upFrom(path: string): Generator<string> {
  yield path;
  for (let parent = dirname(path); parent !== path; parent = dirname(path)) {
    path = parent;
    yield path;
  }
}

/** A path for a message: relative to `folder` and with forward slashes if it lies inside, and otherwise as it is. */
export function shortPath(file: string, folder: string): string {
  const path = nodePath.relative(folder, file);
  return path === "" || path.startsWith("..") || nodePath.isAbsolute(path) ? file : path.replaceAll(sep, "/");
}
