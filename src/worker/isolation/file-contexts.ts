import { AsyncLocalStorage } from "node:async_hooks";

const { apply } = Reflect;

type Storage = AsyncLocalStorage<unknown> & { readonly enabled?: boolean };

/**
 * Before Node 24, every `AsyncLocalStorage` that has been used adds to the cost of every promise, for good. Packages
 * make new ones for each test file. The returned function disables those that have come into use since its last call.
 */
export function trackAsyncContexts(): () => void {
  const prototype = AsyncLocalStorage.prototype as { _enable?(): void };
  const used: Storage[] = [];
  if (prototype._enable) {
    prototype._enable = new Proxy(prototype._enable, {
      apply(enable, storage: Storage, args) {
        if (!storage.enabled) used[used.length] = storage;
        return apply(enable, storage, args);
      },
    });
  }
  return () => {
    for (const storage of used.splice(0)) storage.disable();
  };
}
