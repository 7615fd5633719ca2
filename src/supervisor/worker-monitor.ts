import { timeoutMessage } from "../engine/wording.ts";
import { errorCase } from "../model/error-case.ts";
import type { Failure, RunEvent } from "../model/events.ts";
import { placeOfFile } from "../model/names.ts";
import { now } from "../platform/clock.ts";
import { projectPath } from "../platform/project-path.ts";
import type { WorkerConfig, WorkerRecord } from "../protocol/messages.ts";
import { CallTimers, type RunningCall } from "./call-timers.ts";
import { type FileGroup, progressedSinceLastCrash } from "./file-group.ts";
import { JournalReader } from "./journal-reader.ts";
import { describeLeaks } from "./leaks.ts";
import type { WorkerProcess } from "./worker-process.ts";

/** How long a worker may stay busy past a time limit. If it recovers in that time, it can still run tear-down. */
const GRACE = 1000;
/** Another runner's tests get longer, because a new process would lack the state that earlier tests have left. */
const COMPAT_GRACE = 4000;
/** How long one call of `read` may go on, so that signals and other workers are not kept waiting. */
const READ_TIME = 50;
const LATE_CODE = "Code left running in the background";
const SLOW_EXIT = "An exit handler was stopped after a second. Move its work into a tear-down hook.";

/** What a monitor tells the pool. */
export interface WorkerListener {
  /** `group` is undefined for what comes after the worker's last group. */
  emit(event: RunEvent, group: FileGroup | undefined): void;
  /** Records that are facts about the run rather than events. */
  onRecord(record: WorkerRecord): void;
  finish(group: FileGroup): void;
  /** Takes back the groups that a worker did not finish. */
  requeue(groups: readonly FileGroup[]): void;
}

/** Reads one worker's journal, kills the worker if it hangs, and reports its crash. */
export class WorkerMonitor {
  isDismissed = false;
  readonly #reader: JournalReader;
  /** The groups that the worker was given, and has neither finished nor returned. */
  readonly #groups = new Map<number, FileGroup>();
  readonly #filesRun: string[] = [];
  #batch: readonly FileGroup[] = [];
  #group: FileGroup | undefined;
  #groupStartedAt = 0;
  readonly #calls = new CallTimers();
  #exitStage: "exiting" | "exited" | undefined;
  /** Set once the worker has been killed for this call. */
  #timedOut: RunningCall | undefined;
  #lastStderr = "";

  constructor(
    readonly worker: WorkerProcess,
    private readonly config: WorkerConfig,
    private readonly listener: WorkerListener,
  ) {
    this.#reader = new JournalReader((event) => listener.emit(event, this.#group));
    worker.send({ type: "start", config });
  }

  get running(): string[] {
    return this.#reader.running;
  }

  /** How many files of the current group have started their tests. */
  get filesRun(): number {
    return this.#group?.filesRun.size ?? 0;
  }

  /** Milliseconds spent on the current group. */
  get busyFor(): number {
    return this.#group ? now() - this.#groupStartedAt : 0;
  }

  assign(groups: readonly FileGroup[]): void {
    this.#batch = groups;
    for (const group of groups) this.#groups.set(group.id, group);
    this.worker.send({ type: "run", assignments: groups.map(({ id, files, progress }) => ({ id, files, progress })) });
  }

  /** Has the worker end once it has run what it was given. */
  dismiss(): void {
    if (!this.isDismissed) this.worker.send({ type: "finish" });
    this.isDismissed = true;
  }

  /** Takes back all but the first `done` groups of the last batch. */
  returnUnstarted(done: number): void {
    const rest = this.#batch.slice(done).filter((group) => this.#groups.delete(group.id));
    this.listener.requeue(rest);
  }

  /** Reads new records for a limited time. Returns whether it has read them all. */
  read(): boolean {
    const deadline = now() + READ_TIME;
    for (let lines = this.worker.journal.readLines(); lines; lines = this.worker.journal.readLines()) {
      for (const record of JSON.parse(`[${lines}]`) as WorkerRecord[]) this.#take(record);
      if (now() > deadline) return false;
    }
    return true;
  }

  /** Counts `elapsed` milliseconds against the running calls, and kills the worker if it hangs. */
  tick(elapsed: number): void {
    this.#calls.advance(elapsed, this.#runningCall());
    const overdue = this.read() && this.#calls.overdue(this.config.role ? COMPAT_GRACE : GRACE, this.#runningCall());
    if (!overdue) return;
    this.#timedOut = overdue;
    this.worker.kill();
  }

