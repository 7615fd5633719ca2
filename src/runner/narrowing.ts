import type { Target } from "../engine/selection.ts";
import type { WorkerConfig } from "../protocol/messages.ts";
import type { Job } from "./job.ts";

/** Keeps the units that hold a wanted file. */
export function onlyFiles(job: Job, isWanted: (file: string) => boolean): Job {
  const units = job.units.filter((unit) => unit.some(isWanted));
  return { ...job, units, elsewhere: [...job.elsewhere, ...job.units.filter((unit) => !unit.some(isWanted))] };
}

/** Keeps some tests of some files, and what they depend on. */
export function onlyTargets(job: Job, wanted: ReadonlyMap<string, Target>): Job {
  const { config, ...rest } = onlyFiles(job, (file) => wanted.has(file));
  const targets = Object.fromEntries(rest.units.flat().map((file) => [file, wanted.get(file) ?? {}]));
  return {
    ...rest,
    config: { ...config, selection: { ...config.selection, targets: { ...targets, ...config.selection.targets } } },
  };
}

/** Whether the filters may leave out some tests of a file. */
export function isFiltered({ selection, settings }: WorkerConfig): boolean {
  const { tags = "", grep = [], tests = [], targets = {} } = selection;
  const filters = [tags, grep, tests, Object.keys(targets), settings.includeGroups, settings.excludeGroups];
  return filters.some((filter) => filter.length > 0);
}
