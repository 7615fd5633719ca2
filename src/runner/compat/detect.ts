import type { MixedFiles } from "../../discovery/inventory.ts";
import { mentionsRunner, projectAround, RUNNER_NAMES, usesRunner } from "../../discovery/runners.ts";
import type { CompatOptions } from "./compat-options.ts";

/**
 * The files of a project that has another runner, or else `undefined`. `setUp` holds the `--require` modules.
 * A project without a sign of another runner loads nothing more.
 */
export async function mixedFilesOf(options: CompatOptions, setUp: readonly string[]): Promise<MixedFiles | undefined> {
  const { root, runner } = options;
  if (runner === "none") return undefined;
  const project = projectAround(root);
  const names = runner
    ? [runner]
    : RUNNER_NAMES.filter((name) => usesRunner(name, project) || mentionsRunner(name, project));
  return names.length > 0 ? (await import("./share-files.ts")).shareFiles(names, project, options, setUp) : undefined;
}
