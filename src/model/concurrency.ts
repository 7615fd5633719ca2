/** How many tests overlap when a suite asks for concurrency and names no limit. */
export const DEFAULT_CONCURRENCY = 10;

/**
 * A limit on how many tests and rows run at a time. Everything that is given the same object shares the limit.
 * A node passes its own place in the pool on to what runs below it, so scopes use none of it up.
 */
export interface Pool {
  readonly limit: number;
}

/** Keeps nodes that use the same resource from overlapping, unless all of them only read it. */
export interface ResourceLock {
  readonly key: unknown;
  readonly mode: "read" | "write";
}

/** What a node says about running at the same time as others. Nothing here is inherited. */
export interface Concurrency {
  /**
   * Lets the node overlap with the siblings next to it that have the same pool. Any other sibling waits for them, and
   * they wait for it.
   */
  readonly concurrent?: Pool | undefined;
  /**
   * Held from the node's set-up to its tear-down. A scope with locks takes those of its descendants at the same time,
   * so there is no deadlock. Below a node with a "write" lock, nothing overlaps.
   */
  readonly locks?: readonly ResourceLock[] | undefined;
  /** Nodes with the same object run one after another. Unlike a lock, it leaves their rows free to overlap. */
  readonly sequence?: object | undefined;
  /** Nothing else in the worker runs while this node does, and nothing below it overlaps. */
  readonly isolated?: boolean | undefined;
}

/** Runs pieces of one test, such as its rows, at the same time. Their cases are reported in the order of `start`. */
export interface Overlap {
  /** Waits for a place in the pool, and resolves once `work` has started. Await it before the next call. */
  start(work: () => unknown): Promise<void>;
  /** Resolves once all the work has ended. It rejects if some did. */
  join(): Promise<void>;
}
