import { UsageError } from "../model/errors.ts";
import type { Summary } from "../model/events.ts";
import { checkOptions } from "../options/check-options.ts";
import type { RunOptions } from "../options/options.ts";
import { permissionProblem } from "../platform/deno/requirements.ts";
import { FRAMEWORK_FOLDER } from "../platform/installation.ts";
import { importEsLibraries, isPlugNPlay } from "../platform/plug-n-play.ts";
import { runTests } from "./run.ts";
import { resolveOptions } from "./settings.ts";

export type { CaseResult, Failure, Outcome, Reporter, RunEvent, Summary } from "../model/events.ts";
export type { Location } from "../model/location.ts";
export type { RunOptions } from "../options/options.ts";

/**
 * Runs tests in worker processes, as `specular run` does, but reads no configuration file.
 * The promise resolves whether the tests pass or fail. The summary's `exitCode` is 0 if they all passed.
 * @throws UsageError for a wrong option, before any test runs.
 * @example
 * import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 *
 * const root = mkdtempSync(join(tmpdir(), "project-"));
 * writeFileSync(join(root, "cart.test.ts"), 'import { test } from "specular"; test("starts empty", () => {});');
 * const events: string[] = [];
 * const summary = await run({ root, reporters: [{ report: (event) => void events.push(event.type) }] });
 * rmSync(root, { recursive: true });
 * assertEquals(0, summary.exitCode);
 * assertEquals(1, summary.tests.succeeded);
 * assertEquals("run-finished", events.at(-1));
 */
export async function run(options: RunOptions = {}): Promise<Summary> {
  const { root, signal, ...rest } = options;
  const checked = checkOptions(rest, { name: (key) => `"${key}"` });
  const settings = resolveOptions({ ...checked, root, signal });
  const problem = permissionProblem(FRAMEWORK_FOLDER, settings.root);
  if (problem) throw new UsageError(problem);
  if (isPlugNPlay) await importEsLibraries();
  return runTests(settings, []);
}
