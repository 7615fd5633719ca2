import { type CompatSettings, testFilesOf } from "../model/compat.ts";
import type { RunEvent } from "../model/events.ts";
import type { CompatRole, StopReason, WorkerConfig } from "../protocol/messages.ts";
import { type PoolOptions, runPool } from "./pool.ts";

type FileLists = PoolOptions["groups"];

/** Runs specular's own files, and then those of each other runner. Each kind has a pool, so they share no worker. */
export async function runStages(given: PoolOptions): Promise<StopReason | undefined> {
  const { groups, config } = given;
  if (!config.compat?.length) return runPool(given);
  // If several runners load a file, the first one runs its tests.
  const runnerOf = new Map(
    config.compat.flatMap((settings) => testFilesOf(settings).map((file) => [file, settings] as const)).reverse(),
  );
  const options = { ...given, emit: asOneRun(given.emit) };
  for (const settings of [undefined, ...config.compat]) {
    const stage = { ...options, groups: groups.filter(([file = ""]) => runnerOf.get(file) === settings) };
    if (stage.groups.length === 0) continue;
    const stopped = await (settings ? runCompat(stage, settings) : runPool(stage));
    if (stopped) return stopped;
  }
  return undefined;
}

function runCompat(options: PoolOptions, settings: CompatSettings): Promise<StopReason | undefined> {
  const { config, workers, isolate } = options;
  const isSerial = !settings.parallel && !isolate;
  const groups = isSerial ? split(options.groups.flat(), workers ?? 1) : options.groups;
  const stageFor = (
    fixtures: CompatRole["fixtures"],
    env: WorkerConfig["env"] = { ...config.env, ...settings.env },
  ) => ({
    ...options,
    groups,
    // A file is evaluated once in a process, so a worker that has loaded them all cannot take more.
    isolate: isolate || !settings.parallel,
    config: { ...config, env, bail: config.bail || (settings.bail && !config.list), role: { settings, fixtures } },
  });
  if (groups.length === 1) return runPool(stageFor("own"));
  if (settings.require.length === 0 || config.list) return runPool(stageFor("none"));
  return withFixtures(stageFor("shared"), (env) => runPool(stageFor("none", env)));
}

/** Has one worker keep the global fixtures set up while `inner` runs other workers. These inherit its variables. */
async function withFixtures(
  options: PoolOptions,
  inner: (env: WorkerConfig["env"]) => Promise<StopReason | undefined>,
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
    config: { ...options.config, bail: false },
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
