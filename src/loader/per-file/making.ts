import { AsyncLocalStorage } from "node:async_hooks";
import { withCleanUp } from "../../util/with-clean-up.ts";

// While a mock is being made, the imports that this leads to get the real module, or they would wait for themselves.
// Other imports may be under way at the same time, and only the async context tells the two kinds apart.

interface Making {
  readonly key: string;
  readonly outer: Making | undefined;
}

const context = new AsyncLocalStorage<Making>();
const unfinished = new Set<Making>();

/** Runs `action`, which makes the mock of this key. */
export function make<T>(key: string, action: () => T): T {
  const making = { key, outer: context.getStore() };
  unfinished.add(making);
  return withCleanUp(
    () => context.run(making, action),
    () => {
      unfinished.delete(making);
      // A context that is in use slows every promise down.
      if (unfinished.size === 0) context.disable();
    },
  );
}

/** Whether the making of this mock has led to the running code. */
export function isBeingMade(key: string): boolean {
  for (let making = context.getStore(); making; making = making.outer)
    if (making.key === key && unfinished.has(making)) return true;
  return false;
}
