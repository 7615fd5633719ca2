import { UsageError } from "../model/errors.ts";
import type { Summary } from "../model/events.ts";
import { checkOptions } from "../options/check-options.ts";
import type { RunOptions } from "../options/options.ts";
import { permissionProblem } from "../platform/deno/requirements.ts";
import { FRAMEWORK_FOLDER } from "../platform/installation.ts";
import { runTests } from "./run.ts";
import { resolveOptions } from "./settings.ts";

export type { CaseResult, Failure, Outcome, Reporter, RunEvent, Summary } from "../model/events.ts";
export type { Location } from "../model/location.ts";
export type { RunOptions } from "../options/options.ts";

/**
 * Runs tests in worker processes, as `specular run` does, but reads no configuration file.
 * It resolves however the tests end: see the summary's `exitCode`.
 * @throws UsageError for a wrong option, before any test runs.
 * @example
 * const summary = await run({ paths: ["test"], reporters: [{ report: (event) => console.log(event.type) }] });
 */
export async function run(options: RunOptions = {}): Promise<Summary> {
  const { root, signal, ...rest } = options;
  const checked = checkOptions(rest, { name: (key) => `"${key}"` });
  const settings = resolveOptions({ ...checked, root, signal });
  const problem = permissionProblem(FRAMEWORK_FOLDER, settings.root);
  if (problem) throw new UsageError(problem);
  return runTests(settings, []);
}
