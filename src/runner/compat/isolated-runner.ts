import { resolve } from "node:path";
import { assignFiles } from "../../discovery/assign-files.ts";
import type { Authorship } from "../../discovery/authorship.ts";
import { type ProjectFolder, RUNNERS, type RunnerName } from "../../discovery/runners.ts";
import { excludedBy, isScript } from "../../discovery/test-files.ts";
import type { CompatSettings } from "../../model/compat.ts";
import { isFolder, isInside, realPath } from "../../platform/paths.ts";
import { type Claim, type Claimant, leftOutWarning, leftOutWarnings, type Offer } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";

/** One of Jest's or Vitest's projects. A configuration without `projects` is one. */
export interface RunnerProject {
  /** Its root folder. */
  readonly folder: string;
  /** What its patterns match, as real paths. */
  readonly files: ReadonlySet<string>;
  /** The scripts that it loads although they are no tests, such as set-up files. */
  readonly support: readonly string[];
  /** Whether it leaves a file out on purpose, however the file is named. */
  ignores(file: string): boolean;
  /** It is called only if some files run, and may throw a `UsageError`, as for a runner that is not installed. */
  settingsFor(files: readonly string[]): Promise<ProjectRun>;
}

interface ProjectRun {
  readonly settings: CompatSettings;
  readonly warnings: readonly string[];
  /** Projects for which this gives the same text share their workers, unless they have a file in common. */
  likeness?(): string;
}

/** What the configuration says of a runner that loads each test file alone. */
export interface IsolatedRunner {
  readonly name: RunnerName;
  readonly isTestScript: boolean;
  /** The projects of its main command. */
  readonly projects: readonly RunnerProject[];
  /** Those of the other scripts, for files that the user names and the main command does not match. */
  otherProjects?(): Promise<readonly RunnerProject[]>;
  /** Those of a configuration in a folder above a file, for one that no script matches. */
  projectsAbove?(file: string): Promise<readonly RunnerProject[]>;
  /** The files that the settings came from. */
  readonly configuration: readonly string[];
}

export async function claimantOf(
  runner: IsolatedRunner,
  project: ProjectFolder,
  options: CompatOptions,
  authors: Authorship,
): Promise<Claimant> {
  const { root, paths } = options;
  const isExcluded = excludedBy(root, options.exclude);
  let others: readonly RunnerProject[] | undefined;
  const otherProjects = async () => (others ??= (await runner.otherProjects?.()) ?? []);
  const under = (folder: string, projects: readonly RunnerProject[]) =>
    projects.flatMap(({ files }) => [...files].filter((file) => isInside(file, folder) && !isExcluded(file)));

  // A project may take its tests from outside its own folder.
  const matched = paths.length > 0 ? [] : under(root, runner.projects);
  if (paths.length === 0 && root === project.folder)
    matched.push(...runner.projects.flatMap(({ files }) => [...files].filter((file) => !isInside(file, root))));
  for (const folder of paths
    .map((path) => resolve(root, path))
    .filter(isFolder)
    .map(realPath)) {
    const files = under(folder, runner.projects);
    matched.push(...(files.length > 0 ? files : under(folder, await otherProjects())));
  }
  const scripts = new Set(matched.filter(isScript).sort());

  /** A file runs in every project that matches it, or else in the nearest one. */
  async function projectsFor(file: string): Promise<readonly RunnerProject[]> {
    const matching = runner.projects.filter(({ files }) => files.has(file));
    if (matching.length > 0) return matching;
    const candidates = [...(await otherProjects()), ...((await runner.projectsAbove?.(file)) ?? [])];
    const other = candidates.find(({ files }) => files.has(file));
    const above = runner.projects.filter(({ folder }) => isInside(file, folder));
    const nearest = above.sort((a, b) => b.folder.length - a.folder.length)[0];
    return [other ?? nearest ?? runner.projects[0] ?? []].flat();
  }

  async function claim({ files, named, isTaken, ownsGlobals }: Offer): Promise<Claim> {
    const support = runner.projects.flatMap((each) => each.support);
    const assigned = assignFiles({
      runner: runner.name,
      project,
      compat: [...scripts].filter((file) => !isTaken(file)),
      own: files,
      named,
      isChosen: options.runner === runner.name,
      ownsGlobals,
      authorOf: authors.of,
      declaresNothing: (file) => authors.declaresNothing(file),
      isIgnored: (file) => support.includes(file) || runner.projects.every((each) => each.ignores(file)),
      isOutput: () => false,
    });
    const filesOf = new Map<RunnerProject, string[]>(runner.projects.map((each) => [each, []]));
    for (const file of assigned.compat)
      for (const each of await projectsFor(file)) filesOf.get(each)?.push(file) ?? filesOf.set(each, [file]);
    const stages = await Promise.all(
      [...filesOf].flatMap(([each, own]) => (own.length > 0 ? each.settingsFor(own) : [])),
    );
    const inOtherLanguages = matched.filter((file) => !isScript(file));
    return {
      files: assigned.own,
      known: [...support, ...assigned.optIn],
      compat: joinAlike(stages),
      warnings: [
        ...stages.flatMap(({ warnings }) => warnings),
        ...leftOutWarning(
          root,
          inOtherLanguages,
          "what is neither TypeScript nor JavaScript",
          `Run these files with ${RUNNERS[runner.name].title}.`,
        ),
        ...leftOutWarnings(runner.name, assigned, root, authors),
      ],
      configuration: runner.configuration,
    };
  }

  // A file that the user names goes to the runner whose patterns match it.
  const named = paths.length > 0 ? runner.projects.flatMap(({ files }) => [...files]) : [];
  return { isTestScript: runner.isTestScript, matched: new Set([...scripts, ...named]), claim };
}

function joinAlike(runs: readonly ProjectRun[]): CompatSettings[] {
  const joined: { likeness: string | undefined; settings: CompatSettings; files: Set<string> }[] = [];
  for (const run of runs) {
    const { settings } = run;
    const likeness = runs.length > 1 ? run.likeness?.() : undefined;
    const alike = joined.find(
      (other) => likeness && other.likeness === likeness && !settings.files.some((file) => other.files.has(file)),
    );
    if (alike) for (const file of settings.files) alike.files.add(file);
    else joined.push({ likeness, settings, files: new Set(settings.files) });
  }
  return joined.map(({ settings, files }) => ({ ...settings, files: [...files] }));
}
