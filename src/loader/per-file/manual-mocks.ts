import { type Dirent, readdirSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { memoize } from "../../util/memoize.ts";
import type { FinderParts } from "../modules/finder.ts";
import { SOURCE_EXTENSIONS } from "../resolve/candidates.ts";
import { isPath, type Target } from "../resolve/resolver.ts";

const FOLDER = "__mocks__";

/** The files in `__mocks__` folders. */
export interface ManualMocks {
  /** The file that Jest takes for a package's name, even where no test asks for a mock. */
  byName(specifier: string): string | undefined;
  /** The file that stands for a mocked module. */
  find(specifier: string, target: Target | undefined): string | undefined;
}

const withoutScheme = (specifier: string) => specifier.replace(/^node:/, "");

export const manualMocksOf: (parts: FinderParts) => ManualMocks = memoize(({ options, resolver }: FinderParts) => {
  const { rules, roots = [options.root] } = options.setUp?.modules ?? {};
  const named = new Map(rules === "jest" ? roots.flatMap((root) => [...mocksUnder(root)]) : []);
  const byName = (specifier: string) => (named.size > 0 ? named.get(withoutScheme(specifier)) : undefined);
  const inFolder = (folder: string, name: string) => {
    const path = join(folder, FOLDER, name);
    const paths = ["", ...SOURCE_EXTENSIONS].flatMap((added) => [path + added, join(path, `index${added}`)]);
    return paths.map(resolver.realFile).find(Boolean);
  };
  return {
    byName,
    find(specifier, target) {
      if (!rules) return undefined;
      const isFile = target?.kind === "source" || target?.kind === "file";
      const beside = isFile ? resolver.realFile(join(dirname(target.id), FOLDER, basename(target.id))) : undefined;
      if (rules === "jest") return byName(specifier) ?? beside;
      const isPackage = target?.kind !== "source" && !isPath(specifier);
      return isPackage ? inFolder(roots[0] as string, withoutScheme(specifier)) : beside;
    },
  };
});

/** Jest knows each file in any such folder by its path from there, without the extension. */
function* mocksUnder(folder: string, prefix?: string): Generator<[name: string, file: string]> {
  for (const entry of entriesOf(folder)) {
    const { name } = entry;
    if (entry.isDirectory()) {
      const inner = prefix === undefined ? (name === FOLDER ? "" : undefined) : `${prefix}${name}/`;
      if (name !== "node_modules" && !name.startsWith(".")) yield* mocksUnder(join(folder, name), inner);
    } else if (prefix !== undefined && SOURCE_EXTENSIONS.includes(extname(name))) {
      const path = prefix + basename(name, extname(name));
      yield [path, join(folder, name)];
      if (path.endsWith("/index")) yield [dirname(path), join(folder, name)];
    }
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that cannot be read holds no mock that could be loaded.
    return [];
  }
}
