import { readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, extname, join, relative } from "node:path";
import { readJson } from "../../loader/files.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { Alias } from "../../model/modules.ts";
import { isGranted } from "../../platform/deno/permissions.ts";
import { globMatcher } from "../../platform/glob.ts";
import { isFolder, isInside, realPath } from "../../platform/paths.ts";
import { type JestConfig, literally } from "./config.ts";
import { packageFrom } from "./installation.ts";
import { readingsOf, slashedGlob } from "./windows-patterns.ts";

export const EXTENSIONS = ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "json", "node"];

/** Jest's default `testMatch`. Before Jest 30 it leaves out .mjs, .cjs, .mts and .cts. */
const DEFAULT_MATCH = /(?:\/__tests__\/.*|[/.](?:spec|test)+)\.[mc]?[jt]sx?$/;
const NEVER_SEARCHED = new Set(["node_modules", ".git", ".hg", ".sl"]);

const withSlashes = (path: string) => path.replaceAll("\\", "/");

export function rootsOf(config: JestConfig): string[] {
  return config.list("roots", ["<rootDir>"]).map((name) => {
    const folder = config.path(name);
    return isFolder(folder) ? realPath(folder) : config.refuse("roots", "a list of folders that exist");
  });
}

/** Finds the test files of a project as Jest does. */
export class TestSearch {
  readonly #roots: readonly string[];
  readonly #ignored: readonly RegExp[];
  readonly #wanted: readonly RegExp[];

  /** `filesUnder` lists a folder. Projects often have the same roots, so the caller may remember its results. */
  constructor(
    private readonly config: JestConfig,
    private readonly filesUnder: (folder: string) => readonly string[],
  ) {
    this.#roots = rootsOf(config);
    this.#ignored = ["testPathIgnorePatterns", "modulePathIgnorePatterns"].flatMap((name) => config.patterns(name));
    const isLiteral = config.flag("runTestsByPath");
    this.#wanted = config
      .list("testPathPatterns")
      .flatMap((pattern) =>
        readingsOf(isLiteral ? literally(pattern) : pattern).map((source) =>
          config.regExp("testPathPatterns", source.replace(/^\\?\.\//, "^"), "i"),
        ),
      );
  }

  /** Whether the project leaves a file out, however it is named. */
  ignores(file: string): boolean {
    const path = withSlashes(file);
    if (!this.#roots.some((root) => isInside(file, root)) || this.#ignored.some((each) => each.test(path))) return true;
    const short = withSlashes(relative(this.config.rootDir, file));
    return (
      this.#wanted.length > 0 &&
      !this.#wanted.some((each) => each.test(each.source.startsWith("^") ? short : `/${short}`))
    );
  }

  find(): Set<string> {
    const extensions = this.config.list("moduleFileExtensions", EXTENSIONS).map((each) => `.${each}`);
    const matches = this.#matcher();
    const isTest = (file: string) =>
      extensions.includes(extname(file)) && matches(withSlashes(file)) && !this.ignores(file);
    return new Set(this.#roots.flatMap((root) => this.filesUnder(root).filter(isTest)));
  }

  hasManualMocks(): boolean {
    return this.#roots.some((root) => this.filesUnder(root).some((file) => file.includes("__mocks__")));
  }

  /** Jest finds a package below its roots by its name, if none of that name is installed. */
  localPackages(): Alias[] {
    const ignored = this.config.patterns("modulePathIgnorePatterns");
    const manifests = this.#roots.flatMap((root) =>
      this.filesUnder(root).filter((file) => basename(file) === "package.json"),
    );
    return manifests.flatMap((file) => {
      const name = ignored.some((each) => each.test(withSlashes(file))) ? undefined : nameIn(file);
      if (!name || isBuiltin(name) || packageFrom(this.config.rootDir, name) || this.config.find(name)) return [];
      return [{ source: `^${literally(name)}(/.*|)$`, targets: [`${dirname(file)}$1`] }];
    });
  }

  #matcher(): (path: string) => boolean {
    const { config } = this;
    const expressions = config.patterns("testRegex").filter(({ source }) => source !== "(?:)");
    const globs = config.list("testMatch");
    if (expressions.length > 0 && globs.length > 0)
      throw new UsageError(`${config.nameOf("testMatch")} cannot be used with "testRegex". Remove one of them.`);
    if (expressions.length > 0) return (path) => expressions.some((each) => each.test(path));
    if (globs.length === 0) return (path) => DEFAULT_MATCH.test(path);
    const root = withSlashes(config.rootDir).replace(/[!()*?[\]{}]/g, "\\$&");
    const rules = globs.map((glob) => {
      const isNegated = /^!(?!\()/.test(glob);
      const written = slashedGlob(glob.slice(Number(isNegated)));
      const [, up = "", rest] = /^<rootDir>\/?((?:\.\.?\/)*)(.*)$/s.exec(written) ?? [];
      const above = root
        .split("/")
        .slice(0, -(up.split("../").length - 1) || undefined)
        .join("/");
      return { isNegated, matches: globMatcher(rest === undefined ? written : `${above}/${rest}`, { dot: true }) };
    });
    // The last rule that matches decides.
    const byDefault = rules.every(({ isNegated }) => isNegated);
    return (path) => {
      const rule = rules.findLast(({ matches }) => matches(path));
      return rule ? !rule.isNegated : byDefault;
    };
  }
}

/** Jest looks into hidden folders and build output too, and follows no link. */
export function filesUnder(start: string): string[] {
  const files: string[] = [];
  const folders = [start];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.isFile()) files.push(join(folder, entry.name));
      else if (entry.isDirectory() && !NEVER_SEARCHED.has(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return files;
}

function entriesOf(folder: string) {
  try {
    return isGranted("read", folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  } catch {
    return []; // specular's own search reports a folder that cannot be read.
  }
}

/** A broken package.json is often the subject of a test. */
function nameIn(manifest: string): string | undefined {
  try {
    const name = peek(readJson(manifest, false), "name");
    return typeof name === "string" ? name : undefined;
  } catch {
    return undefined;
  }
}
