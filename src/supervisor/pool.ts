import { availableParallelism } from "node:os";
import type { RunEvent } from "../model/events.ts";
import { type Reaper, startReaper } from "../platform/child.ts";
import { now } from "../platform/clock.ts";
import type { Reply, StopReason, WorkerConfig, WorkerRecord } from "../protocol/messages.ts";
import { DurationEstimate } from "./duration-estimate.ts";
import { EventOrder } from "./event-order.ts";
import { type FileGroup, fileGroupOf } from "./file-group.ts";
import { type WorkerListener, WorkerMonitor } from "./worker-monitor.ts";
import { takeWorker } from "./worker-process.ts";

// All in milliseconds.
const TICK = 20;
const PROGRESS_INTERVAL = 200;
/** A gap between ticks that is longer than this is the machine's doing, and does not count against a test. */
const LONGEST_TICK = 250;
/** What tear-down is given after an interrupt. */
const INTERRUPT_GRACE = 1500;

const MAX_DEFAULT_WORKERS = 8;

export interface PoolOptions {
  /** Groups of files that must run together, in the order in which they are reported. */
  readonly groups: readonly (readonly string[])[];
  readonly config: WorkerConfig;
  /** Without a number, workers are added while that pays. */
  readonly workers: number | undefined;
  readonly isolate: boolean;
  readonly signal: AbortSignal | undefined;
  /** Once this resolves, the workers are asked to stop. */
  readonly until?: Promise<void>;
  emit(event: RunEvent): void;
  onRecord(record: WorkerRecord): void;
}

/** Runs groups on worker processes, and resolves once these have all ended, to why it stopped early if it did. */
export function runPool(options: PoolOptions): Promise<StopReason | undefined> {
  return new Promise((resolve, reject) => new Pool(options, resolve, reject).start());
}

class Pool implements WorkerListener {
  readonly #sequence: EventOrder;
  #queue: FileGroup[];
  readonly #overseers = new Set<WorkerMonitor>();
  /** Workers that have been told to finish. */
  readonly #leaving = new Set<WorkerMonitor>();
  readonly #limit: number;
  #reaper: Reaper | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #stopped: StopReason | undefined;
  #interruptedAt = Number.POSITIVE_INFINITY;
  #lastTick = now();
  #lastProgress = now();
  readonly #done = { files: 0, cases: 0, failed: 0 };
  readonly #pace = new DurationEstimate();

  constructor(
    private readonly options: PoolOptions,
    private readonly resolve: (stopped: StopReason | undefined) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.#queue = options.groups.map(fileGroupOf);
    this.#sequence = new EventOrder([...this.#queue], options.config.settings.root, options.emit);
    this.#limit = options.workers ?? Math.min(availableParallelism(), MAX_DEFAULT_WORKERS);
  }

