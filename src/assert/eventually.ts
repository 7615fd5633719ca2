import { isObject } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { peek, TestFailedError, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { after, now } from "../platform/clock.ts";
import { requireBlock } from "./block.ts";
import { failureCausedBy, isFailure } from "./failure-log.ts";
import { afterSentence, counted, reasonOf } from "./wording.ts";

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

const LATE = Symbol("late");

/** Waits for `work`, but no longer than `delay` and not past the test's timeout. */
function within<T>(delay: number, signal: AbortSignal | undefined, work?: Promise<T>): Promise<T | typeof LATE> {
  let stop = (): void => {};
  return new Promise<T | typeof LATE>((resolve, reject) => {
    const giveUp = (): void => resolve(LATE);
    const cancel = after(delay, giveUp);
    signal?.addEventListener("abort", giveUp);
    stop = () => {
      cancel();
      signal?.removeEventListener("abort", giveUp);
    };
    work?.then(resolve, reject);
  }).finally(() => stop());
}

async function retry<T>(block: () => T, { timeout, interval }: Required<Patience>): Promise<Awaited<T>> {
  const test = currentTest();
  const start = now();
  const left = (): number => Math.max(0, start + timeout - now());
  let attempts = 0;
  let last: { error: unknown } | undefined;
  const gaveUp = (): TestFailedError => {
    const effort = `Attempted ${counted(attempts, "time")} over ${counted(Math.round(now() - start), "millisecond")}.`;
    const sentence = `The code passed to eventually never returned normally. ${effort}`;
    if (!last) return new TestFailedError(`${sentence} The attempt was still running.`);
    return failureCausedBy(`${sentence} Last failure message: ${afterSentence(reasonOf(last.error), ".")}`, last.error);
  };
  const stopExplaining = test?.onTimeout(gaveUp);
  try {
    while (!test?.signal.aborted) {
      attempts++;
      try {
        const value = await within(left(), test?.signal, Promise.resolve(block()));
        if (value === LATE) break;
        if (value !== false) return value;
        last = { error: new TestFailedError("the block returned false") };
      } catch (error) {
        if (!isFailure(error) || peek(error, "name") === "UsageError") throw error;
        last = { error };
      }
      if (left() === 0) break;
      await within(Math.min(interval, left()), test?.signal);
    }
    throw gaveUp();
  } finally {
    stopExplaining?.();
  }
}

/**
 * Runs `block` until it neither throws nor returns `false`, and resolves to its result. It always returns a
 * promise, because nothing else could happen during a synchronous wait.
 * @example
 * await eventually(() => assertEquals("ready", server.state), { timeout: 2000 });
 */
export function eventually<T>(block: () => T, patience: Patience = {}): Promise<Awaited<T>> {
  requireBlock("eventually(…)", block);
  return mustAwait("eventually(…)", retry(block, patienceOf(patience)));
}
