// All in milliseconds.
/** Until the workers have done this much work, their times mostly show how long warming up takes. */
const WARM_UP = 200;
/** What another worker costs: it must start, load the project again and warm up, and it competes for the cores. */
const COST_OF_A_WORKER = 600;
/** A group that is quicker than this mostly runs specular's own code, which a new worker warms up more slowly. */
const QUICK = 20;
const COST_WHEN_QUICK = 1400;
/** The work to hand out at a time. A worker idles briefly between batches. */
const BATCH_TIME = 80;

const MAX_BATCH = 64;
const WINDOW = 20;

/** Estimates from the latest groups of files how long the next ones will take. */
export class DurationEstimate {
  readonly #latest: number[] = [];
  #total = 0;

  add(duration: number): void {
    this.#total += duration;
    if (this.#latest.push(duration) > WINDOW) this.#latest.shift();
  }

  /**
   * `ahead` is how many groups wait for each worker. `running` is how long the slowest worker has been on its group.
   */
  isWorthAddingWorker(ahead: number, running: number): boolean {
    if (this.#total + running < WARM_UP) return false;
    const each = Math.max(this.#mean(), running > WARM_UP ? running : 0);
    return ahead * each > (each < QUICK ? COST_WHEN_QUICK : COST_OF_A_WORKER);
  }

  /** Batches shrink toward the end, so that the workers finish together. */
  batchSize(ahead: number): number {
    return Math.max(1, Math.floor(Math.min(BATCH_TIME / this.#mean(), ahead / 2, MAX_BATCH)));
  }

  #mean(): number {
    return this.#latest.reduce((sum, duration) => sum + duration, 0) / Math.max(1, this.#latest.length);
  }
}
