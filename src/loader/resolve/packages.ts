import { basename, join } from "node:path";
import type { PathConditions, PathConditionsMap } from "resolve-pkg-maps";
import { library } from "../../platform/host.ts";
import { isFile, isFolder, upFrom } from "../../platform/paths.ts";
import { isPlugNPlay, plugNPlayFolder } from "../../platform/plug-n-play.ts";
import { memoize } from "../../util/memoize.ts";
import { nearest, readSettings } from "../files.ts";

export interface Package {
  readonly folder: string;
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly main?: string;
  readonly types?: string;
  readonly typings?: string;
  readonly exports?: PathConditions | null;
  readonly imports?: PathConditionsMap;
}

const maps = () => library<typeof import("resolve-pkg-maps")>("resolve-pkg-maps");

/** "@scope/name/sub" gives the package "@scope/name" and the subpath "sub". */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split("/");
  const length = specifier.startsWith("@") ? 2 : 1;
  return [parts.slice(0, length).join("/"), parts.slice(length).join("/")];
}

/** The paths that a subpath of a package may stand for. None if the package does not export it. */
export function exportedPaths(owner: Package, subpath: string, conditions: readonly string[]): string[] {
  const { exports, folder } = owner;
  if (exports === undefined || exports === null) return [join(folder, subpath)];
  return unlessRefused(() => maps().resolveExports(exports, subpath, conditions)).map((path) => join(folder, path));
}

/** What a "#name" stands for: specifiers, relative to the package's folder. */
export function importedSpecifiers(owner: Package, specifier: string, conditions: readonly string[]): string[] {
  return unlessRefused(() => maps().resolveImports(owner.imports ?? {}, specifier, conditions));
}

function unlessRefused(find: () => string[]): string[] {
  try {
    return find();
  } catch {
    return [];
  }
}

/** Finds and reads package.json files, each once. */
export class Packages {
  readonly at: (folder: string) => Package | undefined = memoize((folder: string) => {
    const file = join(folder, "package.json");
    return isFile(file) ? { ...readSettings<Omit<Package, "folder">>(file), folder } : undefined;
  });

  /** The package that a folder belongs to. As in Node, the search ends at node_modules. */
  readonly around: (folder: string) => Package | undefined = nearest((folder) =>
    basename(folder) === "node_modules" ? { folder } : this.at(folder),
  );

  /** The package that files in `folder` know by `name`: their own, or an installed one. */
  named(name: string, folder: string): Package | undefined {
    const own = this.around(folder);
    if (own?.name === name && own.exports) return own;
    const mapped = isPlugNPlay && plugNPlayFolder(name, folder);
    if (mapped) return this.at(mapped);
    for (const above of upFrom(folder)) {
      const installed = join(above, "node_modules", name);
      if (isFolder(installed)) return this.at(installed) ?? { folder: installed };
    }
    return undefined;
  }
}
