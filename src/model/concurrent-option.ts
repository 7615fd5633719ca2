import { type Concurrency, DEFAULT_CONCURRENCY, type Pool } from "./concurrency.ts";

/** `true`, the most that may run at a time, or `false` to run alone inside a concurrent suite. */
export type ConcurrentOption = boolean | number;

export const CONCURRENT_VALUES = "true, false, or a whole number from 1 up";

export function isConcurrentOption(value: unknown): value is ConcurrentOption {
  return typeof value === "boolean" || (Number.isInteger(value) && (value as number) >= 1);
}

/** The pool that an option asks for, where no suite gives it one. */
export function poolOf(option: ConcurrentOption | undefined): Pool | undefined {
  return option ? { limit: option === true ? DEFAULT_CONCURRENCY : option } : undefined;
}

/** What the `concurrent` option of a block or class means for everything directly inside it. */
export class ConcurrentSuite {
  readonly pool: Pool | undefined;
  /** Whether it is inside a concurrent suite, and has opted out. */
  readonly #isIsolated: boolean;
  /** The pools of the tests that ask for concurrency by themselves, by limit. */
  #shared: Map<number, Pool> | undefined;

  constructor(option: ConcurrentOption | undefined, outer?: ConcurrentSuite) {
    this.pool = option === undefined ? outer?.pool : (option === true && outer?.pool) || poolOf(option);
    this.#isIsolated = !this.pool && outer !== undefined && (outer.pool !== undefined || outer.#isIsolated);
  }

  /** How a test with this option runs beside its siblings, and the pool of its rows. */
  test(option: ConcurrentOption | undefined): Concurrency & { readonly rows?: Pool | undefined } {
    const { pool } = this;
    if (option === false || (option === undefined && !pool)) return this.#isIsolated || pool ? ISOLATED : SEQUENTIAL;
    if (pool) return { concurrent: pool, rows: typeof option === "number" ? poolOf(option) : pool };
    const own = poolOf(option) as Pool;
    this.#shared ??= new Map();
    const shared = this.#shared.get(own.limit) ?? own;
    this.#shared.set(own.limit, shared);
    return { concurrent: shared, rows: shared };
  }
}

const ISOLATED: Concurrency = { isolated: true };
const SEQUENTIAL: Concurrency = {};
