import { pretty } from "../equality/pretty.ts";
import { isNote, takingNotes, withoutNote } from "../explain/format.ts";
import { currentTest } from "../model/context.ts";
import { peek, TestFailedError, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { after, now } from "../platform/clock.ts";
import { counted } from "../util/counted.ts";
import { isObject, isPromiseLike } from "../util/guards.ts";
import { requireBlock } from "./block.ts";
import { blockHolds } from "./block-result.ts";
import { failureCausedBy, isFailure } from "./failure-log.ts";
import { afterSentence, reasonOf } from "./wording.ts";

/** How long `eventually` keeps trying, in milliseconds of real time. */
export interface Patience {
  /** The limit for all attempts together. The default is 1000. */
  readonly timeout?: number;
  /** The pause between attempts. The default is 15. */
  readonly interval?: number;
}

function patienceOf(options: Patience): Required<Patience> {
  const { timeout = 1000, interval = 15, ...unknown } = options ?? {};
  const valid = [timeout, interval].every((time) => typeof time === "number" && time >= 0);
  if (isObject(options) && valid && Object.keys(unknown).length === 0) return { timeout, interval };
  throw new UsageError(
    `eventually(…) takes { timeout, interval }, each 0 or more milliseconds, but got ${pretty(options)}.`,
  );
}

export const TIMED_OUT: unique symbol = Symbol("late");

/** Waits for `work`, but no longer than `delay` and not past the test's timeout. */
export function waitAtMost<T>(
  delay: number,
  signal: AbortSignal | undefined,
  work?: Promise<T>,
): Promise<T | typeof TIMED_OUT> {
  let stop = (): void => {};
  return new Promise<T | typeof TIMED_OUT>((resolve, reject) => {
    const giveUp = (): void => resolve(TIMED_OUT);
    const cancel = after(delay, giveUp);
    signal?.addEventListener("abort", giveUp);
    stop = () => {
      cancel();
      signal?.removeEventListener("abort", giveUp);
    };
    work?.then(resolve, reject);
  }).finally(() => stop());
}

/** The attempts of one call so far. */
class Attempts {
  readonly #start = now();
  readonly #timeout: number;
  #count = 0;
  #last: { error: unknown } | undefined;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  get timeLeft(): number {
    return Math.max(0, this.#start + this.#timeout - now());
  }

  begin(): void {
    this.#count++;
  }

  /** Whether the block's result ends the waiting. */
  accept(block: object, value: unknown): boolean {
    if (blockHolds("eventually(…)", block, value)) return true;
    this.#last = { error: new TestFailedError("the block returned false") };
    return false;
  }

  /** Records the error of an attempt. It rethrows one that another attempt cannot cure. */
  recordError(error: unknown): void {
    if (!isFailure(error) || peek(error, "name") === "UsageError") throw error;
    this.#last = { error };
  }

  failure(advice = ""): TestFailedError {
    const time = counted(Math.round(now() - this.#start), "millisecond");
    const sentence = `The code passed to eventually never returned normally. Attempted ${counted(this.#count, "time")} over ${time}.`;
    if (!this.#last) return new TestFailedError(`${sentence} The attempt was still running.`);
    const { error } = this.#last;
    return failureCausedBy(`${sentence} Last failure message: ${afterSentence(reasonOf(error), ".")}${advice}`, error);
  }
}

async function retry(block: () => unknown, { timeout, interval }: Required<Patience>): Promise<unknown> {
  const test = currentTest();
  const attempts = new Attempts(timeout);
  const stopExplaining = test?.onTimeout(() => attempts.failure());
  try {
    while (!test?.signal.aborted) {
      attempts.begin();
      try {
        const value = await waitAtMost(attempts.timeLeft, test?.signal, Promise.resolve(block()));
        if (value === TIMED_OUT) break;
        if (attempts.accept(block, value)) return value;
      } catch (error) {
        attempts.recordError(error);
      }
      if (attempts.timeLeft === 0) break;
      await waitAtMost(Math.min(interval, attempts.timeLeft), test?.signal);
    }
    throw attempts.failure();
  } finally {
    stopExplaining?.();
  }
}

const BLOCKING_HINT = '\nNo timer or promise could run meanwhile. To let them, put "await" before eventually(…).';

/** Blocks the whole process between attempts. If the block turns out to be async, it returns the block's promise. */
function retryBlocking(
  block: () => unknown,
  { timeout, interval }: Required<Patience>,
): PromiseLike<unknown> | undefined {
  const attempts = new Attempts(Math.min(timeout, currentTest()?.remainingTime() ?? Infinity));
  for (;;) {
    attempts.begin();
    try {
      const value = block();
      if (isPromiseLike(value)) return value;
      if (attempts.accept(block, value)) return undefined;
    } catch (error) {
      attempts.recordError(error);
    }
    if (attempts.timeLeft === 0) throw attempts.failure(BLOCKING_HINT);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.min(interval, attempts.timeLeft));
  }
}

/**
 * Runs `block` again and again until it neither throws nor returns `false`, and resolves to its result. It fails when
 * the time is up. If you call it as a statement without `await`, and the block is synchronous, it blocks while it
 * waits.
 * @example
 * let state = "starting";
 * setTimeout(() => (state = "ready"), 20);
 * await eventually(() => assertEquals("ready", state), { timeout: 4000 });
 */
export const eventually = takingNotes("eventually", (block: () => unknown, ...rest: unknown[]): unknown => {
  requireBlock("eventually(…)", block);
  // The loader adds a note to a call whose result nothing receives.
  const isStatement = isNote(rest.at(-1));
  const [options = {}] = withoutNote(rest);
  const patience = patienceOf(options as Patience);
  const pending = isStatement ? retryBlocking(block, patience) : retry(block, patience);
  return pending && mustAwait("eventually(…)", pending);
}) as <T>(block: () => T, patience?: Patience) => Promise<Awaited<T>>;
