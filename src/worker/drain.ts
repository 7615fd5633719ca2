import process from "node:process";
import type { Engine } from "../engine/engine.ts";
import { now, sleep } from "../platform/clock.ts";
import type { UnrefTimers } from "./unref-timers.ts";

const { setTimeout } = globalThis;

/** How many milliseconds the timers and sockets that tests left behind get to finish or fail. */
const DRAIN_TIME = 1000;

/**
 * Waits for the event loop to empty. If it does not in time, returns the kinds of resource that keep it alive. It then
 * calls `onOvertime`, and waits for the unref'd timers that are due in the time that is left.
 */
export async function drainEventLoop(engine: Engine, timers: UnrefTimers, onOvertime: () => void): Promise<string[]> {
  const { host } = engine;
  const draining = engine.startTiming("Code left running in the background", DRAIN_TIME);
  const deadline = now() + DRAIN_TIME;
  const untilEmpty = async () => {
    const open = await new Promise<string[]>((resolve) => {
      // It comes first, because a listener that throws ends the event.
      process.prependOnceListener("beforeExit", () => resolve([]));
      setTimeout(() => resolve(process.getActiveResourcesInfo()), deadline - now()).unref();
      host.enterUserCode();
    });
    host.leaveUserCode();
    return open;
  };

  const open = await untilEmpty();
  // A listener for "beforeExit" may have started more work.
  if (open.length === 0 && process.getActiveResourcesInfo().includes("Timeout")) await untilEmpty();
  // There is only one such wait, or a timer that sets itself again would use up all the time in every run.
  const due = timers.lastDueBefore(deadline);
  if (due !== undefined && now() < deadline) {
    onOvertime();
    const waiting = sleep(Math.max(0, due - now()) + 1);
    host.enterUserCode();
    await waiting;
    host.leaveUserCode();
    await untilEmpty();
  }
  engine.journal.stopTiming(draining);
  return open;
}
