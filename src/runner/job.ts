import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { denoWarnings } from "../discovery/deno-warnings.ts";
import { groupFiles } from "../discovery/group-files.ts";
import { parseShard, shareOf } from "../discovery/shard.ts";
import { discover } from "../discovery/test-files.ts";
import type { Target } from "../engine/selection.ts";
import { shuffled } from "../engine/shuffle.ts";
import { parseTagExpression } from "../engine/tag-expression.ts";
import type { ImportResolver } from "../loader/resolve/import-resolver.ts";
import { UsageError } from "../model/errors.ts";
import type { Settings } from "../model/tree.ts";
import type { RunOptions } from "../options/options.ts";
import { listedVariables } from "../platform/environment.ts";
import { realPath } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import { deno } from "../platform/runtime.ts";
import type { WorkerConfig } from "../protocol/messages.ts";
import { mixedFilesOf } from "./compat/detect.ts";

/** What a run consists of, once its files are known. */
export interface Job {
  readonly options: RunOptions;
  readonly config: WorkerConfig;
  /** The groups of files that this process runs, in order. */
  readonly units: readonly string[][];
  /** Those of the other shards. */
  readonly elsewhere: readonly string[][];
  /** A warning to start the run with. */
  readonly notice?: string | undefined;
  /** What the run cannot do as another runner would. */
  readonly warnings?: readonly string[] | undefined;
  /** The files that hold another runner's settings. */
  readonly configuration?: readonly string[] | undefined;
}

/** The files of a whole run, before it is split into shards. */
export interface Inventory
  extends Pick<Job, "units" | "notice" | "warnings" | "configuration">,
    Pick<Settings, "suites">,
    Pick<WorkerConfig, "compat"> {
  readonly files: readonly string[];
  readonly targets: Readonly<Record<string, Target>>;
}

export function rootOf(options: RunOptions): string {
  const root = resolve(options.root ?? ".");
  if (!existsSync(root)) throw new UsageError(`The project folder ${root} does not exist.`);
  return realPath(root);
}

/** Finds and groups the files. `options` have been checked. */
export async function prepareJob(options: RunOptions): Promise<Job> {
  const root = rootOf(options);
  if (options.tags !== undefined) parseTagExpression(options.tags);
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const setUp = await Promise.all((options.require ?? []).map((name) => locateModule(name, root)));
  const inventory = options.suiteXml?.length
    ? await (await import("../discovery/suite-xml/mod.ts")).inventoryOfSuites(root, options)
    : await inventoryOfFiles(root, options, setUp);
  const { files, units: all, targets, suites, notice, warnings, configuration, compat } = inventory;

  const timings =
    options.timings && (await (await import("../reporters/timings.ts")).readTimings(resolve(root, options.timings)));
  const share = shard
    ? shareOf(all, shard, (file) => (timings ? timings.get(projectPath(root, file)) : undefined))
    : all;
  const mine = new Set(share);
  const seed = options.seed ?? Math.floor(Math.random() * 2 ** 31);
  const config: WorkerConfig = {
    settings: {
      root,
      timeout: options.timeout ?? 10_000,
      retries: options.retries ?? 0,
      seed,
      strict: options.strict ?? false,
      maxRows: options.maxRows ?? 1_000_000,
      includeGroups: options.includeGroups ?? [],
      excludeGroups: options.excludeGroups ?? [],
      parameters: options.parameters ?? {},
      suites,
    },
    selection: {
      tags: options.tags,
      grep: options.grep,
      tests: options.tests,
      targets,
    },
    files,
    require: setUp,
    compat,
    compiler: options.typecheck ? "typecheck" : (options.loader ?? "swc"),
    randomOrder: options.randomOrder ?? false,
    bail: options.bail ?? false,
    locations: false,
    list: false,
    env: listedVariables(),
  };
  return {
    options,
    config,
    units: options.randomOrder ? shuffled(share, seed, ([file = ""]) => projectPath(root, file)) : share,
    elsewhere: all.filter((unit) => !mine.has(unit)),
    notice,
    warnings: deno ? [...(warnings ?? []), ...(await denoWarnings(root, options))] : warnings,
    configuration,
  };
}

async function inventoryOfFiles(root: string, options: RunOptions, setUp: readonly string[]): Promise<Inventory> {
  const mixed = await mixedFilesOf(root, options, setUp);
  const { files, lines } = mixed ?? (await discover(root, options.paths ?? [], options.exclude ?? []));
  const compat = mixed?.compat.length ? mixed.compat : undefined;
  const others = [...new Set(compat?.flatMap((settings) => [...settings.first, ...settings.files]))];
  const targets = Object.fromEntries(Object.entries(lines).map(([file, lines]) => [file, { lines }]));
  const units = [...(await groupFiles(files, () => resolverFor(root))), ...others.map((file) => [file])];
  return {
    files: [...files, ...others],
    units,
    targets,
    compat,
    warnings: mixed?.warnings,
    configuration: mixed?.configuration,
  };
}

/** A value of `--require` is a path, with or without its extension, or the name of a package. */
async function locateModule(name: string, root: string): Promise<string> {
  const from = resolve(root, "specular.config.js");
  const file = (await resolverFor(root))(resolve(root, name), from);
  try {
    return file ?? (await import("node:module")).createRequire(from).resolve(name);
  } catch {
    throw new UsageError(`--require "${name}" is neither a file nor an installed package. Check the path.`);
  }
}

async function resolverFor(root: string): Promise<ImportResolver> {
  return (await import("../loader/resolve/import-resolver.ts")).createImportResolver(root);
}
