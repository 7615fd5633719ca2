import { resolve } from "node:path";
import process from "node:process";
import { peek } from "../model/errors.ts";
import type { Reporter, Summary } from "../model/events.ts";
import type { RunOptions } from "../options/options.ts";
import { now } from "../platform/clock.ts";
import { projectPath } from "../platform/project-path.ts";
import type { WorkerRecord } from "../protocol/messages.ts";
import { markReportsBroken, openReporters, type ReportOptions } from "../reporters/mod.ts";
import { runStages } from "../supervisor/stages.ts";
import { EventDispatcher } from "./event-dispatcher.ts";
import { FilterCheck, type Finding } from "./filter-check.ts";
import { importModule } from "./import-module.ts";
import { type Job, prepareJob } from "./job.ts";
import { LastFailures } from "./last-failures.ts";
import { isFiltered, onlyTargets } from "./narrowing.ts";

/** `command` holds the words that would start this run's set-up again. */
export async function runChecked(options: RunOptions, command: readonly string[]): Promise<Summary> {
  try {
    // The timings may come from the very report that this run replaces, so the job comes first.
    return await reportJob(await prepareJob(options), command);
  } catch (error) {
    await markBroken(options, error);
    throw error;
  }
}

/** What a caller adds to a run, beside the reporters in its options. */
export interface Observers {
  readonly reporters?: readonly Reporter[];
  onRecord?(record: WorkerRecord): void;
}

/** Runs a job with the reporters that its options ask for, and remembers what failed. */
export async function reportJob(whole: Job, command: readonly string[], observers: Observers = {}): Promise<Summary> {
  const { compiler } = whole.config;
  const { root } = whole.config.settings;
  if (compiler !== "swc") {
    // One message is better than the same one for every file.
    const { TsNode } = await import("../loader/compile/ts-node.ts");
    new TsNode(root, compiler === "typecheck" ? "--typecheck" : "--loader ts-node").versions();
  }
  const failures = new LastFailures(root);
  let job = whole.options.failed ? onlyTargets(whole, failures.targets) : whole;
  if (whole.options.failed && job.units.length === 0) {
    const scope = failures.targets.size > 0 ? " for these files" : "";
    job = { ...whole, notice: `No failures are on record${scope}, so all tests run.` };
  }
  const reporters = [...(await reportersOf(job.options, root)), failures.recorder(isFiltered(whole.config))];
  return runJob(job, command, { ...observers, reporters: [...reporters, ...(observers.reporters ?? [])] });
}

/** Keeps the reports of an earlier run from passing for those of one that could not start. */
export async function markBroken(options: RunOptions, error: unknown): Promise<void> {
  if (options.coverage) (await import("../coverage/folder.ts")).discardReports(options);
  return markReportsBroken(reportOptionsOf(options), `The run broke: ${peek(error, "message")}`);
}

function reportOptionsOf(options: RunOptions): ReportOptions {
  const reporters = (options.reporters ?? []).filter((reporter) => typeof reporter === "string");
  return { ...options, root: resolve(options.root ?? "."), reporters };
}

async function reportersOf(options: RunOptions, root: string): Promise<Reporter[]> {
  const own = (options.reporters ?? []).filter((reporter) => typeof reporter !== "string");
  const quiet = own.length > 0 || options.reporters?.length === 0;
  return [...(await openReporters({ ...reportOptionsOf(options), quiet }, (file) => importModule(file, root))), ...own];
}

export async function runJob(
  job: Job,
  command: readonly string[],
  { reporters = [], onRecord }: Observers,
): Promise<Summary> {
  const startedAt = now();
  const { options, units } = job;
  const coverage =
    options.coverage && !job.config.list
      ? await (await import("../coverage/measurement.ts")).startMeasurement(job, reportOptionsOf(options))
      : undefined;
  const locations = reporters.some((reporter) => reporter.locations);
  const config = { ...job.config, locations, coverage: coverage !== undefined, inspect: options.inspect };
  const { root, seed } = config.settings;
  const broadcast = new EventDispatcher(reporters, options.signal);
  const audit = new FilterCheck(config, units.flat());
  const files = units.flat().map((file) => projectPath(root, file));
  broadcast.emit({
    type: "run-started",
    root,
    files,
    seed,
    randomOrder: config.randomOrder,
    startedAt: Date.now(),
    command,
  });
  if (job.notice) broadcast.emit({ type: "warning", message: job.notice });
  for (const message of job.warnings ?? []) broadcast.emit({ type: "warning", message });
  if (options.inspect) process.stderr.write(`Waiting for a debugger on 127.0.0.1:${options.inspect}\n`);

  let isHopeless = false;
  const stopped = await runStages({
    groups: units,
    config,
    workers: options.inspect ? 1 : options.workers,
    isolate: options.isolate ?? false,
    signal: options.signal,
    emit(event) {
      audit.see(event);
      broadcast.emit(event);
    },
    onRecord(record) {
      audit.note(record);
      // The pool then bails out by itself.
      if (record[0] === "setup-failed") isHopeless = !config.bail;
      if (record[0] === "coverage") coverage?.add(record[1]);
      onRecord?.(record);
    },
  });

  let status: Summary["exitCode"] = 0;
  if (stopped === "interrupt" || options.signal?.aborted) {
    status = 130;
    broadcast.fail("(interrupted)", "Interrupted", "The run was interrupted before all its tests had finished.");
  } else if (!stopped && !broadcast.hasLoadFailure) {
    for (const { name, message, status: own } of await findingsOf(job, audit)) {
      if (own === 0) broadcast.emit({ type: "warning", message });
      else broadcast.fail(name, "UsageError", message);
      if (own > status) status = own;
    }
  }
  if (!stopped && status !== 130) await coverage?.finish(broadcast);
  isHopeless &&= stopped === "bail";
  if (isHopeless) broadcast.emit({ type: "warning", message: "The run was cut short, as a --require module failed." });
  return broadcast.finish({ duration: now() - startedAt, seed, stopped: isHopeless ? undefined : stopped }, status);
}

/** A filter that means nothing in some of the files, such as one shard's, is judged by loading the others too. */
async function findingsOf(job: Job, audit: FilterCheck): Promise<Finding[]> {
  if (job.elsewhere.length === 0 || audit.findings().every(({ status }) => status === 0)) return audit.findings();
  const isEmpty = audit.selected === 0;
  await runStages({
    groups: job.elsewhere,
    config: { ...job.config, list: true, bail: false },
    workers: undefined,
    isolate: false,
    signal: job.options.signal,
    emit: () => {},
    onRecord: (record) => audit.note(record),
  });
  // Only other shards and other rounds of --watch answer for what this run leaves out.
  const empty: Finding =
    job.options.failed && !job.options.shard
      ? { name: "(no tests)", message: "No tests were found. None of those that failed passes the filters.", status: 1 }
      : { name: "", message: "The selected tests are all in files that this run leaves to others.", status: 0 };
  return isEmpty && audit.selected > 0 ? [...audit.findings(), empty] : audit.findings();
}
