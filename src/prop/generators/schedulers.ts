import { pretty } from "../../equality/pretty.ts";
import { mustAwait } from "../../model/must-await.ts";
import { nextTurn } from "../../platform/clock.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { misuseInProperty } from "../arguments.ts";
import { IntegerDomain } from "../choices/integer-domain.ts";
import type { LengthBounds } from "../choices/source.ts";
import { drawElements, elementsOf } from "./collection-generator.ts";
import { fromDomain, Gen, type Generator } from "./generator.ts";
import { printedAs } from "./printing.ts";

/** Decides in which order the calls of some async functions start and return. */
export interface Scheduler {
  /**
   * Makes a function that calls `fn`, as if over a network: other wrapped calls may overtake it before it starts, and
   * again before its result arrives. A failure message calls it `name`, or else by the name of `fn`.
   */
  wrap<A extends unknown[], R>(fn: (...args: A) => R, name?: string): (...args: A) => Promise<Awaited<R>>;
  /** Waits for the work, and for the wrapped calls that it left behind. It gives what the work gives. */
  run<T>(work: PromiseLike<T> | (() => PromiseLike<T>)): Promise<T>;
}

/** A call that waits to start, or a result that waits to be delivered. */
interface Held {
  /** Of all that are held, the one with the least delay goes next. */
  readonly delay: number;
  /** How many had been released when it was held. */
  readonly since: number;
  readonly label: string;
  release(): void;
}

/** A new scheduler has this many delays, two for each call. Shrinking may leave it none, which keeps the order of the calls. */
const DELAYS: LengthBounds = { min: 0, max: 128, full: true };
/** Nothing is overtaken more often than this, so that code which polls for a lock cannot starve the lock's holder. */
const MAX_OVERTAKES = 100;
/** `run` releases at most this many after its work has ended, because a background loop may never stop. */
const MAX_LEFT_BEHIND = 1000;
const MAX_LOGGED = 40;
const delay = elementsOf("", fromDomain(new IntegerDomain({ min: 0, max: 15 })));

class Schedule {
  private readonly delays: readonly number[];
  private readonly log: Set<string>;
  private readonly held: Held[] = [];
  private calls = 0;
  private wrapped = 0;
  private released = 0;
  private isReleasing = false;
  private limit = Infinity;

  constructor(delays: readonly number[], log: Set<string>) {
    this.delays = delays;
    this.log = log;
  }

  wrap(fn: (...args: unknown[]) => unknown, name?: string): (...args: unknown[]) => Promise<unknown> {
    if (typeof fn !== "function") throw misuseInProperty(`wrap() needs a function, but got ${pretty(fn)}.`);
    this.wrapped++;
    const title = name ?? (fn.name || `function${this.wrapped}`);
    const schedule = this;
    return async function (this: unknown, ...args: unknown[]) {
      const call = schedule.calls++;
      const label = call < MAX_LOGGED ? `#${call + 1} ${title}(${args.map(pretty).join(", ")})` : `#${call + 1}`;
      await schedule.hold(2 * call, `${label} starts`);
      try {
        return await fn.apply(this, args);
      } finally {
        await schedule.hold(2 * call + 1, `#${call + 1} ends`);
      }
    };
  }

  async run(work: PromiseLike<unknown>): Promise<unknown> {
    this.limit = Infinity;
    try {
      return await work;
    } finally {
      const limit = this.released + MAX_LEFT_BEHIND;
      do await nextTurn();
      while (this.isReleasing && this.released < limit);
      if (this.isReleasing) this.limit = limit;
    }
  }

  private hold(index: number, label: string): Promise<void> {
    const { delays } = this;
    // A schedule that has not been shrunk starts again when it runs out.
    const delay = delays[delays.length === DELAYS.max ? index % DELAYS.max : index] ?? 0;
    return new Promise((release) => {
      this.held.push({ delay, since: this.released, label, release });
      if (!this.isReleasing) void this.releaseAll();
    });
  }

  /** Releases one at a time, and lets the code go as far as it can before it picks the next. */
  private async releaseAll(): Promise<void> {
    const { held, log } = this;
    this.isReleasing = true;
    for (await nextTurn(); held.length > 0 && this.released < this.limit; await nextTurn()) {
      const oldest = held[0] as Held;
      const isStarved = this.released - oldest.since >= MAX_OVERTAKES;
      const next = isStarved ? oldest : held.reduce((first, other) => (other.delay < first.delay ? other : first));
      held.splice(held.indexOf(next), 1);
      log.add(this.released++ < MAX_LOGGED ? next.label : "…");
      next.release();
    }
    this.isReleasing = false;
  }
}

/**
 * Schedulers, which find races between promises. Each lets the calls of the functions that it wraps run in another
 * order. They shrink toward the order in which the calls were made, and a failure message shows the order that failed.
 * @example
 * await check(schedulers, async (s) => {
 *   const double = s.wrap(async (n: number) => 2 * n);
 *   assertEquals([2, 4], await s.run(Promise.all([double(1), double(2)])));
 * });
 */
export const schedulers: Generator<Scheduler> = new Gen((source, guide) => {
  const delays = drawElements(source, guide, delay, DELAYS);
  const log = source.newCallLog();
  const schedule = new Schedule(delays, log);
  const scheduler = {
    wrap: (fn: (...args: unknown[]) => unknown, name?: string) => schedule.wrap(fn, name),
    run(given: unknown) {
      const work = typeof given === "function" ? given() : given;
      if (isPromiseLike(work)) return mustAwait("run(…)", schedule.run(work));
      throw misuseInProperty(`run() needs a promise, but got ${pretty(work)}. Combine several with Promise.all.`);
    },
  };
  return printedAs(scheduler as Scheduler, () => `scheduler { ${[...log].join(", ")} }`);
});