  /**
   * Handles the end of the process, which `how` describes. An early end is a failure, unless the run was interrupted.
   */
  onExit(how: string, interrupted: boolean): void {
    while (!this.read());
    if (this.#exitStage === "exiting" && this.#timedOut)
      this.listener.emit({ type: "warning", message: SLOW_EXIT, incomplete: true }, undefined);
    if (this.#exitStage) return;
    this.#lastStderr = "";
    this.#takeOutput(this.worker.stdout.size, this.worker.stderr.size);
    const group = this.#group ?? [...this.#groups.values()][0];
    if (this.#group) this.#group.duration += this.busyFor;
    if (interrupted) {
      this.#reader.cancel("The run was interrupted");
      return;
    }
    const call = this.#timedOut ?? this.#runningCall() ?? this.#calls.newest;
    const failure = this.#failure(how, call && this.#reader.runsLateCode ? { ...call, label: LATE_CODE } : call);
    const wasReported = this.#reader.crash(failure, call?.activity);
    if (group && !(progressedSinceLastCrash(group) && wasReported)) {
      for (const file of group.files) {
        const place = placeOfFile(projectPath(this.config.settings.root, file));
        const message = `The file's remaining tests did not run. ${failure.message}\n${this.#lastStderr}`.trim();
        const result = errorCase(place, "load", "(worker)", { ...failure, message });
        this.listener.emit({ type: "case-finished", result }, group);
      }
      this.#groups.delete(group.id);
      this.listener.finish(group);
    }
    this.listener.requeue([...this.#groups.values()]);
  }

  #runningCall(): RunningCall | undefined {
    return this.#calls.of(this.#reader.runningActivity);
  }

  #failure(how: string, call: RunningCall | undefined): Failure {
    if (this.#timedOut && call) {
      const why = "It never yielded, as in an endless loop, so its process was killed and tear-down did not run.";
      const message = `${timeoutMessage(call.label, call.timeout)}. ${why}`;
      return { kind: "error", type: "TestTimedOutError", message, frames: [] };
    }
    const cause = /out of memory/i.test(this.#lastStderr) ? `ran out of memory and ${how}` : how;
    const message = call
      ? `${call.label} did not finish: the worker process ${cause}.`
      : `The worker process ${cause}.`;
    return { kind: "error", type: "WorkerCrash", message, frames: [] };
  }

  #take(record: WorkerRecord): void {
    switch (record[0]) {
      case "call":
        this.#calls.start(record);
        break;
      case "returned":
        this.#calls.stop(record[1]);
        break;
      case "idle":
        this.#calls.clear();
        break;
      case "output":
        this.#takeOutput(record[1], record[2]);
        break;
      case "begin":
        this.#begin(this.#groups.get(record[1]) as FileGroup);
        break;
      case "end":
        this.#end(this.#group as FileGroup, record[1]);
        break;
      case "exiting":
      case "exited":
        this.#exitStage = record[0];
        this.#calls.start(["call", 0, 0, "An exit handler", 1, false]);
        if (record[0] === "exiting" && record[1].length > 0) this.#warnOfLeaks(record[1]);
        break;
      case "file-time":
        this.#addFileTime(this.#group as FileGroup, record[1], record[2], record[3]);
        break;
      case "fixtures-ready":
      case "no-tests":
      case "uses":
      case "snapshot":
      case "coverage":
      case "listed":
      case "filter-matches":
      case "setup-failed":
        this.listener.onRecord(record);
        break;
      default:
        this.#reader.read(record);
        if (record[0] === "planned") this.listener.onRecord(record);
    }
  }

  #begin(group: FileGroup): void {
    this.#group = group;
    this.#groupStartedAt = now();
    this.#reader.progress = group.progress;
    for (const file of group.files) this.#filesRun.push(projectPath(this.config.settings.root, file));
  }

  #end(group: FileGroup, duration: number): void {
    group.duration += duration;
    this.#group = undefined;
    this.#groups.delete(group.id);
    this.listener.finish(group);
  }

  #addFileTime({ files, fileTimes, filesRun }: FileGroup, file: string, duration: number, isLoad: boolean): void {
    fileTimes.set(file, (fileTimes.get(file) ?? 0) + duration);
    if (!isLoad && files.includes(file)) filesRun.add(file);
  }

  #takeOutput(stdoutEnd: number, stderrEnd: number): void {
    const stdout = this.worker.stdout.readText(stdoutEnd);
    this.#lastStderr = this.worker.stderr.readText(stderrEnd);
    if (stdout || this.#lastStderr) this.#reader.output(stdout, this.#lastStderr, this.#filesRun.at(-1) ?? "");
  }

  #warnOfLeaks(resources: readonly string[]): void {
    const file = this.#filesRun.length === 1 ? this.#filesRun[0] : undefined;
    this.listener.emit({ type: "warning", message: describeLeaks(resources), file }, undefined);
  }
}
