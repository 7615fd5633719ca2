import { type CompatSettings, type MochaSettings, testFilesOf } from "../model/compat.ts";
import type { RunEvent } from "../model/events.ts";
import type { CompatRole, StopReason, WorkerConfig } from "../protocol/messages.ts";
import { type PoolOptions, runPool } from "./pool.ts";

type FileLists = PoolOptions["groups"];
type Variables = WorkerConfig["env"];

/** The files that run under one of another runner's settings. */
interface Stage {
  readonly settings: CompatSettings;
  readonly options: PoolOptions;
}

/** Runs specular's own files, and then those of each other runner. Each kind has a pool, so they share no worker. */
export async function runStages(given: PoolOptions): Promise<StopReason | undefined> {
  const { groups, config } = given;
  if (!config.compat?.length) return runPool(given);
  const options = { ...given, emit: asOneRun(given.emit) };
  const taken = new Set<string>();
  const stages = config.compat.flatMap((settings) => {
    // Of Mocha's commands, the first that loads a file runs it. Jest and Vitest run it in each of their projects.
    const files = new Set(testFilesOf(settings).filter((file) => settings.runner !== "mocha" || !taken.has(file)));
    for (const file of files) taken.add(file);
    const own = groups.filter(([file = ""]) => files.has(file));
    return own.length > 0 ? [{ settings, options: { ...options, groups: own } }] : [];
  });
  const own = groups.filter(([file = ""]) => !taken.has(file));
  let stopped = own.length > 0 ? await runPool({ ...options, groups: own }) : undefined;
  while (!stopped && stages[0]) {
    const [first] = stages;
    if (first.settings.runner === "mocha") {
      stages.shift();
      stopped = await runMocha(first.options, first.settings);
    } else {
      const setUp = globalSetUpOf(first);
      const end = stages.findIndex((stage) => globalSetUpOf(stage) !== setUp);
      stopped = await runIsolated(first, stages.splice(0, end < 0 ? stages.length : end));
    }
  }
  return stopped;
}

const globalSetUpOf = ({ settings }: Stage) => (settings.runner === "mocha" ? undefined : settings.globalSetUp.join());

function poolFor({ options, settings }: Stage, fixtures: CompatRole["fixtures"], env?: Variables): PoolOptions {
  const { config } = options;
  const bail = config.bail || (settings.bail && !config.list);
  return {
    ...options,
    workers: options.workers ?? (settings.runner !== "mocha" && settings.isSerial ? 1 : undefined),
    config: { ...config, env: env ?? { ...config.env, ...settings.env }, bail, role: { settings, fixtures } },
  };
}

function runMocha(given: PoolOptions, settings: MochaSettings): Promise<StopReason | undefined> {
  const { config, workers, isolate } = given;
  const isSerial = !settings.parallel && !isolate;
  const groups = isSerial ? split(given.groups.flat(), workers ?? 1) : given.groups;
  // A file is evaluated once in a process, so a worker that has loaded them all cannot take more.
  const stage = { settings, options: { ...given, groups, isolate: isolate || !settings.parallel } };
  if (groups.length === 1) return runPool(poolFor(stage, "own"));
  if (settings.require.length === 0 || config.list) return runPool(poolFor(stage, "none"));
  return withFixtures(poolFor(stage, "shared"), (env) => runPool(poolFor(stage, "none", env)));
}

/** Runs stages that have the same global set-up. It comes before any file loads, so it always has its own worker. */
function runIsolated(first: Stage, stages: readonly Stage[]): Promise<StopReason | undefined> {
  const holder = poolFor(first, "shared");
  const runAll = async (after: Variables) => {
    const changed = Object.fromEntries(Object.entries(after).filter(([name, now]) => now !== holder.config.env[name]));
    for (const stage of stages) {
      const stopped = await runPool(poolFor(stage, "none", { ...poolFor(stage, "none").config.env, ...changed }));
      if (stopped) return stopped;
    }
    return undefined;
  };
  return globalSetUpOf(first) && !holder.config.list ? withFixtures(holder, runAll) : runAll({});
}

/** Has one worker keep the global fixtures set up while `inner` runs other workers. These inherit its variables. */
async function withFixtures(
  options: PoolOptions,
  inner: (env: Variables) => Promise<StopReason | undefined>,
): Promise<StopReason | undefined> {
  let release = () => {};
  let running: Promise<StopReason | undefined> | undefined;
  // After an interrupt, the fixtures stay up until the others have torn down.
  const interrupted = new AbortController();
  const forwardAbort = () => interrupted.abort();
  const onAbort = () => void (running ?? Promise.resolve()).then(forwardAbort, forwardAbort);
  if (options.signal?.aborted) forwardAbort();
  options.signal?.addEventListener("abort", onAbort);
  const stopped = await runPool({
    ...options,
    signal: interrupted.signal,
    groups: [[]],
    // A failure in this worker must not tear down the fixtures while the others use them.
    // It must also leave the debugger's port to them.
    config: { ...options.config, bail: false, inspect: undefined },
    until: new Promise((resolve) => {
      release = resolve;
    }),
    emit: (event) => event.type === "progress" || options.emit(event),
    onRecord(record) {
      if (record[0] !== "fixtures-ready") return options.onRecord(record);
      running ??= inner(record[1]);
      running.then(release, release);
    },
  });
  options.signal?.removeEventListener("abort", onAbort);
  return running ?? stopped ?? "bail";
}

/** Splits the files into lists of neighbours, which keeps their order in reports. */
function split(files: readonly string[], wanted: number): FileLists {
  const count = Math.min(wanted, files.length);
  const start = (index: number) => Math.ceil((index * files.length) / count);
  return Array.from({ length: count }, (_, index) => files.slice(start(index), start(index + 1)));
}

/** Makes several pools report as one. Progress counts go on, and a file that fails to load is reported once. */
function asOneRun(emit: PoolOptions["emit"]): PoolOptions["emit"] {
  const failedLoads = new Set<string>();
  const total = { files: 0, cases: 0, failed: 0 };
  return (event: RunEvent) => {
    if (event.type === "file-finished") total.files++;
    if (event.type === "case-finished") {
      const { kind, file, name, outcome } = event.result;
      if (kind === "load" && failedLoads.has(`${file}\n${name}`)) return;
      if (kind === "load") failedLoads.add(`${file}\n${name}`);
      total.cases++;
      if (outcome === "failed") total.failed++;
    }
    if (event.type !== "progress") return emit(event);
    const { filesDone, cases, failed } = event;
    const most = Math.max;
    emit({
      ...event,
      filesDone: most(filesDone, total.files),
      cases: most(cases, total.cases),
      failed: most(failed, total.failed),
    });
  };
}
