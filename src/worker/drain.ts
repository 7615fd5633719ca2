import process from "node:process";
import type { Engine } from "../engine/engine.ts";

const { setTimeout } = globalThis;

/** How many milliseconds the timers and sockets that tests left behind get to finish or fail. */
const DRAIN_TIME = 1000;

/** Waits for the event loop to empty. If it does not in time, returns the kinds of resource that keep it alive. */
export async function drainEventLoop(engine: Engine): Promise<string[]> {
  const draining = engine.startTiming("Code left running in the background", DRAIN_TIME);
  const open = await new Promise<string[]>((resolve) => {
    process.once("beforeExit", () => resolve([]));
    setTimeout(() => resolve(process.getActiveResourcesInfo()), DRAIN_TIME).unref();
    engine.host.enterUserCode();
  });
  engine.journal.stopTiming(draining);
  return open;
}
