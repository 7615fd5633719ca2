import { resolve } from "node:path";
import type { CoverageOptions } from "../coverage/coverage-options.ts";
import type { DiscoveryOptions } from "../discovery/inventory.ts";
import type { Reporter } from "../model/events.ts";
import type { MergedOptions } from "../options/options.ts";
import { ciVariable } from "../platform/ci-server.ts";
import { DEFAULT_REQUEST, type DebugRequest, editorAttachment } from "../platform/debugger.ts";
import { listedVariables } from "../platform/environment.ts";
import { realPath } from "../platform/paths.ts";
import type { WorkerConfig } from "../protocol/messages.ts";
import type { ReportOptions } from "../reporters/targets.ts";
import type { PoolOptions } from "../supervisor/pool.ts";
import type { CompatOptions } from "./compat/compat-options.ts";

/** "list" only loads the files. "watch" also learns which files each test file needs. */
type Mode = "run" | "list" | "watch";

/** A run's options with their defaults, sorted by the folder that reads them. */
export interface RunSettings {
  /** The real path of the project's folder. */
  readonly root: string;
  readonly discovery: DiscoveryOptions;
  readonly compat: CompatOptions;
  /** What the workers are told, apart from what depends on the files and the reporters. */
  readonly worker: Omit<WorkerConfig, "files" | "require" | "compat" | "locations" | "inspect">;
  readonly pool: Pick<PoolOptions, "workers" | "isolate" | "signal">;
  /** Where the workers are to wait for a debugger. An editor that attaches by itself needs none of this. */
  readonly debug: DebugRequest | undefined;
  readonly reports: ReportOptions;
  /** `undefined` if the run does not measure coverage. */
  readonly coverage: CoverageOptions | undefined;
  /** The reporters that were given as objects. */
  readonly reporters: readonly Reporter[];
  /** The names of the `--require` modules. */
  readonly require: readonly string[];
  /** The values of the `-D` flags. */
  readonly properties: Readonly<Record<string, string>>;
  /** The file of `--select`. */
  readonly select: string | undefined;
  readonly failed: boolean;
  /** Whether the tests that failed last time get the seeds that they failed with. */
  readonly repeatsSeeds: boolean;
  readonly failOnWarnings: boolean;
  readonly shard: string | undefined;
  readonly timings: string | undefined;
}

/** This never throws, because even a run with wrong options must replace the reports that they name. */
export function resolveOptions(options: MergedOptions, mode: Mode = "run"): RunSettings {
  const root = realPath(resolve(options.root ?? "."));
  const { paths = [], exclude = [], parameters = {}, typecheck = false, timeout, retries, shard, inspect } = options;
  const list = mode === "list";
  const env = listedVariables();
  const debug = inspect ? { ...DEFAULT_REQUEST, port: inspect } : options.debug;
  // Workers that stop at breakpoints at the same time are hard to follow.
  const isAttached = (editorAttachment() ?? "onlyWithFlag") !== "onlyWithFlag";
  const workers = list || debug ? 1 : (options.workers ?? (isAttached ? 1 : undefined));
  const coverage = options.coverage && !list ? coverageOptionsOf(options, root) : undefined;
  const reporters = (options.reporters ?? []).filter((reporter) => typeof reporter !== "string");
  const { junit, junitLocations, junitDir, html, slowest, isTimeoutConfigured = false } = options;
  return {
    root,
    discovery: { root, paths, exclude, suiteXml: options.suiteXml ?? [], parameters },
    compat: { root, paths, exclude, runner: options.compat, typecheck, timeout, isTimeoutConfigured, retries },
    worker: {
      settings: {
        root,
        timeout: timeout ?? 10_000,
        retries: retries ?? 0,
        seed: options.seed ?? Math.floor(Math.random() * 2 ** 31),
        strict: options.strict ?? false,
        updateSnapshots: options.updateSnapshots,
        isOnCi: ciVariable(env) !== undefined,
        maxRows: options.maxRows ?? 1_000_000,
        property: options.property,
        includeGroups: options.includeGroups ?? [],
        excludeGroups: options.excludeGroups ?? [],
        parameters,
      },
      selection: { tags: options.tags, grep: options.grep, tests: options.tests },
      compiler: typecheck ? "typecheck" : (options.loader ?? "swc"),
      randomOrder: options.randomOrder ?? false,
      bail: !list && (options.bail ?? false),
      list,
      watched: mode === "watch",
      coverage: coverage !== undefined,
      dom: options.environment === "node" ? undefined : options.environment,
      env,
    },
    debug,
    pool: { workers, isolate: options.isolate ?? false, signal: options.signal },
    reports: {
      root,
      reporters: (options.reporters ?? []).filter((reporter) => typeof reporter === "string"),
      junit,
      junitLocations,
      junitDir,
      html,
      shard,
      slowest,
      quiet: reporters.length > 0 || options.reporters?.length === 0,
    },
    coverage,
    reporters,
    require: options.require ?? [],
    properties: options.properties ?? {},
    select: options.select,
    failed: options.failed ?? false,
    repeatsSeeds: options.seed === undefined && (mode === "watch" || options.failed === true),
    failOnWarnings: options.failOnWarnings ?? false,
    shard,
    timings: options.timings && resolve(root, options.timings),
  };
}

function coverageOptionsOf(options: MergedOptions, root: string): CoverageOptions {
  return {
    root,
    folder: resolve(root, options.coverageDir ?? "coverage"),
    include: options.coverageInclude ?? [],
    exclude: options.coverageExclude ?? [],
    formats: options.coverageReporters,
    // `checkOptions` has made a list of it.
    thresholds: (options.coverageThreshold ?? []) as readonly string[],
  };
}
