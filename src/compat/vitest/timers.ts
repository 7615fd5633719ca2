import type { Config } from "@sinonjs/fake-timers";
import { UsageError } from "../../model/errors.ts";
import type { RuntimeConfig } from "../../model/vitest-options.ts";
import { FakeTimers } from "../shared/fake-timers.ts";

const RealDate = Date;
const TICK_MODES: Record<string, string> = { manual: "manual", nextTimerAsync: "nextAsync", interval: "interval" };

/** The members of `vi` that concern time. */
export function timerFunctions<T>(self: () => T, config: RuntimeConfig) {
  const timers = new FakeTimers();
  /** `setSystemTime` without fake timers stops the date alone. */
  const date = new FakeTimers();
  const refuse = (name: string): never => {
    throw new UsageError(
      `vi.${name}() needs fake timers, but the timers APIs are not mocked. Call vi.useFakeTimers() first.`,
    );
  };
  return {
    ...timers.functions(self, refuse),
    isFakeTimers: () => timers.clock !== undefined,
    useFakeTimers(options?: Config) {
      const now = Date.now();
      date.uninstall();
      timers.install({ now, ...config.fakeTimers, ...options });
      return self();
    },
    useRealTimers() {
      date.uninstall();
      timers.uninstall();
      return self();
    },
    setSystemTime(time: Date | number | string = RealDate.now()) {
      const now = new RealDate(time).getTime();
      (timers.clock ?? date.clock ?? date.install({ toFake: ["Date"] })).setSystemTime(now);
      return self();
    },
    getMockedSystemTime() {
      const clock = timers.clock ?? date.clock;
      return clock ? new Date(clock.now) : null;
    },
    setTimerTickMode(mode: string, delta?: number) {
      if (!TICK_MODES[mode])
        throw new UsageError(`Invalid tick mode: ${mode}. Use ${Object.keys(TICK_MODES).join(", ")}.`);
      (timers.clock ?? refuse("setTimerTickMode")).setTickMode({ mode: TICK_MODES[mode], delta } as never);
      return self();
    },
  };
}
