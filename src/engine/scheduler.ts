import type { Overlap, Pool, ResourceLock } from "../model/concurrency.ts";
import { microtasksDone } from "../platform/callbacks.ts";
import type { ActivityStack } from "./activity.ts";
import { LockTable } from "./locks.ts";
import { Places } from "./places.ts";

const { setImmediate } = globalThis;

/** What a branch needs before it can start. */
export interface Needs {
  readonly pool?: Pool | undefined;
  readonly locks?: readonly ResourceLock[] | undefined;
  readonly sequence?: object | undefined;
  /** Keeps everything inside the branch from overlapping. */
  readonly isSequential?: boolean | undefined;
}

/** What a running branch has, and shares with the branches inside it. */
interface Holdings {
  /** Its places in pools. It lends each to one inner branch at a time, so that it never waits for itself. */
  readonly places: ReadonlyMap<Pool, Places>;
  readonly locks: LockTable;
  readonly isSequential: boolean;
  readonly depth: number;
}

/** What the scheduler needs from the engine. */
interface Branching {
  readonly settling: number;
  stackOfCaller(): ActivityStack;
  reserveBranch(): number;
  joinBranch(branch: number): void;
  concurrently<T>(branch: number, work: () => Promise<T>): Promise<T>;
}

/**
 * Decides when concurrent work starts. It starts one branch at a time, and only while all others are waiting for a
 * timer or for I/O. So tests that never wait run one after another, even in a concurrent suite.
 */
export class Scheduler {
  readonly #holdings = new WeakMap<ActivityStack, Holdings>();
  #main: Holdings | undefined;
  readonly #pools = new WeakMap<Pool, Places>();
  /** The thread of each sequence. */
  readonly #threads = new WeakMap<object, object>();
  /** The innermost come first, so that the rows of one test start before the next test does. */
  readonly #waiters: { readonly depth: number; isOver(): boolean }[] = [];
  #isDispatching = false;

  constructor(private readonly engine: Branching) {}

  /** Opens a group of branches inside the caller's. */
  group(): BranchGroup {
    const outer = this.#holdingsOfCaller();
    const errors: unknown[] = [];
    let running = 0;
    const group: BranchGroup = {
      isIdle: () => running === 0,
      hasRoom: (pool) => (running === 0 || !outer.isSequential) && (!pool || this.#placesFor(pool, outer).hasRoom),
      isFree: (locks) => outer.locks.isFree(locks),
      start: (branch, needs, work) => {
        const { holdings, thread, release } = this.#acquire(outer, needs);
        running++;
        const ended = this.engine.concurrently(branch, async () => {
          const stack = this.engine.stackOfCaller();
          this.#holdings.set(stack, holdings);
          if (thread) stack.thread = thread;
          await work();
        });
        void ended
          .catch((error) => errors.push(error))
          .then(() => {
            release();
            running--;
            void this.#dispatch();
          });
      },
      join: async () => {
        if (running > 0) await this.when(() => running === 0 || undefined);
        if (errors.length > 0) throw errors[0];
      },
    };
    return group;
  }

  /** Runs pieces of one node in `pool`. */
  overlap(pool: Pool): Overlap {
    const { engine } = this;
    const group = this.group();
    return {
      start: async (work) => {
        await this.when(() => group.hasRoom(pool) || undefined);
        const branch = engine.reserveBranch();
        group.start(branch, { pool }, async () => {
          try {
            await work();
          } finally {
            engine.joinBranch(branch);
          }
        });
      },
      join: group.join,
    };
  }

  /**
   * Resolves to the first value of `find` that is not `undefined`. No other wait ends before the caller has gone on, so
   * what `find` saw as free is still free then.
   */
  when<T>(find: () => T | undefined): Promise<T> {
    return new Promise((resolve) => {
      const { depth } = this.#holdingsOfCaller();
      const isOver = () => {
        const found = find();
        if (found !== undefined) resolve(found);
        return found !== undefined;
      };
      this.#waiters.splice(this.#waiters.findLastIndex((other) => other.depth >= depth) + 1, 0, { depth, isOver });
      void this.#dispatch();
    });
  }

  #holdingsOfCaller(): Holdings {
    this.#main ??= { places: new Map(), locks: new LockTable(), isSequential: false, depth: 0 };
    return this.#holdings.get(this.engine.stackOfCaller()) ?? this.#main;
  }

  async #dispatch(): Promise<void> {
    if (this.#isDispatching) return;
    this.#isDispatching = true;
    for (;;) {
      await microtasksDone();
      if (this.engine.settling > 0) {
        await new Promise((resolve) => setImmediate(resolve));
        continue;
      }
      const index = this.#waiters.findIndex(({ isOver }) => isOver());
      if (index < 0) break;
      this.#waiters.splice(index, 1);
    }
    this.#isDispatching = false;
  }

  #acquire(outer: Holdings, needs: Needs): { holdings: Holdings; thread: object | undefined; release(): void } {
    const { pool, locks, sequence, isSequential = false } = needs;
    const places = pool && this.#placesFor(pool, outer);
    const place = places?.take();
    const releaseLocks = locks?.length ? outer.locks.take(locks) : undefined;
    if (sequence && !this.#threads.has(sequence)) this.#threads.set(sequence, {});
    return {
      holdings: {
        places: pool ? new Map(outer.places).set(pool, new Places(1, place)) : outer.places,
        // The locks include those of all inner branches, which now only have to keep clear of each other.
        locks: releaseLocks ? new LockTable() : outer.locks,
        isSequential: isSequential || outer.isSequential,
        depth: outer.depth + 1,
      },
      thread: sequence ? this.#threads.get(sequence) : place,
      release() {
        if (place) places?.give(place);
        releaseLocks?.();
      },
    };
  }

  /** The place that an enclosing branch can lend, or else the places of the whole pool. */
  #placesFor(pool: Pool, outer: Holdings): Places {
    const lent = outer.places.get(pool);
    if (lent?.hasRoom) return lent;
    const places = this.#pools.get(pool) ?? new Places(pool.limit);
    this.#pools.set(pool, places);
    return places;
  }
}

/** Branches that one caller starts, and then waits for. */
export interface BranchGroup {
  isIdle(): boolean;
  hasRoom(pool: Pool | undefined): boolean;
  isFree(locks: readonly ResourceLock[]): boolean;
  /** Starts `work`, for which there must be room and whose locks must be free. */
  start(branch: number, needs: Needs, work: () => Promise<void>): void;
  /** Resolves once all have ended. It rejects if one did. */
  join(): Promise<void>;
}
