import { readdirSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { globSync, hasMagic } from "glob";
import { Minimatch } from "minimatch";
import { exists, isFile, isFolder, isInside, realPath } from "../platform/paths.ts";
import { memoize } from "../util/memoize.ts";
import { type Build, buildsIn, sourcesOf, type TscCall } from "./build-output.ts";

/** The options with which Mocha finds files. Paths start from `folder`. */
interface MochaPatterns {
  readonly folder: string;
  readonly spec: readonly string[];
  readonly extension: readonly string[];
  readonly recursive: boolean;
  readonly ignore: readonly string[];
  readonly sort: boolean;
  readonly builds: readonly TscCall[];
}

const GLOB_OPTIONS = { windowsPathsNoEscape: true };
const isGlob = (pattern: string) => hasMagic(pattern, GLOB_OPTIONS);
const inEnglishOrder = (a: string, b: string) => a.localeCompare(b, "en");

/** Finds files as Mocha does, but gives the source in place of what tsc compiles from it. All results are real paths. */
export class MochaFiles {
  /** The builds whose output Mocha would load. */
  readonly builds: Set<Build> = new Set();
  readonly #patterns: MochaPatterns;
  readonly #extensions: readonly string[];
  readonly #ignored: readonly Minimatch[];
  readonly #allBuilds = memoize((folder: string) => buildsIn(folder, this.#patterns.builds));
  /** The sources whose output `ignore` leaves out. */
  readonly #ignoredSources = new Set<string>();

  constructor(patterns: MochaPatterns) {
    this.#patterns = patterns;
    this.#extensions = patterns.extension.map((extension) => extension.replace(/^\.?/, "."));
    this.#ignored = patterns.ignore.map((pattern) => new Minimatch(pattern, GLOB_OPTIONS));
  }

  /** The files of a spec in Mocha's order, and the parts of it that match nothing. */
  find(spec: readonly string[] = this.#patterns.spec): { files: string[]; unmatched: string[] } {
    const found = spec.map((pattern) => this.#afterBuild(pattern) ?? this.#at(pattern));
    const kept = found.flat().filter(({ name, file }) => {
      if (!this.#ignored.some((pattern) => pattern.match(name))) return true;
      this.#ignoredSources.add(file);
      return false;
    });
    const keyOf = ({ name }: Found) => resolve(this.#patterns.folder, name);
    if (this.#patterns.sort) kept.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
    return {
      files: [...new Set(kept.map(({ file }) => file))],
      unmatched: spec.filter((_, index) => found[index]?.length === 0),
    };
  }

  /** Whether `ignore` names a file, however a spec might spell its path. */
  ignores(file: string): boolean {
    if (this.#ignoredSources.has(file)) return true;
    const name = relative(this.#patterns.folder, file).replaceAll(sep, "/");
    return this.#ignored.some((pattern) => [name, `./${name}`, file].some((each) => pattern.match(each)));
  }

  /** Whether a file lies in an `outDir` whose sources run in its place. */
  isOutput(file: string): boolean {
    return [...this.builds].some(({ outDir, isInPlace }) => !isInPlace && isInside(file, outDir));
  }

  /** The source of a module that is named by its path in tsc's output, with or without its extension. */
  sourceOf(name: string): string | undefined {
    const path = resolve(this.#patterns.folder, name);
    const isWanted = (output: string) => output === path || output === `${path}.js`;
    return this.#fromBuild(dirname(path), isWanted)?.values().next().value;
  }

  #at(pattern: string): Found[] {
    const { folder } = this.#patterns;
    const path = resolve(folder, pattern);
    let names: string[];
    if (exists(path)) names = isFolder(path) ? this.#inFolder(pattern) : [pattern];
    else names = globSync(this.#asGlob(pattern), { ...GLOB_OPTIONS, cwd: folder, nodir: true }).sort(inEnglishOrder);
    return names
      .filter((name) => isFile(resolve(folder, name)))
      .map((name) => ({ name: name.replaceAll(sep, "/"), file: realPath(resolve(folder, name)) }));
  }

  #asGlob(pattern: string): string {
    return isGlob(pattern) ? pattern : `${pattern}+(${this.#extensions.join("|")})`;
  }

  #inFolder(name: string, above: readonly string[] = []): string[] {
    const path = realPath(resolve(this.#patterns.folder, name));
    if (above.includes(path)) return [];
    return readdirSync(path)
      .sort()
      .flatMap((entry) => {
        if (!isFolder(join(path, entry)))
          return this.#hasExtension(entry) && !entry.startsWith(".") ? [join(name, entry)] : [];
        return this.#patterns.recursive ? this.#inFolder(join(name, entry), [...above, path]) : [];
      });
  }

  #hasExtension(name: string): boolean {
    return this.#extensions.some((extension) => name.endsWith(extension));
  }

  /** What a pattern would match after a clean build, if that includes some of tsc's output. */
  #afterBuild(pattern: string): Found[] | undefined {
    const { folder, recursive } = this.#patterns;
    const path = resolve(folder, pattern);
    const nameOf = (output: string) => relative(folder, output).replaceAll(sep, "/");
    const matcher = new Minimatch(this.#asGlob(nameOf(path)), GLOB_OPTIONS);
    let start = path;
    while (isGlob(nameOf(start)) || /[{}]/.test(nameOf(start))) start = dirname(start);
    const isInFolder = (output: string) => this.#hasExtension(output) && (recursive || dirname(output) === path);
    const isMatch = (output: string) => output === path || matcher.match(nameOf(output));
    const mayMatchIn = (outDir: string) => start !== path && matcher.match(nameOf(outDir), true);
    const inFolder = start === path ? this.#fromBuild(path, isInFolder) : undefined;
    const sources = inFolder ?? this.#fromBuild(start === path ? dirname(path) : start, isMatch, mayMatchIn);
    if (!sources) return undefined;
    // A folder is read entry by entry, so a separator comes before any character of a name.
    const byEntry = (a: string, b: string) => (a.replaceAll("/", "\0") < b.replaceAll("/", "\0") ? -1 : 1);
    const compiled = [...sources].map(([output, source]) => ({
      name: nameOf(output),
      file: realPath(source),
    }));
    // The pattern may also match JavaScript that was written by hand.
    const written = this.isOutput(start)
      ? []
      : this.#at(pattern).filter(({ file }) => !sources.has(file) && !this.isOutput(file));
    return [...compiled, ...written].sort((a, b) => (inFolder ? byEntry : inEnglishOrder)(a.name, b.name));
  }

  /** `mayMatchIn` tells whether a pattern can reach into an `outDir` that lies below `start`. */
  #fromBuild(
    start: string,
    isWanted: (output: string) => boolean,
    mayMatchIn: (outDir: string) => boolean = () => false,
  ): Map<string, string> | undefined {
    for (const build of this.#allBuilds(this.#patterns.folder)) {
      const { outDir, isCalled } = build;
      const isAbove = isInside(outDir, start) && (isCalled || exists(outDir)) && mayMatchIn(outDir);
      if (!isAbove && !isInside(start, outDir)) continue;
      const sources = sourcesOf(build, isAbove ? outDir : start, isWanted);
      if (sources.size === 0) continue;
      this.builds.add(build);
      return sources;
    }
    return undefined;
  }
}

interface Found {
  /** As Mocha spells it, which is what `ignore` is matched against. */
  readonly name: string;
  readonly file: string;
}
