import type { Clock, Config } from "@sinonjs/fake-timers";
import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import { installFakeClock } from "../platform/fake-clock.ts";

/** The options of `useFakeTimers`. */
export interface FakeTimerOptions {
  /** The time at which the clock starts. By default it is the real time. */
  readonly now?: number | Date;
}

/** The clock of a test that has called `useFakeTimers`. It moves only when one of these methods moves it. */
export interface FakeClock {
  /** Moves the clock on, and fires each timer that falls due. */
  advance(milliseconds: number): void;
  /** Like `advance`, but lets promises settle after each timer. You must await it. */
  advanceAsync(milliseconds: number): Promise<void>;
  /** Fires timers until none is left. It throws if they never run out, as with an interval. */
  runAll(): void;
  /** Like `runAll`, but lets promises settle after each timer. You must await it. */
  runAllAsync(): Promise<void>;
  /** Sets the date, as a change of the system's clock does. No timer fires, and none moves. */
  setTime(time: number | Date): void;
  /** How many timers are waiting. */
  readonly timerCount: number;
  /** Brings real time back before the test ends. */
  restore(): void;
}

function requireTime(what: string, time: unknown): number {
  const milliseconds = time instanceof Date ? time.getTime() : time;
  if (typeof milliseconds === "number" && Number.isFinite(milliseconds)) return milliseconds;
  throw new UsageError(`${what} needs milliseconds or a Date, but got ${pretty(time)}.`);
}

function requireSpan(what: string, span: unknown): number {
  if (typeof span === "number" && Number.isFinite(span) && span >= 0) return span;
  throw new UsageError(`${what} needs a number of milliseconds that is 0 or more, but got ${pretty(span)}.`);
}

let installed: Clock | undefined;

/**
 * Stops time until the test ends. It replaces `Date`, `performance` and the timers, but not specular's own time limits.
 * Call it in a test, or in a hook that runs before each test.
 * @example
 * const clock = useFakeTimers({ now: 0 });
 * let rang = false;
 * setTimeout(() => (rang = true), 60_000);
 * clock.advance(60_000);
 * assertEquals([true, 60_000], [rang, Date.now()]);
 */
export function useFakeTimers(options: FakeTimerOptions = {}): FakeClock {
  const running = currentTest()?.runningCase;
  if (!running)
    throw new UsageError(
      "Fake timers end with their test. Call useFakeTimers in a test, or in a hook before each test.",
    );
  if (installed)
    throw new UsageError(
      "Fake timers are in use already, in this test or in one that overlaps with it. Use one clock.",
    );
  if (
    typeof options !== "object" ||
    options === null ||
    options instanceof Date ||
    Object.keys(options).some((key) => key !== "now")
  )
    throw new UsageError(`useFakeTimers takes { now } or nothing, but got ${pretty(options)}.`);
  const config: Config = { now: requireTime("now", "now" in options ? options.now : Date.now()) };
  const own = installFakeClock(config);
  installed = own;
  const restore = (): void => {
    if (installed !== own) return;
    installed = undefined;
    own.uninstall();
  };
  running.onEnd(restore);
  const clock = (): Clock => {
    if (installed === own) return own;
    throw new UsageError("This clock has ended with its test, or was restored. Call useFakeTimers again.");
  };
  const awaited = (what: string, work: Promise<unknown>) =>
    mustAwait(
      what,
      work.then(() => {}),
    );
  return {
    advance: (span) => void clock().tick(requireSpan("advance(…)", span)),
    advanceAsync: (span) => awaited("advanceAsync(…)", clock().tickAsync(requireSpan("advanceAsync(…)", span))),
    runAll: () => void clock().runAll(),
    runAllAsync: () => awaited("runAllAsync()", clock().runAllAsync()),
    setTime: (time) => clock().setSystemTime(requireTime("setTime(…)", time)),
    get timerCount() {
      return clock().countTimers();
    },
    restore,
  };
}
