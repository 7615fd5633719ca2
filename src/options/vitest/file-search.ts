import { type Dirent, readdirSync } from "node:fs";
import { isAbsolute, join, posix, relative, sep } from "node:path";
import picomatch from "picomatch";
import { isFile, isFolder } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";

const relativeTo = (folder: string, path: string) => relative(folder, path).replaceAll(sep, "/");

/** Tells whether a path matches any of some globs that start from `folder`. */
export function matcherOf(folder: string, globs: readonly string[]): (path: string) => boolean {
  const matches = picomatch(globs.map((glob) => normalized(folder, glob)).filter(Boolean), { dot: true });
  return (path) => matches(relativeTo(folder, path));
}

function normalized(folder: string, glob: string): string {
  return posix.normalize(isAbsolute(glob) ? relativeTo(folder, glob) : glob).replace(/\/$/, "");
}

/** Finds files as Vitest's globs do. It lists each folder once, however many projects search it. */
export class FileSearch {
  readonly #entriesOf = memoize((folder: string): Dirent[] => {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch {
      return []; // Vitest too passes over what it cannot read.
    }
  });

  /** A glob of `include` that starts with "!" excludes. An excluded folder is left out with all that it holds. */
  find(folder: string, include: readonly string[], exclude: readonly string[], withFolders = false): string[] {
    const isNegated = (glob: string) => /^!(?!\()/.test(glob);
    const negated = include.filter(isNegated).map((glob) => glob.slice(1));
    const isExcluded = excludedBy(folder, [...exclude, ...negated]);
    const found = new Set<string>();
    for (const glob of include.filter((each) => !isNegated(each))) {
      const matches = matcherOf(folder, [glob]);
      const { base, glob: rest } = picomatch.scan(normalized(folder, glob));
      const visit = (path: string, isDirectory: boolean, depth: number) => {
        if (isDirectory && isExcluded(path)) return;
        if ((withFolders || !isDirectory) && matches(path) && !isExcluded(path)) found.add(path);
        if (!isDirectory || depth === 0) return;
        for (const entry of this.#entriesOf(path)) {
          const child = join(path, entry.name);
          if (!entry.isSymbolicLink() || isFile(child)) visit(child, entry.isDirectory(), depth - 1);
        }
      };
      const start = join(folder, base);
      const depth = rest.includes("**") ? Number.POSITIVE_INFINITY : rest.split("/").length;
      if (isFile(start) || isFolder(start)) visit(start, isFolder(start), depth);
    }
    return [...found].sort();
  }
}

export function excludedBy(folder: string, globs: readonly string[]): (path: string) => boolean {
  const own = globs.filter((glob) => !glob.startsWith("!"));
  return matcherOf(
    folder,
    own.flatMap((glob) => (glob.endsWith("**") ? glob : [glob, `${glob}/**`])),
  );
}
