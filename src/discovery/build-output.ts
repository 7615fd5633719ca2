import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { readTsconfig, type Tsconfig } from "../loader/resolve/tsconfig.ts";
import { exists, isFolder, isInside } from "../platform/paths.ts";

/** A run of `tsc` in the project's scripts. */
export interface TscCall {
  readonly tsconfig: string;
  readonly outDir: string | undefined;
}

export interface Build {
  readonly tsconfig: Tsconfig;
  readonly outDir: string;
  /** Each output lies beside its source. */
  readonly isInPlace: boolean;
  /** The scripts run it before the tests. */
  readonly isCalled: boolean;
}

/** The builds that the scripts run, and then those of the other tsconfig files in a folder that have an `outDir`. */
export function buildsIn(folder: string, calls: readonly TscCall[]): Build[] {
  const variants = readdirSync(folder).filter((name) => /^tsconfig\..+\.json$/.test(name));
  const others = ["tsconfig.json", "test/tsconfig.json", ...variants].map((name) => ({
    tsconfig: join(folder, name),
    outDir: undefined,
  }));
  return [...calls, ...others].flatMap((call, index): Build[] => {
    try {
      const tsconfig = readTsconfig(call.tsconfig, () => {});
      const home = dirname(call.tsconfig);
      const outDir = call.outDir ?? pathOption(tsconfig, "outDir") ?? home;
      const isCalled = index < calls.length;
      if (!isInside(home, outDir)) return [{ tsconfig, outDir, isInPlace: false, isCalled }];
      const emits = isCalled && outDir === home && !tsconfig.options.noEmit;
      return emits ? [{ tsconfig, outDir, isInPlace: true, isCalled }] : [];
    } catch {
      return []; // A file that is broken is reported when it is needed to compile.
    }
  });
}

export function pathOption({ file, options }: Tsconfig, name: "outDir" | "rootDir"): string | undefined {
  const value = options[name];
  return typeof value === "string" ? resolve(dirname(file), value.replace(/^\$\{configDir\}/, ".")) : undefined;
}

/** The folders that `outDir` may mirror. Without `rootDir`, tsc takes the deepest one that holds every source. */
function sourceRootsOf({ tsconfig, outDir, isInPlace }: Build): string[] {
  const rootDir = isInPlace ? outDir : pathOption(tsconfig, "rootDir");
  if (rootDir) return [rootDir];
  const folder = dirname(tsconfig.file);
  const inner = readdirSync(folder)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .map((name) => join(folder, name))
    .filter((path) => isFolder(path) && !isInside(outDir, path));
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
    const folder = join(sourceRoot, relative(outDir, start));
    const found = (isFolder(folder) ? compiledUnder(folder, outDir) : [])
      .map((source) => [start + source.slice(folder.length).replace(/\.([cm]?)[jt]sx?$/, ".$1js"), source] as const)
      .filter(([output, source]) => isWanted(output) && tsconfig.includes(source));
    if (found.length > 0) return new Map(found);
  }
  return new Map();
}

/** The files that tsc can compile. Like its `include`, this passes over hidden folders and packages. */
function compiledUnder(folder: string, outDir: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = folder + sep + entry.name;
    if (entry.name.startsWith(".") || entry.name === "node_modules" || path === outDir) return [];
    if (entry.isDirectory()) return compiledUnder(path, outDir);
    return /(?<!\.d)\.[cm]?[jt]sx?$/.test(entry.name) ? [path] : [];
  });
}
