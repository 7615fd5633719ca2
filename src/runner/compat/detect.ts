import type { MixedFiles } from "../../discovery/inventory.ts";
import {
  mentionsRunner,
  type ProjectFolder,
  projectAround,
  RUNNER_NAMES,
  RUNNERS,
  type RunnerName,
  usesRunner,
} from "../../discovery/runners.ts";
import { UsageError } from "../../model/errors.ts";
import type { CompatOptions } from "./compat-options.ts";

type Finder = (
  project: ProjectFolder,
  options: CompatOptions,
  setUp: readonly string[],
) => Promise<MixedFiles | undefined>;

/** The runners whose tests specular can run. Each is loaded only in a project that shows a sign of it. */
const FINDERS: Readonly<Partial<Record<RunnerName, () => Promise<Finder>>>> = {
  mocha: async () => (await import("./mocha-project.ts")).mochaFilesOf,
};

/** The files of a project that has another runner, or else `undefined`. `setUp` holds the `--require` modules. */
export async function mixedFilesOf(options: CompatOptions, setUp: readonly string[]): Promise<MixedFiles | undefined> {
  const { root, runner: compat } = options;
  if (compat === "none") return undefined;
  if (compat && !FINDERS[compat]) {
    const advice = 'Set it to "mocha" or "none", and import describe, it and the hooks from "specular".';
    throw new UsageError(
      `"compat" is "${compat}", but specular cannot run ${RUNNERS[compat].title}'s tests. ${advice}`,
    );
  }
  const project = projectAround(root);
  const runner =
    compat ??
    RUNNER_NAMES.find((name) => FINDERS[name] && (usesRunner(name, project) || mentionsRunner(name, project)));
  const find = runner && (await FINDERS[runner]?.());
  return find?.(project, options, setUp);
}
