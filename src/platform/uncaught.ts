import process from "node:process";
import { deno } from "./runtime.ts";

const { queueMicrotask } = globalThis;

/** Calls `handler` for each exception that nothing caught. On Deno, a test's "error" listener may claim one first. */
export function onUncaughtException(handler: (error: unknown) => void): void {
  if (!deno) {
    process.on("uncaughtException", handler);
    return;
  }
  let latest: { readonly error: unknown; isClaimed: boolean } | undefined;
  process.on("uncaughtException", (error) => {
    const exception = { error, isClaimed: false };
    latest = exception;
    queueMicrotask(() => exception.isClaimed || handler(error));
  });
  // Deno emits Node's event from a listener of its own, which prevents the default. So the event cannot say whether a
  // later listener did, and the call has to be seen.
  (globalThis as unknown as EventTarget).addEventListener("error", (event) => {
    const exception = latest;
    latest = undefined;
    if (!exception || exception.error !== (event as { error?: unknown }).error) return;
    event.preventDefault = () => {
      exception.isClaimed = true;
    };
  });
}
