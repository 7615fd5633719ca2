import type { Authorship } from "../../discovery/authorship.ts";
import { type ProjectFolder, RUNNERS } from "../../discovery/runners.ts";
import type { Invocation } from "../../options/invocations.ts";
import { readCommand } from "../../options/jest/command.ts";
import { likenessOf } from "../../options/jest/likeness.ts";
import { filesUnder, TestSearch } from "../../options/jest/test-search.ts";
import { memoize } from "../../util/memoize.ts";
import { importModule } from "../import-module.ts";
import type { Claimant } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";
import { planCommands } from "./isolated-commands.ts";
import type { RunnerProject } from "./isolated-runner.ts";

const TYPE_ERRORS =
  "Under Jest, ts-jest fails on type errors, but specular checks types only with --typecheck. " +
  'Pass that flag, or set "isolatedModules" in tsconfig.json.';

/** Jest's projects, or `undefined` if the project turns out not to use Jest. */
export async function planJest(
  project: ProjectFolder,
  options: CompatOptions,
  authors: Authorship,
): Promise<Claimant | undefined> {
  const listed = memoize(filesUnder);

  async function projectsOf(invocation: Invocation, configuration: string[]): Promise<RunnerProject[]> {
    const command = await readCommand(invocation, {
      configurationFiles: RUNNERS.jest.files,
      importModule: (file) => importModule(file, options.root),
    });
    configuration.push(...command.configuration);
    return command.projects.map((config) => {
      const search = new TestSearch(config, listed);
      const supporting = ["setupFiles", "setupFilesAfterEnv", "globalSetup", "globalTeardown"];
      return {
        folder: config.rootDir,
        files: search.find(),
        support: supporting.flatMap((name) => config.list(name).flatMap((each) => config.find(each) ?? [])),
        ignores: (file) => search.ignores(file),
        async settingsFor(files) {
          const { settings, hasTimeout, checksTypes, warnings } = await command.settingsOf(
            config,
            search.localPackages(),
          );
          const timeout = (options.isTimeoutConfigured && hasTimeout ? undefined : options.timeout) ?? settings.timeout;
          const missesTypeErrors = checksTypes && !options.typecheck && files.some((file) => /\.[cm]?tsx?$/.test(file));
          const all = { ...settings, files, timeout, retries: options.retries ?? 0 };
          return {
            settings: all,
            likeness: () => likenessOf(all, search.hasManualMocks()),
            warnings: missesTypeErrors ? [...warnings, TYPE_ERRORS] : warnings,
          };
        },
      };
    });
  }

  return planCommands("jest", projectsOf, project, options, authors);
}
