import { immediateObserver } from "./callbacks.ts";
import { deno } from "./runtime.ts";

type Callback = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Deno leaves a timer's async context before it reports what the callback threw, so nobody could tell who set the
 * timer. This reports such errors from inside that context, as Node does.
 */
export function reportTimerErrorsInContext(): void {
  if (!deno) return;
  const host = globalThis as unknown as Record<"setTimeout" | "setInterval" | "setImmediate" | "reportError", Callback>;
  const { reportError } = host;
  const { apply } = Reflect;
  const reporting = (callback: Callback, isImmediate: boolean): Callback =>
    function (...args) {
      const observer = isImmediate ? immediateObserver : undefined;
      observer?.before();
      try {
        apply(callback, this, args);
      } catch (error) {
        reportError(error);
      }
      observer?.after();
    };
  for (const name of ["setTimeout", "setInterval", "setImmediate"] as const) {
    // A proxy keeps what `util.promisify` looks for.
    host[name] = new Proxy(host[name], {
      apply(original, self, args) {
        if (typeof args[0] === "function") args[0] = reporting(args[0], name === "setImmediate");
        return apply(original, self, args);
      },
    });
  }
}
