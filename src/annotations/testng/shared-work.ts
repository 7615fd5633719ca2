import type { Supervision } from "../../model/tree.ts";

/** Set-up that one test runs for others too. Tests that overlap with that one wait until it has ended. */
export class SharedWork<Key> {
  readonly #running = new Map<Key, Promise<void>>();

  async run(keys: readonly Key[], work: () => Promise<void>): Promise<void> {
    const ended = work();
    for (const key of keys) this.#running.set(key, ended);
    await ended;
    for (const key of keys) this.#running.delete(key);
  }

  async wait(run: Supervision, keys: readonly Key[]): Promise<void> {
    for (const key of keys) {
      const ended = this.#running.get(key);
      if (ended) await run.waitFor(ended);
    }
  }
}
