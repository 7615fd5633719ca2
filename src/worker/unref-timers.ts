import type { Host } from "../engine/host.ts";
import { callerFiles } from "../platform/callers.ts";
import { now } from "../platform/clock.ts";
import { unwrappedCallback } from "../platform/timer-errors.ts";

const { setTimeout, clearTimeout } = globalThis;
const { apply } = Reflect;

/** The fields of a timer that Node has always had. Deno has them too. */
interface Timer extends NodeJS.Timeout {
  readonly _idleTimeout: number;
  readonly _destroyed: boolean;
  readonly _repeat: unknown;
}

interface Tracked {
  readonly timer: Timer;
  readonly dueAt: number;
  /** The test file that unref'd it, unless other code did. */
  readonly testFile: string | undefined;
}

/** Tells whose code a file is. A package's timers are its own housekeeping, which nobody should have to wait for. */
export type OwnerOf = (file: string) => "test" | "project" | undefined;

/** `unref` and the calls that `timers/promises` and Deno put between it and the project. */
const DEPTH = 6;
const PASSES_ON = /^node:timers\/promises|^ext:deno_web\/.*timers|^ext:deno_node\/.*timers/;

/** `fail` is not among these, because a timer that calls it is a watchdog, which is not meant to fire. */
const ASSERTION = /\b(?:assert\w*|expect|verify)\)?[.(]/;

/** Keeps the timers that the project's code has unref'd. The event loop does not wait for them, so a worker must. */
export class UnrefTimers {
  #tracked: Tracked[] = [];
  #sizeAfterPruning = 0;

  constructor(host: Host, ownerOf: OwnerOf) {
    const sample = setTimeout(() => {}, 1);
    clearTimeout(sample);
    const prototype = Object.getPrototypeOf(sample) as Timer;
    prototype.unref = new Proxy(prototype.unref, {
      apply: (unref, timer: Timer, args) => {
        host.outsideUserCode(() => {
          const file = callerFiles(DEPTH).find((each) => !PASSES_ON.test(each)) ?? "";
          const owner = ownerOf(file);
          // Production code's intervals are housekeeping too.
          if (owner === "test") this.#track(timer, file);
          else if (owner === "project" && !timer._repeat) this.#track(timer);
        });
        return apply(unref, timer, args);
      },
    });
  }

  /** When the last of those that fire before `deadline` is due, if any does. For an interval, its first turn counts. */
  lastDueBefore(deadline: number): number | undefined {
    this.#prune();
    const times = this.#tracked.map(({ dueAt }) => dueAt).filter((dueAt) => dueAt <= deadline);
    return times.length > 0 ? times.reduce((a, b) => Math.max(a, b)) : undefined;
  }

  /** The test files that have left a timer which is still to fire, and whose callback holds an assertion. */
  filesWithUnrunChecks(): Set<string> {
    this.#prune();
    const hasCheck = ({ timer }: Tracked) => ASSERTION.test(String(unwrappedCallback(timer._onTimeout)));
    return new Set(this.#tracked.flatMap((each) => (each.testFile && hasCheck(each) ? each.testFile : [])));
  }

  #track(timer: Timer, testFile?: string): void {
    const size = this.#tracked.push({ timer, testFile, dueAt: now() + timer._idleTimeout });
    if (size > 2 * this.#sizeAfterPruning + 100) this.#prune();
  }

  #prune(): void {
    const time = now();
    this.#tracked = this.#tracked.filter(({ timer, dueAt }) => !timer._destroyed && !(timer._repeat && dueAt < time));
    this.#sizeAfterPruning = this.#tracked.length;
  }
}
