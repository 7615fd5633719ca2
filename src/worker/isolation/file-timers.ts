const { clearTimeout, clearImmediate } = globalThis;
const { apply } = Reflect;

type Timer = (NodeJS.Timeout | NodeJS.Immediate) & { readonly _destroyed?: boolean; readonly _onImmediate?: unknown };

/** Keeps the real timers that a test file sets, so that none of them fires in a later file. */
export class FileTimers {
  #timers: Timer[] = [];
  #sizeAfterPruning = 0;

  constructor() {
    const host = globalThis as unknown as Record<string, (...args: unknown[]) => Timer>;
    for (const name of ["setTimeout", "setInterval", "setImmediate"]) {
      // A proxy keeps what `util.promisify` looks for.
      host[name] = new Proxy(host[name] as (typeof host)[string], {
        apply: (set, self, args) => this.#add(apply(set, self, args)),
      });
    }
  }

  clear(): void {
    for (const timer of this.#timers.splice(0)) {
      if (timer._onImmediate === undefined) clearTimeout(timer as NodeJS.Timeout);
      else clearImmediate(timer as NodeJS.Immediate);
    }
    this.#sizeAfterPruning = 0;
  }

  #add(timer: Timer): Timer {
    this.#timers[this.#timers.length] = timer;
    if (this.#timers.length > 2 * this.#sizeAfterPruning + 1000) {
      this.#timers = this.#timers.filter((each) => !each._destroyed);
      this.#sizeAfterPruning = this.#timers.length;
    }
    return timer;
  }
}
