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
/** A longer gap between ticks means that the machine was busy or asleep. The excess does not count against a test. */
const LONGEST_TICK = 250;
/** How long tear-down may take after an interrupt. */
const INTERRUPT_GRACE = 1500;

const MAX_DEFAULT_WORKERS = 8;

export interface PoolOptions {
  /** Groups of files that must run together, in the order in which they are reported. */
  readonly groups: readonly (readonly string[])[];
  readonly config: WorkerConfig;
  /** Without a number, the pool adds workers as long as they would shorten the run. */
  readonly workers: number | undefined;
  readonly isolate: boolean;
  readonly signal: AbortSignal | undefined;
  /** Once this resolves, the workers are asked to stop. */
  readonly until?: Promise<void>;
  emit(event: RunEvent): void;
  onRecord(record: WorkerRecord): void;
}

/** Runs the groups on worker processes. It resolves once all have ended, with the reason if it stopped early. */
export function runPool(options: PoolOptions): Promise<StopReason | undefined> {
  return new Promise((resolve, reject) => new Pool(options, resolve, reject).start());
}

class Pool implements WorkerListener {
  readonly #eventOrder: EventOrder;
  #queue: FileGroup[];
  readonly #monitors = new Set<WorkerMonitor>();
  /** Workers that have been told to finish. */
  readonly #finishing = new Set<WorkerMonitor>();
  readonly #limit: number;
  #reaper: Reaper | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #stopped: StopReason | undefined;
  #interruptedAt = Number.POSITIVE_INFINITY;
  #lastTick = now();
  #lastProgress = now();
  readonly #done = { files: 0, cases: 0, failed: 0 };
  readonly #numbers = new WeakMap<WorkerMonitor, number>();
  readonly #estimate = new DurationEstimate();

  constructor(
    private readonly options: PoolOptions,
    private readonly resolve: (stopped: StopReason | undefined) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.#queue = options.groups.map(fileGroupOf);
    this.#eventOrder = new EventOrder([...this.#queue], options.config.settings.root, options.emit);
    this.#limit = options.workers ?? Math.min(availableParallelism(), MAX_DEFAULT_WORKERS);
  }

  start(): void {
    this.options.signal?.addEventListener("abort", this.#interrupt);
    if (this.options.signal?.aborted) this.#interrupt();
    void this.options.until?.then(() => this.#update(() => this.#stop("bail")));
    this.#timer = setInterval(() => this.#update(() => this.#tick()), TICK);
    this.#update(() => {});
    // Starting the reaper takes a while, so it comes once this process is only waiting for its workers.
    this.#update(() => {
      this.#reaper = startReaper();
      this.#reaper?.watch(this.#children());
    });
  }

  emit(event: RunEvent, group: FileGroup | undefined): void {
    if (event.type === "case-finished") {
      this.#done.cases++;
      if (event.result.outcome === "failed") {
        this.#done.failed++;
        if (this.options.config.bail) this.#stop("bail");
      }
    }
    this.#eventOrder.add(event, group);
  }

  onRecord(record: WorkerRecord): void {
    if (record[0] === "setup-failed") this.#stop("bail");
    this.options.onRecord(record);
  }

  finish(group: FileGroup): void {
    this.#done.files += group.files.length;
    this.#estimate.add(group.duration);
    this.#eventOrder.finish(group);
  }

