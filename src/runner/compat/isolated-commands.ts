import { dirname } from "node:path";
import type { Authorship } from "../../discovery/authorship.ts";
import { isConfiguredFor, isInUse, type ProjectFolder, type RunnerName, usesRunner } from "../../discovery/runners.ts";
import { discover } from "../../discovery/test-files.ts";
import { UsageError } from "../../model/errors.ts";
import { type Invocation, invocationsIn } from "../../options/invocations.ts";
import { isInside, upFrom } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";
import type { Claimant } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";
import { claimantOf, type RunnerProject } from "./isolated-runner.ts";

/** Reads the projects of one command, and adds the files that it has read to `configuration`. */
type CommandReader = (invocation: Invocation, configuration: string[]) => Promise<RunnerProject[]>;

/** Finds the commands that start Jest or Vitest. The result is `undefined` if the project turns out not to use it. */
export async function planCommands(
  name: "jest" | "vitest",
  read: CommandReader,
  project: ProjectFolder,
  options: CompatOptions,
  authors: Authorship,
): Promise<Claimant | undefined> {
  const invocations = invocationsIn(project.folder, project.manifest.scripts ?? {}, name);
  const isUsed = options.runner !== undefined || isInUse(name, project, invocations.main[0]?.script !== undefined);
  if (!isUsed && !(usesRunner(name, project) && (await isImported(name, options, authors)))) return undefined;
  const configuration: string[] = [];
  const projectsOf = (invocation: Invocation) => read(invocation, configuration);

  /** A script that cannot be read says nothing about the files. */
  async function otherProjects(): Promise<RunnerProject[]> {
    const projects: RunnerProject[] = [];
    for (const invocation of invocations.others()) {
      try {
        projects.push(...(await projectsOf(invocation)));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
      }
    }
    return projects;
  }

  // A workspace tool such as Nx starts the runner with the configuration file of each folder.
  const projectsIn = memoize((folder: string) =>
    isConfiguredFor(name, { folder, manifest: {} })
      ? projectsOf({ script: undefined, folder, env: {}, words: [], nodeWords: [], builds: [] })
      : undefined,
  );
  async function projectsAbove(file: string): Promise<RunnerProject[]> {
    const folders = [...upFrom(dirname(file))].filter(
      (each) => each !== project.folder && isInside(each, project.folder),
    );
    return folders.map(projectsIn).find(Boolean) ?? [];
  }

  const projects: RunnerProject[] = [];
  for (const invocation of invocations.main) projects.push(...(await projectsOf(invocation)));
  const { isTestScript } = invocations;
  const claimant = await claimantOf(
    { name, isTestScript, projects, otherProjects, projectsAbove, configuration },
    project,
    options,
    authors,
  );
  // Beside a runner that is configured, a mere dependency gets only the files that import it.
  return isUsed ? claimant : { ...claimant, matched: new Set() };
}

async function isImported(
  name: RunnerName,
  { root, paths, exclude }: CompatOptions,
  authors: Authorship,
): Promise<boolean> {
  const { files } = await discover(root, paths, exclude, () => true);
  return files.some((file) => authors.of(file) === name);
}
