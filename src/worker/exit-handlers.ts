import process from "node:process";
import { isPromiseLike } from "../util/guards.ts";
import type { BuiltIns } from "./built-ins.ts";

/** What a handler throws, and the handler. */
type OnError = (error: unknown, handler: object) => void;

/**
 * Calls the listeners for the end of the process ahead of that end, when what they throw can still be reported. As at a
 * real exit, the event loop does not turn again.
 */
export async function runExitHandlers(builtIns: BuiltIns, unload: () => void, onError: OnError): Promise<void> {
  const listeners = process.listeners("exit");
  process.removeAllListeners("exit");
  for (const listener of listeners) {
    const report = (error: unknown) => builtIns.outsideUserCode(() => onError(error, listener));
    builtIns.enterUserCode();
    try {
      const result: unknown = listener.call(process, 0);
      builtIns.leaveUserCode();
      if (isPromiseLike(result)) result.then(undefined, report);
    } catch (error) {
      builtIns.leaveUserCode();
      report(error);
    }
  }
  // Rejections, and on Deno the errors of "unload" listeners, arrive in a microtask.
  unload();
  await undefined;
}