  requeue(groups: readonly FileGroup[]): void {
    if (groups.length > 0 && !this.#stopped) this.#queue = [...groups, ...this.#queue].sort((a, b) => a.id - b.id);
  }

  /** Handles one event, and then starts workers or ends the run. If the handler throws, this kills all workers. */
  #update(action: () => void): void {
    if (!this.#timer) return;
    try {
      action();
      while (this.#needsWorker()) this.#startWorker();
      if (this.#monitors.size > 0) return;
      this.#eventOrder.end();
      void this.#close().then(() => this.resolve(this.#stopped));
    } catch (error) {
      void this.#close().then(() => this.reject(error));
    }
  }

  #needsWorker(): boolean {
    const working = this.#monitors.size - this.#finishing.size;
    if (this.#queue.length === 0 || working >= this.#limit) return false;
    // The last worker holds the debugger's port until it has ended.
    if (this.options.config.inspect) return this.#monitors.size === 0;
    if (working === 0 || this.options.workers !== undefined || this.options.isolate) return true;
    const longestRunning = Math.max(...[...this.#monitors].map((monitor) => monitor.busyFor));
    return this.#estimate.isWorthAddingWorker(this.#queue.length / working, longestRunning);
  }

  #startWorker(): void {
    // Tests name their databases and ports by this number, so no two workers that run tests share one.
    const taken = [...this.#monitors]
      .filter((each) => !this.#finishing.has(each))
      .map((each) => this.#numbers.get(each));
    let number = 1;
    while (taken.includes(number)) number++;
    const config = withWorkerNumber(this.options.config, number);
    const flags = config.role?.settings.runtimeFlags;
    const monitor = new WorkerMonitor(takeWorker(config.settings.root, config.inspect, flags), config, this);
    const { worker } = monitor;
    this.#monitors.add(monitor);
    this.#numbers.set(monitor, number);
    this.#reaper?.watch(this.#children());
    worker.onReply((reply) => this.#update(() => this.#onReply(monitor, reply)));
    void worker.ended.then((how) => this.#update(() => this.#onWorkerExit(monitor, how)));
    this.#assign(monitor, 1);
  }

  /** A worker always runs the first group of a batch. If that is its last, it need not wait to be told so. */
  #assign(monitor: WorkerMonitor, size: number): void {
    const batch = this.#queue.splice(0, size);
    monitor.assign(batch);
    if (batch.length === 1 && (this.options.isolate || this.#queue.length === 0)) monitor.dismiss();
  }

  #onReply(monitor: WorkerMonitor, { done, mustRestart }: Reply): void {
    if (!this.#monitors.has(monitor)) return;
    monitor.returnUnstarted(done);
    // Read the journal now if a failure may stop the run, or if there is no duration to estimate from yet.
    if (this.options.config.bail || this.#done.files === 0) while (!monitor.read());
    if (mustRestart || monitor.isDismissed || this.#queue.length === 0) {
      this.#finishing.add(monitor);
      monitor.dismiss();
      return;
    }
    const staysAlone = this.#monitors.size === 1 && !this.#needsWorker();
    this.#assign(monitor, this.#estimate.batchSize(staysAlone ? Infinity : this.#queue.length / this.#limit));
  }

  #onWorkerExit(monitor: WorkerMonitor, how: string): void {
    monitor.onExit(how, this.#stopped === "interrupt");
    monitor.worker.dispose();
    this.#monitors.delete(monitor);
    this.#finishing.delete(monitor);
    this.#reaper?.watch(this.#children());
  }

  #tick(): void {
    const time = now();
    for (const monitor of this.#monitors) {
      monitor.tick(Math.min(time - this.#lastTick, LONGEST_TICK));
      if (time - this.#interruptedAt > INTERRUPT_GRACE) monitor.worker.kill();
    }
    this.#lastTick = time;
    if (time - this.#lastProgress < PROGRESS_INTERVAL) return;
    this.#lastProgress = time;
    const { files, cases, failed } = this.#done;
    const filesDone = [...this.#monitors].reduce((sum, monitor) => sum + monitor.filesRun, files);
    const running = [...this.#monitors].flatMap((monitor) => monitor.running);
    this.options.emit({ type: "progress", filesDone, cases, failed, running });
  }

  #children() {
    return [...this.#monitors].map(({ worker }) => worker.child);
  }

  readonly #interrupt = (): void => {
    this.#interruptedAt = now();
    this.#stop("interrupt");
  };

  #stop(reason: StopReason): void {
    if (this.#stopped !== "interrupt") this.#stopped = reason;
    this.#queue = [];
    for (const { worker } of this.#monitors) worker.askToStop(reason);
  }

  async #close(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.options.signal?.removeEventListener("abort", this.#interrupt);
    for (const { worker } of this.#monitors) worker.dispose();
    await this.#reaper?.dismiss();
  }
}

const NUMBER_VARIABLES = { mocha: [], jest: ["JEST_WORKER_ID"], vitest: ["VITEST_POOL_ID", "VITEST_WORKER_ID"] };

function withWorkerNumber(config: WorkerConfig, number: number): WorkerConfig {
  if (!config.role) return config;
  const variables = NUMBER_VARIABLES[config.role.settings.runner].map((name) => [name, String(number)]);
  return { ...config, env: { ...config.env, ...Object.fromEntries(variables) } };
}
