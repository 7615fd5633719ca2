import type { Authorship } from "../../discovery/authorship.ts";
import type { ProjectFolder } from "../../discovery/runners.ts";
import type { Invocation } from "../../options/invocations.ts";
import { readCommand } from "../../options/vitest/command.ts";
import { importModule } from "../import-module.ts";
import type { Claimant } from "./claims.ts";
import type { CompatOptions } from "./compat-options.ts";
import { planCommands } from "./isolated-commands.ts";
import type { RunnerProject } from "./isolated-runner.ts";

/** Vitest's projects, or `undefined` if the project turns out not to use Vitest. */
export async function planVitest(
  project: ProjectFolder,
  options: CompatOptions,
  authors: Authorship,
): Promise<Claimant | undefined> {
  async function projectsOf(invocation: Invocation, configuration: string[]): Promise<RunnerProject[]> {
    const command = await readCommand(invocation, (file, substituteFor) =>
      importModule(file, options.root, substituteFor),
    );
    configuration.push(...command.configuration);
    return command.projects.map((each) => ({
      ...each,
      async settingsFor(files) {
        const { settings, warnings } = each.settingsFor(files);
        const timeout = options.isTimeoutConfigured && each.hasTimeout ? undefined : options.timeout;
        const { testTimeout, retry } = settings.config;
        const config = { ...settings.config, testTimeout: timeout ?? testTimeout, retry: options.retries ?? retry };
        return { settings: { ...settings, config }, warnings };
      },
    }));
  }

  return planCommands("vitest", projectsOf, project, options, authors);
}
