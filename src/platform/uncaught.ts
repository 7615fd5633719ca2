import process from "node:process";
import { deno } from "./runtime.ts";

const { queueMicrotask } = globalThis;
const { apply } = Reflect;

type Listener = (error: unknown) => void;

/** Who hears of the errors that nothing caught. */
export interface UncaughtObserver {
  onError(error: unknown, isRejection: boolean): void;
  /** Called in place of `onError` for an error that other code has taken over. `handler` stands for that code. */
  onTaken(error: unknown, handler: object): void;
  /** Called when a listener for the process's errors or its end is installed. */
  onInstall(handler: object): void;
}

/** The web's events of Deno, which stand for their latest listeners. */
export const WEB_EVENTS: Readonly<Record<"error" | "unhandledrejection" | "unload", object>> = {
  error: {},
  unhandledrejection: {},
  unload: {},
};

/**
 * Tells `observer` of each uncaught exception and unhandled rejection, whatever becomes of the process's listeners.
 * The result tells whether other code has taken the process's errors over.
 */
export function observeUncaught(observer: UncaughtObserver): () => boolean {
  const onException: Listener = (error) => (web ? web.onException(error) : observer.onError(error, false));
  const onRejection: Listener = (error) => observer.onError(error, true);
  process.on("uncaughtException", onException);
  process.on("unhandledRejection", onRejection);
  // Deno has just added its own listeners for the web's events, and these must follow them.
  const web = deno && observeWebEvents(observer);
  process.on("newListener", (_, listener) => observer.onInstall(listener));

  // Both runtimes look `emit` up for each event, so this sees the error even after the listeners above were removed.
  const { emit } = process;
  const observed = function (this: unknown, ...args: unknown[]): boolean {
    const name = args[0];
    if (name !== "uncaughtException" && name !== "unhandledRejection") return apply(emit, this, args);
    const own = name === "uncaughtException" ? onException : onRejection;
    if (own === onRejection) web?.onRejectionEmitted();
    const listeners = process.listeners(name as "uncaughtException");
    for (let index = 0; index < listeners.length; index++) if (listeners[index] === own) return apply(emit, this, args);
    const last = listeners[listeners.length - 1];
    if (last) observer.onTaken(args[1], last);
    else own(args[1]);
    apply(emit, this, args);
    return true;
  };
  Object.defineProperty(process, "emit", { value: observed, writable: true, configurable: true });

  // Such a callback gets the exceptions in place of all listeners.
  const setCapture = process.setUncaughtExceptionCaptureCallback;
  process.setUncaughtExceptionCaptureCallback = (capture) => {
    if (typeof capture !== "function") return setCapture(capture);
    observer.onInstall(capture);
    setCapture((error) => {
      observer.onTaken(error, capture);
      capture(error);
    });
  };

  return () =>
    process.hasUncaughtExceptionCaptureCallback() ||
    !process.listeners("uncaughtException").includes(onException) ||
    !process.listeners("unhandledRejection").includes(onRejection);
}

/** On Deno, a listener on the global object takes an error over by preventing the event's default. */
function observeWebEvents(observer: UncaughtObserver): { onException: Listener; onRejectionEmitted(): void } {
  const host = globalThis as unknown as EventTarget;
  let exception: { readonly error: unknown; isTaken: boolean } | undefined;
  let rejection = { isEmitted: false };

  // Deno emits Node's event from a listener of its own, which prevents the default. So the event cannot say whether a
  // later listener did, and the call has to be seen.
  const onErrorEvent = (event: Event) => {
    const latest = exception;
    exception = undefined;
    if (!latest || latest.error !== (event as { error?: unknown }).error) return;
    event.preventDefault = () => {
      latest.isTaken = true;
    };
  };
  host.addEventListener("error", onErrorEvent);

  // For a rejection the listeners come first, and Deno emits Node's event only if none has prevented the default.
  host.addEventListener("unhandledrejection", (event) => {
    const latest = { isEmitted: false };
    rejection = latest;
    const { reason } = event as { reason?: unknown };
    queueMicrotask(() => latest.isEmitted || observer.onTaken(reason, WEB_EVENTS.unhandledrejection));
  });

  host.addEventListener = new Proxy(host.addEventListener, {
    apply(original, self, args) {
      if (Object.hasOwn(WEB_EVENTS, args[0])) observer.onInstall(WEB_EVENTS[args[0] as keyof typeof WEB_EVENTS]);
      return apply(original, self ?? host, args);
    },
  });

  return {
    onException(error) {
      const latest = { error, isTaken: false };
      exception = latest;
      queueMicrotask(() =>
        latest.isTaken ? observer.onTaken(error, WEB_EVENTS.error) : observer.onError(error, false),
      );
    },
    onRejectionEmitted() {
      rejection.isEmitted = true;
    },
  };
}