  start(): void {
    this.options.signal?.addEventListener("abort", this.#interrupt);
    if (this.options.signal?.aborted) this.#interrupt();
    void this.options.until?.then(() => this.#act(() => this.#stop("bail")));
    this.#timer = setInterval(() => this.#act(() => this.#tick()), TICK);
    this.#act(() => {});
  }

  emit(event: RunEvent, group: FileGroup | undefined): void {
    if (event.type === "case-finished") {
      this.#done.cases++;
      if (event.result.outcome === "failed") {
        this.#done.failed++;
        if (this.options.config.bail) this.#stop("bail");
      }
    }
    this.#sequence.add(event, group);
  }

  onRecord(record: WorkerRecord): void {
    if (record[0] === "setup-failed") this.#stop("bail");
    this.options.onRecord(record);
  }

  finish(group: FileGroup): void {
    this.#done.files += group.files.length;
    this.#pace.add(group.duration);
    this.#sequence.finish(group);
  }

  takeBack(groups: readonly FileGroup[]): void {
    if (groups.length > 0 && !this.#stopped) this.#queue = [...groups, ...this.#queue].sort((a, b) => a.id - b.id);
  }

  /** Everything that happens goes through here, so that the pool is staffed afterwards and no error leaves orphans. */
  #act(action: () => void): void {
    if (!this.#timer) return;
    try {
      action();
      while (this.#needsWorker()) this.#hire();
      if (this.#overseers.size > 0) return;
      this.#sequence.end();
      void this.#close().then(() => this.resolve(this.#stopped));
    } catch (error) {
      void this.#close().then(() => this.reject(error));
    }
  }

  #needsWorker(): boolean {
    const working = this.#overseers.size - this.#leaving.size;
    if (this.#queue.length === 0 || working >= this.#limit) return false;
    if (working === 0 || this.options.workers !== undefined || this.options.isolate) return true;
    const longestRunning = Math.max(...[...this.#overseers].map((overseer) => overseer.busyFor));
    return this.#pace.paysToAdd(this.#queue.length / working, longestRunning);
  }

  #hire(): void {
    const { config } = this.options;
    const flags = config.role?.settings.runtimeFlags;
    const overseer = new WorkerMonitor(takeWorker(config.settings.root, config.inspect, flags), config, this);
    const { worker } = overseer;
    this.#overseers.add(overseer);
    this.#reaper?.watch(this.#children());
    worker.onReply((reply) => this.#act(() => this.#answer(overseer, reply)));
    void worker.ended.then((how) => this.#act(() => this.#bury(overseer, how)));
    overseer.assign(this.#queue.splice(0, 1));
  }

  #answer(overseer: WorkerMonitor, { done, mustRestart }: Reply): void {
    if (!this.#overseers.has(overseer)) return;
    overseer.withdraw(done);
    // What the worker has just done may have stopped the run, and is all there is to go by at first.
    if (this.options.config.bail || this.#done.files === 0) while (!overseer.read());
    if (mustRestart || this.options.isolate || this.#queue.length === 0) {
      this.#leaving.add(overseer);
      overseer.worker.send({ type: "finish" });
      return;
    }
    overseer.assign(this.#queue.splice(0, this.#pace.batchSize(this.#queue.length / this.#limit)));
  }

  #bury(overseer: WorkerMonitor, how: string): void {
    overseer.settle(how, this.#stopped === "interrupt");
    overseer.worker.dispose();
    this.#overseers.delete(overseer);
    this.#leaving.delete(overseer);
    this.#reaper?.watch(this.#children());
  }

  #tick(): void {
    const time = now();
    for (const overseer of this.#overseers) {
      overseer.tick(Math.min(time - this.#lastTick, LONGEST_TICK));
      if (time - this.#interruptedAt > INTERRUPT_GRACE) overseer.worker.kill();
    }
    this.#lastTick = time;
    // Starting it takes a while, and by the first tick there is nothing to do but wait for the worker.
    if (!this.#reaper) {
      this.#reaper = startReaper();
      this.#reaper?.watch(this.#children());
    }
    if (time - this.#lastProgress < PROGRESS_INTERVAL) return;
    this.#lastProgress = time;
    const { files, cases, failed } = this.#done;
    const filesDone = [...this.#overseers].reduce((sum, overseer) => sum + overseer.filesRun, files);
    const running = [...this.#overseers].flatMap((overseer) => overseer.running ?? []);
    this.options.emit({ type: "progress", filesDone, cases, failed, running });
  }

  #children() {
    return [...this.#overseers].map(({ worker }) => worker.child);
  }

  readonly #interrupt = (): void => {
    this.#interruptedAt = now();
    this.#stop("interrupt");
  };

  #stop(reason: StopReason): void {
    if (this.#stopped !== "interrupt") this.#stopped = reason;
    this.#queue = [];
    for (const { worker } of this.#overseers) worker.askToStop(reason);
  }

  async #close(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.options.signal?.removeEventListener("abort", this.#interrupt);
    for (const { worker } of this.#overseers) worker.dispose();
    await this.#reaper?.dismiss();
  }
}
