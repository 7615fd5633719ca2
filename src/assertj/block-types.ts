// The types of the chains that begin with a block, which may be async.
import type { Awaitable } from "./checks/promises.ts";
import type { Settings } from "./checks/settings.ts";
import type { ThrowableAssertAlternative } from "./types.ts";

/** An assertion on a block that returns `Result`. If the block is async, the chain must be awaited. */
export type After<Result, Assert> = 0 extends 1 & Result
  ? Assert
  : [Result] extends [never]
    ? Assert
    : [Result] extends [PromiseLike<unknown>]
      ? Awaitable<Assert>
      : Assert;

/** What `assertThatExceptionOfType` returns. */
export interface ThrowableTypeAssert<E> extends Settings<unknown> {
  /** Runs the block, checks what it throws or rejects with, and goes on with that. */
  isThrownBy<Result>(block: () => Result): After<Result, ThrowableAssertAlternative<E>>;
}

/** What `assertThatNoException` returns. */
export interface NotThrownAssert extends Settings<unknown> {
  /** Runs the block, and fails if it throws or rejects. */
  isThrownBy<Result>(block: () => Result): After<Result, unknown>;
}
