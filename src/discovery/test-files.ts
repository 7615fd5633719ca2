import { type Dirent, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "../model/errors.ts";
import { didYouMean, nearest } from "../model/spelling.ts";
import { isGranted } from "../platform/deno/permissions.ts";
import { isGlob, pathMatcher, splitGlob } from "../platform/glob.ts";
import { exists, isFile, isFolder, isInside, realPath, statOf } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import { deno } from "../platform/runtime.ts";

const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;
export const TEST_FILE = /(?:\.test|\.spec|_test|Tests?|Spec|Suite)\.[cm]?[jt]sx?$/;
/** These hold build output only at the top of a project: `src/build` is source like any other. */
const BUILD_FOLDERS = new Set(["dist", "build", "out", "coverage", "target"]);
const PROJECT_FILES = new Set(["package.json", "deno.json", "deno.jsonc", "tsconfig.json"]);

export const TEST_FILE_PATTERNS = "*.test.*, *.spec.*, *_test.*, *Test.*, *Tests.*, *Spec.* and *Suite.*";

export const isScript = (file: string): boolean => SCRIPT.test(file);

export const isSearched = (name: string): boolean => !name.startsWith(".") && name !== "node_modules";

export interface Discovery {
  /** Real, absolute paths, in the order of their names. */
  readonly files: string[];
  /** For the files that were named only as `file:line`. */
  readonly lines: Record<string, number[]>;
  /** The files that a path or a glob named, as opposed to those that the search of a folder found. */
  readonly named: ReadonlySet<string>;
  /** The scripts in the searched folders that are not named like test files. */
  readonly others: readonly string[];
}

/**
 * Finds the test files. One that is named outright is taken whatever it is called and wherever it lies.
 * `hasOtherTests` tells whether another runner's patterns find files in a folder.
 */
export async function discover(
  root: string,
  paths: readonly string[],
  exclude: readonly string[],
  hasOtherTests: (folder: string) => boolean = () => false,
): Promise<Discovery> {
  const searched = new Set<string>();
  const whole = new Set<string>();
  let others: string[] = [];
  const lines: Record<string, number[]> = {};
  const isExcluded = exclusionOf(root, exclude);
  for (const given of paths.length > 0 ? paths : [root]) {
    const path = resolve(root, given);
    if (!isGranted("read", path))
      throw new UsageError(`Deno does not let specular read "${given}". Change --allow-read or --deny-read.`);
    const stats = statOf(path);
    const [, file = "", line] = /^(.+?):(\d+)(?::\d+)?$/.exec(path) ?? [];
    if (stats?.isDirectory()) {
      const scripts = scriptsUnder(realPath(path), root, isExcluded);
      const found = await testsAmong(scripts, realPath(path), root);
      others = others.concat(scripts.filter((script) => !TEST_FILE.test(script)));
      if (found.length === 0 && paths.length > 1 && !hasOtherTests(realPath(path)))
        throw new UsageError(`The folder "${given}" has no test files. They are named ${TEST_FILE_PATTERNS}`);
      for (const script of found) searched.add(script);
    } else if (stats) {
      whole.add(realScript(path, given));
    } else if (isFile(file)) {
      const script = realScript(file, given);
      const length = readFileSync(script, "utf8").trimEnd().split("\n").length;
      if (Number(line) > length)
        throw new UsageError(`"${given}" is past the end of the file, which has ${length} lines.`);
      lines[script] = [...(lines[script] ?? []), Number(line)];
    } else if (isGlob(given)) {
      const found = scriptsUnder(realPath(splitGlob(path).folder), root, isExcluded).filter(pathMatcher([path]));
      if (found.length === 0) throw new UsageError(`No script matches "${given}". Check the pattern.`);
      for (const script of found) whole.add(script);
    } else {
      throw new UsageError(`"${given}" does not exist.${suggestion(root, file || path)}`);
    }
  }
  const named = new Set([...whole, ...Object.keys(lines)]);
  for (const file of [...whole, ...searched]) delete lines[file];
  return { files: [...new Set([...named, ...searched])].sort(), lines, named, others };
}

/** Tells whether `exclude` names a file or a folder above it. */
export function excludedBy(root: string, exclude: readonly string[]): (file: string) => boolean {
  const matches = exclusionOf(root, exclude);
  const isLeftOut = (path: string): boolean =>
    path !== root && path !== dirname(path) && (matches(path) || isLeftOut(dirname(path)));
  return exclude.length > 0 ? isLeftOut : () => false;
}

async function testsAmong(scripts: string[], folder: string, root: string): Promise<string[]> {
  let found = scripts.filter((script) => TEST_FILE.test(script));
  if (deno) found = (await import("./deno-files.ts")).withDenoFiles(found, scripts, root, folder === root);
  if (!found.some((script) => /\.[cm]?jsx?$/.test(script))) return found;
  return (await import("./compiled.ts")).withoutCompiled(found, folder, root);
}

/** Lists every script of the project when it is called, test file or not. */
export async function allScripts(root: string, exclude: readonly string[]): Promise<() => string[]> {
  const isExcluded = exclusionOf(root, exclude);
  return () => [...new Set(scriptsUnder(root, root, isExcluded))].sort();
}

function realScript(path: string, given: string): string {
  if (SCRIPT.test(path)) return realPath(path);
  const advice = path.endsWith(".xml") ? " For a TestNG suite, use --suite-xml; for a report, --junit." : "";
  throw new UsageError(`"${given}" is not a TypeScript or JavaScript file.${advice}`);
}

/** A folder that cannot be read is an error, unless `skipsUnreadable` is set. */
export function scriptsUnder(
  start: string,
  root: string,
  isExcluded: (path: string) => boolean,
  skipsUnreadable = false,
): string[] {
  const scripts: string[] = [];
  const folders = new Set(exists(start) ? [start] : []);
  for (const folder of folders) {
    const entries = entriesOf(folder, skipsUnreadable);
    const isProject = folder === root || entries.some(({ name }) => PROJECT_FILES.has(name));
    for (const entry of entries) {
      const { name } = entry;
      const path = join(folder, name);
      if (!isSearched(name) || isExcluded(path)) continue;
      if (!entry.isFile() && !isGranted("read", path)) continue;
      const kind = entry.isSymbolicLink() ? statOf(path) : entry;
      const real = kind && entry.isSymbolicLink() ? realPath(path) : path;
      if (kind?.isFile() && SCRIPT.test(name)) scripts.push(real);
      // A link to a folder above would bring in everything beside the project.
      const leadsUp = real !== path && isInside(folder, real);
      if (kind?.isDirectory() && !leadsUp && !(isProject && BUILD_FOLDERS.has(name))) folders.add(real);
    }
  }
  return scripts;
}

function entriesOf(folder: string, skipsUnreadable: boolean): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (skipsUnreadable) return [];
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot search ${folder} for tests (${code}). Make it readable, or pass it to --exclude.`);
  }
}

function exclusionOf(root: string, exclude: readonly string[]): (path: string) => boolean {
  return pathMatcher(exclude.map((pattern) => resolve(root, pattern)));
}

/** Corrects each part of a path by what its folder holds, or else finds a test file of that name elsewhere. */
function suggestion(root: string, path: string): string {
  const correct = (wrong: string): string | undefined => {
    if (exists(wrong)) return wrong;
    const folder = correct(dirname(wrong));
    const name = folder && isFolder(folder) ? nearest(basename(wrong), readdirSync(folder)) : undefined;
    return folder && name && join(folder, name);
  };
  const stem = (file: string) => basename(file).replace(/(\.test|\.spec)?\.\w+$/, "");
  const corrected =
    correct(path) ??
    scriptsUnder(root, root, () => false).find((file) => TEST_FILE.test(file) && stem(file) === stem(path));
  if (corrected) return ` Did you mean "${projectPath(root, corrected)}"?`;
  return (
    didYouMean(projectPath(root, path), ["run", "list", "merge", "init"]) || " Name a test file, a folder or a glob."
  );
}
