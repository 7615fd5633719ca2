import type { CoverageCollector } from "../coverage/collector.ts";
import { keepsSnapshots, testFilesOf } from "../model/compat.ts";
import { peek } from "../model/errors.ts";
import type { Reporter, Summary } from "../model/events.ts";
import { now } from "../platform/clock.ts";
import { projectPath } from "../platform/project-path.ts";
import type { WorkerRecord } from "../protocol/messages.ts";
import { markReportsBroken, openReporters } from "../reporters/mod.ts";
import { SnapshotKeeper } from "../snapshots/keeper.ts";
import { runStages } from "../supervisor/stages.ts";
import { counted } from "../util/counted.ts";
import { EventDispatcher } from "./event-dispatcher.ts";
import { FilterCheck, type FilterProblem, isFiltered } from "./filter-check.ts";
import { importModule } from "./import-module.ts";
import { type Job, listingConfigOf, onlyTargets, prepareJob, workerConfigOf } from "./job.ts";
import { LastFailures } from "./last-failures.ts";
import type { RunSettings } from "./settings.ts";
import { settle } from "./settle.ts";

/** What a caller adds to a run. */
interface Observers {
  readonly reporters?: readonly Reporter[];
  onRecord?(record: WorkerRecord): void;
}

/** Finds the tests, runs them and reports them. `command` holds the words that start specular with the same set-up. */
export async function runTests(settings: RunSettings, command: readonly string[]): Promise<Summary> {
  try {
    // The timings may come from the report that this run replaces, so they are read before the reporters open.
    return await runAndReport(await prepareJob(settings), command);
  } catch (error) {
    await markBroken(settings, error);
    throw error;
  }
}

/** Replaces the reports of an earlier run, so that nobody takes them for those of a run that could not start. */
export async function markBroken({ coverage, reports }: RunSettings, error: unknown): Promise<void> {
  if (coverage) (await import("../coverage/folder.ts")).discardReports(coverage.folder);
  return markReportsBroken(reports, `The run broke: ${peek(error, "message")}`);
}

/** Runs a job with the reporters of its settings, and remembers which tests failed. */
export async function runAndReport(job: Job, command: readonly string[], observers: Observers = {}): Promise<Summary> {
  const { root, worker, reports, failed } = job.settings;
  if (worker.compiler !== "swc") {
    // If ts-node is missing, one message is better than the same one for every file.
    const { TsNode } = await import("../loader/compile/ts-node.ts");
    new TsNode(root, worker.compiler).versions();
  }
  if (worker.dom) (await import("../dom/window.ts")).domPackage(worker.dom, [root]);
  const failures = new LastFailures(root);
  const reporters = [
    ...(await openReporters(reports, (file) => settle(projectPath(root, file), () => importModule(file, root)))),
    ...job.settings.reporters,
    failures.recorder(isFiltered(job), worker.settings),
    ...(observers.reporters ?? []),
  ];
  return runJob(failed ? onlyFailed(job, failures) : job, command, { ...observers, reporters });
}

function onlyFailed(whole: Job, { targets }: LastFailures): Job {
  const job = onlyTargets(whole, targets);
  if (job.groups.length > 0) return job;
  const scope = targets.size > 0 ? " for these files" : "";
  return { ...whole, warnings: [`No failures are on record${scope}, so all tests run.`, ...whole.warnings] };
}

