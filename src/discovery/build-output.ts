import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { globSync } from "glob";
import { isFolder } from "../loader/files.ts";
import { readTsconfig, type Tsconfig } from "../loader/resolve/tsconfig.ts";
import { exists } from "../platform/exists.ts";

export const isUnder = (path: string, folder: string): boolean => (path + sep).startsWith(join(folder, sep));

/** A tsconfig.json whose output lies apart from its sources. */
export interface Build {
  readonly tsconfig: Tsconfig;
  readonly outDir: string;
}

/** The builds of some tsconfig files that the project's scripts name, and then of the others in its folder. */
export function buildsIn(folder: string, named: readonly string[]): Build[] {
  const others = readdirSync(folder).filter((name) => /^tsconfig\..+\.json$/.test(name));
  const files = [...named, ...["tsconfig.json", "test/tsconfig.json", ...others].map((name) => join(folder, name))];
  return [...new Set(files)].flatMap((file) => {
    try {
      const tsconfig = readTsconfig(file, () => {});
      const outDir = pathOption(tsconfig, "outDir");
      return outDir && !isUnder(dirname(file), outDir) ? [{ tsconfig, outDir }] : [];
    } catch {
      return []; // A file that is broken is reported when it is needed to compile.
    }
  });
}

function pathOption({ file, options }: Tsconfig, name: "outDir" | "rootDir"): string | undefined {
  const value = options[name];
  return typeof value === "string" ? resolve(dirname(file), value.replace(/^\$\{configDir\}/, ".")) : undefined;
}

/** The folders that `outDir` may mirror. Without `rootDir`, tsc takes the deepest one that holds every source. */
function sourceRootsOf({ tsconfig, outDir }: Build): string[] {
  const rootDir = pathOption(tsconfig, "rootDir");
  if (rootDir) return [rootDir];
  const folder = dirname(tsconfig.file);
  const inner = readdirSync(folder)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .map((name) => join(folder, name))
    .filter((path) => isFolder(path) && !isUnder(outDir, path));
  const isSrc = (path: string) => Number(basename(path) === "src");
  return [
    folder,
    ...inner.sort((a, b) => isSrc(b) - isSrc(a)),
    ...(exists(join(folder, "package.json")) ? [] : [dirname(folder)]),
  ];
}

/**
 * The sources of those outputs that `isWanted`, by the path of the output, whether or not it has been built.
 * `start` is a folder in `outDir` that holds all the wanted ones.
 */
export function sourcesOf(build: Build, start: string, isWanted: (output: string) => boolean): Map<string, string> {
  const { tsconfig, outDir } = build;
  for (const sourceRoot of sourceRootsOf(build)) {
    const cwd = join(sourceRoot, relative(outDir, start));
    const isSkipped = (path: { name: string; fullpath(): string }) =>
      path.name === "node_modules" || path.fullpath() === outDir;
    const found = globSync("**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}", {
      cwd,
      nodir: true,
      ignore: { childrenIgnored: isSkipped },
    })
      .filter((name) => !/\.d\.[cm]?ts$/.test(name))
      .map((name) => [join(start, name.replace(/\.([cm]?)[jt]sx?$/, ".$1js")), join(cwd, name)] as const)
      .filter(([output, source]) => isWanted(output) && tsconfig.includes(source));
    if (found.length > 0) return new Map(found);
  }
  return new Map();
}
