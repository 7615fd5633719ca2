import type { Summary } from "../model/events.ts";
import { checkOptions } from "./check-options.ts";
import type { RunOptions } from "./options.ts";
import { runChecked } from "./run.ts";

export type { CaseResult, Failure, Outcome, Reporter, RunEvent, Summary } from "../model/events.ts";
export type { Location } from "../model/tree.ts";
export type { RunOptions } from "./options.ts";

/**
 * Runs tests in worker processes, as `specular run` does, but reads no configuration file.
 * It resolves however the tests end: see the summary's `exitCode`.
 * @throws UsageError for a wrong option, before any test runs.
 * @example
 * const summary = await run({ paths: ["test"], reporters: [{ report: (event) => console.log(event.type) }] });
 */
export async function run(options: RunOptions = {}): Promise<Summary> {
  const { root, signal, ...rest } = options;
  return runChecked({ ...checkOptions(rest, { name: (key) => `"${key}"` }), root, signal }, []);
}