/** Runs a job, and sends its events to the given reporters only. */
export async function runJob(
  job: Job,
  command: readonly string[],
  { reporters = [], onRecord }: Observers,
): Promise<Summary> {
  const { root, worker, pool, debug } = job.settings;
  const inspect =
    debug && (await (await import("../supervisor/debugging.ts")).prepareForDebugger(debug, root, pool.signal));
  const startedAt = now();
  const { randomOrder } = worker;
  const { seed } = worker.settings;
  const coverage = await startCoverage(job);
  const events = new EventDispatcher(reporters, pool.signal);
  const warn = (message: string) => events.emit({ type: "warning", message });
  const filters = new FilterCheck(job);
  const files = job.groups.flat().map((file) => projectPath(root, file));
  events.emit({ type: "run-started", root, files, seed, randomOrder, startedAt: Date.now(), command });
  for (const message of job.warnings) warn(message);
  const warnOfNotRun = (message: string, file?: string) => events.warnOfNotRun(message, file, worker.settings.strict);
  const withoutTests: [file: string, warning: string][] = [];

  const snapshots = new SnapshotKeeper(root);
  let hasSetUpFailed = false;
  const needsLocations = reporters.some(({ locations }) => locations);
  const stopped = await runStages({
    ...pool,
    groups: job.groups,
    config: { ...workerConfigOf(job, needsLocations), inspect },
    emit(event) {
      filters.onEvent(event);
      if (event.type === "case-finished") snapshots.addCase(event.result);
      events.emit(event);
    },
    onRecord(record) {
      filters.onRecord(record);
      if (record[0] === "setup-failed") hasSetUpFailed = true;
      if (record[0] === "snapshot") snapshots.addUse(record[1]);
      if (record[0] === "coverage") coverage?.add(record[1]);
      if (record[0] === "no-tests") withoutTests.push([record[1], record[2]]);
      onRecord?.(record);
    },
  });

  const isWhole = !stopped && !pool.signal?.aborted && !isFiltered(job) && !job.suites && !worker.list;
  snapshots.finish({
    wholeFiles: isWhole ? filesWithOwnSnapshots(job) : [],
    prunes: worker.settings.updateSnapshots === true,
  });
  for (const message of snapshots.warnings) warn(message);
  if (snapshots.problems.length > 0) events.fail("(snapshots)", "SnapshotError", snapshots.problems.join("\n"));

  let status: Summary["exitCode"] = 0;
  if (stopped === "interrupt" || pool.signal?.aborted) {
    status = 130;
    events.fail("(interrupted)", "Interrupted", "The run was interrupted before all its tests had finished.");
  } else if (!stopped) {
    for (const message of job.notRun ?? []) warnOfNotRun(message);
    for (const [file, message] of await meantAsTests(job, withoutTests)) warnOfNotRun(message, projectPath(root, file));
    for (const problem of events.hasLoadFailure ? [] : await filterProblemsOf(job, filters)) {
      if (problem.status === 0) warn(problem.message);
      else events.fail(problem.name, "UsageError", problem.message);
      if (problem.status > status) status = problem.status;
    }
    const problems = await coverage?.finish(warn);
    if (problems?.length) events.fail("(coverage)", "CoverageError", problems.join("\n"));
  }
  // The pool stops for a failed set-up as it does for --bail, but the summary must not blame that flag.
  const isCutShort = hasSetUpFailed && stopped === "bail" && !worker.bail;
  if (isCutShort) warn("The run was cut short, as a set-up module failed.");
  if (job.settings.failOnWarnings && events.warnings.size > 0) {
    const heading = `--fail-on-warnings is set, and the run gave ${counted(events.warnings.size, "warning")}:`;
    events.fail("(warnings)", "WarningError", [heading, ...events.warnings].join("\n"));
  }
  return events.finish({ duration: now() - startedAt, seed, stopped: isCutShort ? undefined : stopped }, status);
}

/** The snapshots beside the other files are some plug-in's. */
function filesWithOwnSnapshots({ groups, compat = [] }: Job): string[] {
  const others = new Set(compat.flatMap((settings) => (keepsSnapshots(settings) ? [] : testFilesOf(settings))));
  return groups.flat().filter((file) => !others.has(file));
}

/** Drops the warnings of files that have no tests because they are helpers. The rest come in the order of the files. */
async function meantAsTests({ settings, files }: Job, warnings: [string, string][]): Promise<[string, string][]> {
  if (warnings.length === 0) return [];
  const suspects = warnings.map(([file]) => file);
  const meant = (await import("../discovery/passed-over.ts")).meantAsTests(settings.root, suspects, files);
  return warnings.filter(([file]) => meant.has(file)).sort();
}

async function startCoverage(job: Job): Promise<CoverageCollector | undefined> {
  const { coverage, reports } = job.settings;
  if (!coverage) return undefined;
  return (await import("../coverage/collector.ts")).startCollecting(coverage, {
    testFiles: [...job.files, ...job.require],
    filesRun: job.groups.flat().length,
    filesLeftOut: job.otherGroups.flat().length,
    reports,
  });
}

/** A filter may match only in the files that this run leaves out, so those are loaded before it is called wrong. */
async function filterProblemsOf(job: Job, filters: FilterCheck): Promise<FilterProblem[]> {
  const { failed, shard, pool } = job.settings;
  const problems = filters.problems();
  if (job.otherGroups.length === 0 || problems.every(({ status }) => status === 0)) return problems;
  const isEmpty = filters.selected === 0;
  await runStages({
    groups: job.otherGroups,
    config: listingConfigOf(job),
    workers: undefined,
    isolate: false,
    signal: pool.signal,
    emit: () => {},
    onRecord: (record) => filters.onRecord(record),
  });
  // An empty run is fine when another shard or a later --watch round runs the tests.
  // With --failed alone nothing else will, so it is an error.
  const empty: FilterProblem =
    failed && !shard
      ? { name: "(no tests)", message: "No tests were found. None of those that failed passes the filters.", status: 1 }
      : { name: "", message: "The selected tests are all in files that this run leaves to others.", status: 0 };
  return isEmpty && filters.selected > 0 ? [...filters.problems(), empty] : filters.problems();
}
