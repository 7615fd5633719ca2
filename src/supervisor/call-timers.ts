import type { CallRecord } from "../engine/records.ts";

export interface RunningCall {
  readonly id: number;
  readonly activity: number;
  readonly label: string;
  /** In milliseconds. 0 is no limit. */
  readonly timeout: number;
  elapsed: number;
}

/** Times the calls that one worker is running. A call that runs alone stays timed until the next one starts. */
export class CallTimers {
  /** The call whose clock started last. */
  newest: RunningCall | undefined;
  /** The calls that overlap with it, oldest first. There are usually none. */
  readonly #others = new Map<number, RunningCall>();

  start(record: CallRecord): void {
    const id = record[1];
    if (record[5] && this.newest) this.#others.set(this.newest.id, this.newest).delete(id);
    else if (this.#others.size > 0) this.#others.clear();
    this.newest = { id, activity: record[2], label: record[3], timeout: record[4], elapsed: 0 };
  }

  stop(id: number): void {
    if (this.newest?.id === id) this.newest = [...this.#others.values()].at(-1);
    this.#others.delete(id);
    if (this.newest) this.#others.delete(this.newest.id);
  }

  clear(): void {
    this.newest = undefined;
    this.#others.clear();
  }

  /** The newest call of an activity. */
  of(activity: number | undefined): RunningCall | undefined {
    return activity === undefined ? undefined : this.#all().findLast((call) => call.activity === activity);
  }

  /** If it is known which of several calls has the event loop, the time counts against that one alone. */
  advance(elapsed: number, running?: RunningCall): void {
    for (const call of running ? [running] : this.#all()) call.elapsed += elapsed;
  }

  /**
   * The call to blame, if the worker hangs. A worker whose event loop turns ends late calls by itself, and one call's
   * long but legal work may keep it from ending another. So it hangs only once every time limit has passed,
   * unless it is known which call is `running`.
   */
  overdue(grace: number, running?: RunningCall): RunningCall | undefined {
    const limited = (running ? [running] : this.#all()).filter(({ timeout }) => timeout > 0);
    return limited.every(({ elapsed, timeout }) => elapsed > timeout + grace) ? limited.at(-1) : undefined;
  }

  #all(): RunningCall[] {
    return this.newest ? [...this.#others.values(), this.newest] : [];
  }
}
