import type { Clock, Config, FakeMethod } from "@sinonjs/fake-timers";
import { library } from "./host.ts";

/**
 * Replaces the clocks and timers until the result's `uninstall` is called. Without `toFake` or `toNotFake` it leaves
 * `nextTick` and `queueMicrotask` alone, because streams and `fetch` stall without them.
 */
export function installFakeClock(config: Config): Clock {
  // A DOM may have come or gone since the library loaded, so the globals are looked at anew.
  const timers = library<typeof import("@sinonjs/fake-timers")>("@sinonjs/fake-timers").withGlobal(globalThis);
  const { toNotFake = ["nextTick", "queueMicrotask"], ...rest } = config;
  const toFake =
    config.toFake ?? (Object.keys(timers.timers) as FakeMethod[]).filter((name) => !toNotFake.includes(name));
  return timers.install({
    loopLimit: 100_000,
    shouldClearNativeTimers: true,
    ignoreMissingTimers: true,
    ...rest,
    toFake,
  });
}
