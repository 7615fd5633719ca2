import { dirname } from "node:path";
import type { Authorship } from "../../discovery/authorship.ts";
import { isConfiguredFor, isInUse, type ProjectFolder, RUNNERS } from "../../discovery/runners.ts";
import { UsageError } from "../../model/errors.ts";
import { type Invocation, invocationsIn } from "../../options/invocations.ts";
import { readCommand } from "../../options/jest/command.ts";
import { filesUnder, TestSearch } from "../../options/jest/test-search.ts";
import { isInside, upFrom } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";
import { importModule } from "../import-module.ts";
import type { Claimant } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";
import { claimantOf, type RunnerProject } from "./isolated-runner.ts";

const TYPE_ERRORS =
  "Under Jest, ts-jest fails on type errors, but specular checks types only with --typecheck. " +
  'Pass that flag, or set "isolatedModules" in tsconfig.json.';

/** Jest's projects, or `undefined` if the project turns out not to use Jest. */
export async function planJest(
  project: ProjectFolder,
  options: CompatOptions,
  authors: Authorship,
): Promise<Claimant | undefined> {
  const invocations = invocationsIn(project.folder, project.manifest.scripts ?? {}, "jest");
  if (!options.runner && !isInUse("jest", project, invocations.main[0]?.script !== undefined)) return undefined;
  const configuration: string[] = [];
  const listed = memoize(filesUnder);

  async function projectsOf(invocation: Invocation): Promise<RunnerProject[]> {
    const command = await readCommand(invocation, {
      configurationFiles: RUNNERS.jest.files,
      importModule: (file) => importModule(file, options.root),
    });
    configuration.push(...command.configuration);
    return command.projects.map((config) => {
      const search = new TestSearch(config);
      const supporting = ["setupFiles", "setupFilesAfterEnv", "globalSetup", "globalTeardown"];
      return {
        folder: config.rootDir,
        files: search.find(listed),
        support: supporting.flatMap((name) => config.list(name).flatMap((each) => config.find(each) ?? [])),
        ignores: (file) => search.ignores(file),
        async settingsFor(files) {
          const { settings, hasTimeout, checksTypes, warnings } = await command.settingsOf(config);
          const timeout = (options.isTimeoutConfigured && hasTimeout ? undefined : options.timeout) ?? settings.timeout;
          const missesTypeErrors = checksTypes && !options.typecheck && files.some((file) => /\.[cm]?tsx?$/.test(file));
          return {
            settings: { ...settings, files, timeout, retries: options.retries ?? 0 },
            warnings: missesTypeErrors ? [...warnings, TYPE_ERRORS] : warnings,
          };
        },
      };
    });
  }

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

  // A workspace tool such as Nx starts Jest with the configuration file of each folder.
  const projectsIn = memoize((folder: string) =>
    isConfiguredFor("jest", { folder, manifest: {} })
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
  return claimantOf(
    { name: "jest", isTestScript, projects, otherProjects, projectsAbove, configuration },
    project,
    options,
    authors,
  );
}
