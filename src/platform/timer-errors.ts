import { immediateObserver } from "./callbacks.ts";
import { deno } from "./runtime.ts";

type Callback = (this: unknown, ...args: unknown[]) => unknown;

const originals = new WeakMap<object, Callback>();

/** The function that was given to a timer, for the one that the timer holds. */
export function unwrappedCallback(callback: unknown): unknown {
  return originals.get(callback as object) ?? callback;
}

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
      const observer = isImmediate ? immediateObserver() : undefined;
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
        const callback = args[0];
        if (typeof callback === "function") {
          args[0] = reporting(callback, name === "setImmediate");
          originals.set(args[0], callback);
        }
        return apply(original, self, args);
      },
    });
  }
}
