import type { ResourceLock } from "../model/concurrency.ts";

const WRITTEN = -1;

/** Who holds which resource. Locks are taken all at once or not at all, so no two holders wait for each other. */
export class LockTable {
  /** The number of readers, or `WRITTEN`. */
  readonly #held = new Map<unknown, number>();

  isFree(locks: readonly ResourceLock[]): boolean {
    return locks.every(({ key, mode }) => (mode === "write" ? !this.#held.has(key) : this.#held.get(key) !== WRITTEN));
  }

  /** Takes locks that are free, and returns a function that releases them. */
  take(locks: readonly ResourceLock[]): () => void {
    const held = this.#held;
    const writes = new Map<unknown, boolean>();
    for (const { key, mode } of locks) writes.set(key, writes.get(key) || mode === "write");
    for (const [key, isWrite] of writes) held.set(key, isWrite ? WRITTEN : (held.get(key) ?? 0) + 1);
    return () => {
      for (const key of writes.keys()) {
        const readers = (held.get(key) as number) - 1;
        if (readers > 0) held.set(key, readers);
        else held.delete(key);
      }
    };
  }
}
