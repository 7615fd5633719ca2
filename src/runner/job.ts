import { createRequire } from "node:module";
import { resolve } from "node:path";
import { type Inventory, inventoryOfFiles } from "../discovery/inventory.ts";
import { groupsOfShard, parseShard } from "../discovery/shard.ts";
import { discover } from "../discovery/test-files.ts";
import type { Target } from "../engine/selection.ts";
import { shuffled } from "../engine/shuffle.ts";
import { UsageError } from "../model/errors.ts";
import { parseTagExpression } from "../model/tag-expression.ts";
import { exists } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import { deno } from "../platform/runtime.ts";
import type { WorkerConfig } from "../protocol/messages.ts";
import { mixedFilesOf } from "./compat/detect.ts";
import { LastFailures } from "./last-failures.ts";
import type { RunSettings } from "./settings.ts";

/** What a run consists of, once its files are known. */
export interface Job extends Inventory {
  readonly settings: RunSettings;
  /** The files of the `--require` modules. */
  readonly require: readonly string[];
  /** The groups of files that this run takes, in order. */
  readonly groups: readonly string[][];
  /** The groups that it leaves out, such as those of the other shards. */
  readonly otherGroups: readonly string[][];
}

/** Finds the files, groups them, and takes this shard's groups. */
export async function prepareJob(given: RunSettings): Promise<Job> {
  if (!exists(given.root)) throw new UsageError(`The project folder ${given.root} does not exist.`);
  const maven =
    Object.keys(given.properties).length > 0
      ? (await import("./maven-properties.ts")).withMavenProperties(given)
      : undefined;
  const translated = maven?.settings ?? given;
  const settings = await withPicks(translated.repeatsSeeds ? withSeedsOfFailures(translated) : translated);
  const { root, worker, discovery } = settings;
  if (worker.selection.tags !== undefined) parseTagExpression(worker.selection.tags);
  const shard = settings.shard === undefined ? undefined : parseShard(settings.shard);
  const modules = await Promise.all(settings.require.map((name) => locateModule(name, root)));
  const inventory = await inventoryOf(settings, modules);

  const timings = settings.timings && (await (await import("../reporters/timings.ts")).readTimings(settings.timings));
  const timeOf = (file: string) => (timings ? timings.get(projectPath(root, file)) : undefined);
  const groups = shard ? groupsOfShard(inventory.groups, shard, timeOf) : inventory.groups;
  const taken = new Set(groups);
  const ofDeno = deno ? (await import("../discovery/deno-warnings.ts")).denoWarnings(discovery) : [];
  const job: Job = {
    ...inventory,
    settings,
    require: modules,
    groups: worker.randomOrder
      ? shuffled(groups, worker.settings.seed, ([file = ""]) => projectPath(root, file))
      : groups,
    otherGroups: inventory.groups.filter((group) => !taken.has(group)),
    warnings: [...inventory.warnings, ...ofDeno, ...(maven?.warnings ?? [])],
  };
  const picked = worker.selection.picks && new Set(worker.selection.picks.map(({ file }) => file));
  return picked ? onlyFiles(job, (file) => picked.has(file)) : job;
}

async function withPicks(settings: RunSettings): Promise<RunSettings> {
  const { select, root, worker } = settings;
  if (select === undefined) return settings;
  const picks = await (await import("./select-file.ts")).readPicks(select, root);
  return { ...settings, worker: { ...worker, selection: { ...worker.selection, picks } } };
}

/** With a new seed, a falsified property would most likely pass although nothing was fixed. */
function withSeedsOfFailures(settings: RunSettings): RunSettings {
  const { worker } = settings;
  return {
    ...settings,
    worker: { ...worker, settings: { ...worker.settings, ...new LastFailures(settings.root).seeds } },
  };
}

async function inventoryOf({ root, discovery, compat }: RunSettings, modules: readonly string[]): Promise<Inventory> {
  if (discovery.suiteXml.length > 0)
    return (await import("../discovery/suite-xml/mod.ts")).inventoryOfSuites(discovery);
  const found = (await mixedFilesOf(compat, modules)) ?? (await discover(root, discovery.paths, discovery.exclude));
  return inventoryOfFiles(root, found);
}

/** A value of `--require` is a path, with or without its extension, or the name of a package. */
async function locateModule(name: string, root: string): Promise<string> {
  const { createImportResolver } = await import("../loader/resolve/import-resolver.ts");
  const from = resolve(root, "specular.config.js");
  const file = createImportResolver(root)(resolve(root, name), from);
  try {
    return file ?? createRequire(from).resolve(name);
  } catch {
    throw new UsageError(`--require "${name}" is neither a file nor an installed package. Check the path.`);
  }
}

/** Keeps the groups that hold a wanted file. */
export function onlyFiles(job: Job, isWanted: (file: string) => boolean): Job {
  return {
    ...job,
    groups: job.groups.filter((group) => group.some(isWanted)),
    otherGroups: [...job.otherGroups, ...job.groups.filter((group) => !group.some(isWanted))],
  };
}

/** Keeps some tests of some files, and the tests that they depend on. */
export function onlyTargets(whole: Job, wanted: ReadonlyMap<string, Target>): Job {
  const job = onlyFiles(whole, (file) => wanted.has(file));
  const targets = Object.fromEntries(job.groups.flat().map((file) => [file, wanted.get(file) ?? {}]));
  return { ...job, targets: { ...targets, ...job.targets } };
}

/** What the workers of a job are told. `locations` asks for the place of every case. */
export function workerConfigOf(job: Job, locations = false): WorkerConfig {
  const { files, compat, suites, targets } = job;
  const { worker } = job.settings;
  const [settings, selection] = [
    { ...worker.settings, suites },
    { ...worker.selection, targets },
  ];
  return { ...worker, settings, selection, files, require: job.require, compat, locations };
}

/** What the workers are told that only list the tests of `otherGroups`. */
export function listingConfigOf(job: Job): WorkerConfig {
  return { ...workerConfigOf(job), list: true, bail: false, coverage: false };
}
