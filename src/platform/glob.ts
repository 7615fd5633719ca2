// The globs of specular's own options and of deno.json. Those of Mocha's options follow other rules, which the
// packages that Mocha uses apply: see discovery/mocha-files.ts.
import { readdirSync } from "node:fs";
import nodePath, { join, sep } from "node:path";
import { library } from "./host.ts";
import { exists, isFolder, nearestExisting, type PathRules, realPath } from "./paths.ts";
import { projectPath } from "./project-path.ts";

type Matcher = (path: string) => boolean;

export const isGlob = (pattern: string): boolean => /[*?[\]{}]|[!+@]\(|\(.*\|/.test(pattern);

/** Both the pattern and the paths have forward slashes. With `dot`, a wildcard also matches hidden names. */
export function globMatcher(pattern: string, options?: { dot: boolean }): Matcher {
  return library<typeof import("picomatch")>("picomatch")(pattern, options);
}

/**
 * Splits off the folders that exist as they are spelled, so that brackets in their names are no pattern.
 * The pattern gets forward slashes, because a backslash in it would be an escape.
 */
export function splitGlob(path: string, rules: PathRules = nodePath, isThere: Matcher = exists) {
  const folder = nearestExisting(rules.dirname(path), rules, isThere);
  return { folder, pattern: projectPath(folder, path, rules) };
}

/** Makes a function that tells whether a real path is one of some absolute paths, or matches one that is a glob. */
export function pathMatcher(paths: readonly string[]): Matcher {
  const parts = paths.map((path) => splitGlob(path)).map((part) => ({ ...part, folder: realPath(part.folder) }));
  const plain = new Set([...paths, ...parts.map(({ folder, pattern }) => join(folder, pattern))]);
  // On Windows, the last name may be in another letter case too.
  if (sep !== "/") for (const path of paths) plain.add(realPath(path));
  const globs = parts.flatMap(({ folder, pattern }) =>
    isGlob(pattern) ? [{ folder, matches: globMatcher(pattern) }] : [],
  );
  return (path) => plain.has(path) || globs.some(({ folder, matches }) => matches(projectPath(folder, path)));
}

/** The files and folders that match a glob, in the order of their names. */
export function expandGlob(glob: string): string[] {
  const { folder, pattern } = splitGlob(glob);
  const [first = "", ...rest] = pattern.split("/");
  // A first part that is no pattern names a folder that does not exist.
  if (!isGlob(first) || !isFolder(folder)) return [];
  const matches = globMatcher(pattern);
  return readdirSync(folder, { recursive: rest.length > 0 || first.includes("**"), encoding: "utf8" })
    .filter((name) => matches(name.replaceAll(sep, "/")))
    .sort()
    .map((name) => join(folder, name));
}
