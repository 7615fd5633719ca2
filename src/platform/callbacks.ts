import { createHook } from "node:async_hooks";
import process from "node:process";
import { deno } from "./runtime.ts";

const { nextTick } = process;

export interface CallbackObserver {
  /** Called inside the async context of a callback, or of the code after an `await`, just before it runs. */
  before(): void;
  after(): void;
  /** What runs next may not be announced. */
  lose(): void;
}

/** Resolves once no promise callback is left to run. No timer or I/O callback comes in between. */
export function microtasksDone(): Promise<void> {
  return new Promise((resolve) => nextTick(resolve));
}

type ImmediateObserver = Pick<CallbackObserver, "before" | "after">;

let ofImmediates: ImmediateObserver | undefined;

/** Defined while Deno's callbacks are observed. Deno has no hook for `setImmediate`, so its proxy calls this one. */
export const immediateObserver = (): ImmediateObserver | undefined => ofImmediates;

/** Tells `observer` of each callback, until the returned function is called. It slows every promise meanwhile. */
export function observeCallbacks(observer: CallbackObserver): () => void {
  if (deno) return observeOnDeno(observer);
  const hook = createHook({ before: () => observer.before(), after: () => observer.after() }).enable();
  return () => void hook.disable();
}

/** Deno's async hooks cover timers and ticks, V8's cover promises, and none covers the events of a socket. */
function observeOnDeno(observer: CallbackObserver): () => void {
  let state: "idle" | "due" | "losing" | "stopped" = "idle";
  const lose = () => {
    if (state === "stopped") return;
    state = "losing";
    observer.lose();
  };
  const hooks = {
    before: () => observer.before(),
    after() {
      observer.after();
      if (state === "idle") {
        state = "due";
        nextTick(lose);
      } else if (state === "losing") state = "idle";
    },
  };
  const hook = createHook(hooks).enable();
  const stopPromiseHooks = process.getBuiltinModule("node:v8").promiseHooks.createHook(hooks);
  ofImmediates = hooks;
  return () => {
    state = "stopped";
    ofImmediates = undefined;
    hook.disable();
    stopPromiseHooks();
  };
}
