import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Author, Authorship } from "../discovery/authorship.ts";
import { isUnder } from "../discovery/build-output.ts";
import { MochaFiles } from "../discovery/mocha-files.ts";
import {
  isConfiguredFor,
  type ProjectFolder,
  projectAround,
  RUNNER_NAMES,
  RUNNERS,
  usesRunner,
} from "../discovery/runners.ts";
import { isFolder, memoize } from "../loader/files.ts";
import type { MochaSettings } from "../model/compat.ts";
import { UsageError } from "../model/errors.ts";
import { type MochaCommand, readCommand } from "../options/mocha/command.ts";
import { invocationsIn } from "../options/mocha/invocations.ts";
import { locateModules } from "../options/mocha/modules.ts";
import { projectPath } from "../platform/project-path.ts";
import { type Discovery, discover, isScript, leftOutBy } from "./discovery.ts";
import { importModule } from "./import-module.ts";
import type { RunOptions } from "./options.ts";

/** The test files of a project that has another runner, by whose rules they run. */
export interface Division extends Pick<Discovery, "lines"> {
  /** Those that keep specular's rules. */
  readonly files: readonly string[];
  readonly compat: readonly MochaSettings[];
  readonly warnings: readonly string[];
}

/** A start of Mocha, and what it would load of the paths that this run is given. */
interface Search {
  readonly command: MochaCommand;
  readonly finder: MochaFiles;
  readonly files: readonly string[];
  readonly unmatched: readonly string[];
}

/**
 * Finds the files of both runners, and divides them. `undefined` if the project turns out not to use Mocha.
 * `setUp` holds specular's own `--require` modules.
 */
export async function divideFiles(
  root: string,
  project: ProjectFolder,
  options: RunOptions,
  setUp: readonly string[],
): Promise<Division | undefined> {
  const invocations = invocationsIn(project.folder, project.manifest.scripts ?? {});
  const isSaid = options.compat === "mocha";
  if (!isSaid && invocations[0]?.script === undefined && !usesRunner("mocha", project)) return undefined;
  const { paths = [], exclude = [] } = options;
  const authors = new Authorship(root, setUp);
  const reading = { configurationFiles: RUNNERS.mocha.files, importModule: (file: string) => importModule(file, root) };
  const searches: Search[] = [];
  const isExcluded = await leftOutBy(root, exclude);
  const folders = paths
    .map((path) => resolve(root, path))
    .filter(isFolder)
    .map((path) => realpathSync(path));
  try {
    try {
      for (const invocation of invocations)
        searches.push(search(await readCommand(invocation, reading), paths.length > 0 ? folders : root, isExcluded));
    } catch (error) {
      // A project whose tests are all specular's does not depend on Mocha's configuration.
      const { files, lines } = await discover(root, paths, exclude);
      const found = files.map(authors.of);
      const isUnaffected = found.includes("specular") && !found.includes("mocha") && !found.includes("globals");
      if (isSaid || !isUnaffected || !(error instanceof UsageError)) throw error;
      return { files, lines, compat: [], warnings: [error.message] };
    }
    const inSpec = new Set(searches.flatMap(({ files }) => files));
    const found = await discover(root, paths, exclude, (folder) => [...inSpec].some((file) => isUnder(file, folder)));
    const { own, byCommand, warnings } = assign(root, project, isSaid, searches, found, authors.of);
    const compat = searches.flatMap((each, index) => {
      const files = byCommand[index] ?? [];
      if (files.length === 0) return [];
      const result = settingsOf(each, files, options);
      warnings.push(...result.warnings);
      return [result.settings];
    });
    const first = new Set(compat.flatMap((settings) => settings.first));
    return {
      files: own.filter((file) => !first.has(file)),
      lines: found.lines,
      compat,
      warnings: [...new Set(warnings)],
    };
  } finally {
    authors.save();
  }
}

/** `within` is the folders that the user named, or else the folder in which specular was started. */
function search(
  command: MochaCommand,
  within: readonly string[] | string,
  isExcluded: (file: string) => boolean,
): Search {
  const { folder, tsconfigs } = command.invocation;
  const finder = new MochaFiles({ ...command, folder, tsconfigs });
  const { files: all, unmatched } = finder.find();
  const under = (start: string) => all.filter((file) => isUnder(file, start));
  let files: string[];
  if (typeof within === "string") files = isUnder(folder, within) ? all : under(within);
  // A folder narrows the spec. Only where the spec has nothing in it is it searched as Mocha would search it.
  else
    files = within.flatMap((start) =>
      under(start).length > 0 ? under(start) : finder.find([start]).files.filter((file) => !finder.ignores(file)),
    );
  const isDefault = command.spec.join() === "test";
  return {
    command,
    finder,
    files: [...new Set(files)].filter((file) => isScript(file) && !isExcluded(file)),
    unmatched: typeof within === "string" && !isDefault ? unmatched : [],
  };
}

