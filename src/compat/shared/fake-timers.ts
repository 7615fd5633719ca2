import process from "node:process";
import nodeTimers from "node:timers";
import nodeTimerPromises from "node:timers/promises";
import type { Clock, Config } from "@sinonjs/fake-timers";
import { callerFiles, isRuntimeFile } from "../../platform/callers.ts";
import { installFakeClock } from "../../platform/fake-clock.ts";

const RealDate = Date;

/** The fake clock of one test file. */
export class FakeTimers {
  #clock: Clock | undefined;

  get clock(): Clock | undefined {
    return this.#clock;
  }

  install(config: Config): Clock {
    this.uninstall();
    const { nextTick } = process;
    this.#clock = keepingNodeTimers(() => installFakeClock(config));
    if (process.nextTick !== nextTick) keepRuntimeTicking(nextTick);
    return this.#clock;
  }

  uninstall(): void {
    this.#clock?.uninstall();
    this.#clock = undefined;
  }

  /**
   * The functions that `jest` and `vi` have alike. `withoutClock` is told the name of one that is called under real
   * timers, and may throw. Those that give nothing, give `self()`.
   */
  functions<T>(self: () => T, withoutClock: (name: string) => void) {
    const withClock = (name: string) => {
      if (!this.#clock) withoutClock(name);
      return this.#clock;
    };
    const now = (name: string, action: (clock: Clock) => unknown) => {
      const clock = withClock(name);
      if (clock) action(clock);
      return self();
    };
    const later = async (name: string, action: (clock: Clock) => Promise<unknown>) => {
      const clock = withClock(name);
      if (clock) await action(clock);
      return self();
    };
    return {
      advanceTimersByTime: (time: number) => now("advanceTimersByTime", (clock) => clock.tick(time)),
      advanceTimersByTimeAsync: (time: number) => later("advanceTimersByTimeAsync", (clock) => clock.tickAsync(time)),
      advanceTimersToNextFrame: () => now("advanceTimersToNextFrame", (clock) => clock.runToFrame()),
      // A step runs all the timers that are due at the same moment.
      advanceTimersToNextTimer: (steps = 1) =>
        now("advanceTimersToNextTimer", (clock) => {
          for (let step = 0; step < steps && (step === 0 || clock.countTimers() > 0); step++) {
            clock.next();
            clock.tick(0);
          }
        }),
      advanceTimersToNextTimerAsync: (steps = 1) =>
        later("advanceTimersToNextTimerAsync", async (clock) => {
          for (let step = 0; step < steps && (step === 0 || clock.countTimers() > 0); step++) {
            await clock.nextAsync();
            await clock.tickAsync(0);
          }
        }),
      runAllTicks: () => now("runAllTicks", (clock) => clock.runMicrotasks()),
      runAllTimers: () => now("runAllTimers", (clock) => clock.runAll()),
      runAllTimersAsync: () => later("runAllTimersAsync", (clock) => clock.runAllAsync()),
      runOnlyPendingTimers: () => now("runOnlyPendingTimers", (clock) => clock.runToLast()),
      runOnlyPendingTimersAsync: () => later("runOnlyPendingTimersAsync", (clock) => clock.runToLastAsync()),
      clearAllTimers: () => {
        this.#clock?.reset();
        return self();
      },
      getTimerCount: () => withClock("getTimerCount")?.countTimers() ?? 0,
      getRealSystemTime: () => RealDate.now(),
    };
  }
}

/** Streams and sockets call `process.nextTick` too. Jest fakes it on a copy of `process`, which they never see. */
function keepRuntimeTicking(real: typeof process.nextTick): void {
  const fake = process.nextTick;
  const nextTick = (...args: Parameters<typeof real>) => {
    const [caller] = callerFiles(2);
    return (caller && isRuntimeFile(caller) ? real : fake)(...args);
  };
  process.nextTick = Object.assign(nextTick, fake);
}

/**
 * Given the real global object, the library fakes the built-in modules for timers too. Jest and Vitest leave those
 * alone, and React's `act` depends on that.
 */
function keepingNodeTimers(install: () => Clock): Clock {
  const saved = [nodeTimers, nodeTimerPromises].map(
    (module) => [module, Object.getOwnPropertyDescriptors(module)] as const,
  );
  const clock = install();
  for (const [module, descriptors] of saved) Object.defineProperties(module, descriptors);
  return clock;
}