function assign(
  root: string,
  project: ProjectFolder,
  isSaid: boolean,
  searches: readonly Search[],
  found: Discovery,
  authorOf: (file: string) => Author,
) {
  const isOutput = (file: string) =>
    searches.some(({ finder }) => [...finder.builds].some(({ outDir }) => isUnder(file, outDir)));
  const ours = new Set(found.files.filter((file) => found.named.has(file) || !isOutput(file)));
  const hasOwnTests = [...ours].some((file) => authorOf(file) === "specular");
  const rivals = RUNNER_NAMES.filter((name) => name !== "mocha" && usesRunner(name, project));
  const mochaLeads = isSaid || rivals.length === 0 || searches.some(({ command }) => command.invocation.isTestScript);
  const isInOtherPackage = memoize((folder: string) => {
    const owner = projectAround(folder);
    if (owner.folder === project.folder || (owner.folder === folder && Object.keys(owner.manifest).length === 0))
      return false;
    return RUNNER_NAMES.some((name) => isConfiguredFor(name, owner)) || owner.manifest.scripts?.test !== undefined;
  });

  const own: string[] = [];
  const byCommand = searches.map((): string[] => []);
  const [leftOut, elsewhere]: [string[], string[]] = [[], []];
  const commandOf = new Map<string, number>();
  for (const [index, { files }] of searches.entries())
    for (const file of files) if (!commandOf.has(file)) commandOf.set(file, index);
  for (const file of new Set([...commandOf.keys(), ...ours])) {
    const index = commandOf.get(file);
    const author = authorOf(file);
    const isFree = author === "globals" || author === "unknown";
    if (!ours.has(file)) {
      if (hasOwnTests && !isSaid) leftOut.push(file);
      else (isFree || author === "mocha" ? (byCommand[index ?? 0] as string[]) : own).push(file);
      continue;
    }
    const isSearched = index === undefined && !found.named.has(file) && author !== "specular" && author !== "runtime";
    if (isSearched && searches.some(({ finder }) => finder.ignores(file)) && (author !== "unknown" || !hasOwnTests))
      continue;
    const isMochas =
      author === "mocha" ||
      (mochaLeads && (author === "globals" || (isFree && (!hasOwnTests || (isSaid && index !== undefined)))));
    if (!isMochas) own.push(file);
    else if (isSearched && isInOtherPackage(dirname(file))) elsewhere.push(file);
    else byCommand[index ?? 0]?.push(file);
  }

  const warnings: string[] = [];
  if (leftOut.length > 0)
    warnings.push(
      `Left out what only Mocha's patterns match: ${listOf(root, leftOut)}. Pass --compat mocha, or set "compat" in the configuration, to run these too. "none" hides this warning.`,
    );
  if (elsewhere.length > 0)
    warnings.push(
      `Left out the tests of other packages, which have their own settings: ${listOf(root, elsewhere)}. Run specular in each package's folder, or pass the folders to --exclude.`,
    );
  return { own: own.sort(), byCommand, warnings };
}

function listOf(root: string, files: readonly string[]): string {
  const names = files.slice(0, 10).map((file) => projectPath(root, file));
  return names.join(", ") + (files.length > names.length ? ` and ${files.length - names.length} more` : "");
}

function settingsOf({ command, finder, unmatched }: Search, files: readonly string[], options: RunOptions) {
  const { checksTypes, warnings: own, compiler, ...modules } = locateModules(command, (name) => finder.sourceOf(name));
  const warnings = [...command.warnings, ...own];
  for (const pattern of unmatched)
    warnings.push(`Mocha's spec "${pattern}" matches no file. Correct it, or remove it.`);
  if (checksTypes && !options.typecheck && files.some((file) => /\.[cm]?tsx?$/.test(file)))
    warnings.push(
      'Under Mocha, ts-node fails on type errors. specular checks types only with --typecheck. Pass that, or set "transpileOnly" in the "ts-node" section of tsconfig.json.',
    );
  const [build] = finder.builds;
  const settings: MochaSettings = {
    ...command.settings,
    ...modules,
    compiler: build ? { project: build.tsconfig.file } : compiler,
    files: files.filter((file) => !modules.first.includes(file)),
    timeout: options.timeout ?? command.settings.timeout,
    retries: options.retries ?? command.settings.retries,
  };
  return { settings, warnings };
}
