import { isAssertionFailure, TestFailedError } from "../model/errors.ts";
import { type Eventual, observe, requireBlock, runBlock } from "./block.ts";
import { FailureLog } from "./failure-log.ts";
import { siteOf } from "./failure-site.ts";
import { asListItem, reasonOf } from "./wording.ts";

function lineOf(error: unknown): string {
  const site = siteOf(error);
  return asListItem(reasonOf(error), site ? ` (in Checkpoint) at ${site}` : " (in Checkpoint)");
}

function failOnFalse(result: unknown): void {
  if (result === false) throw new TestFailedError("The block returned false");
}

function rethrow(error: unknown): never {
  throw error;
}

/**
 * Lets a test go on after a failed assertion, and reports every failure together.
 * @example
 * const cp = new Checkpoint();
 * cp.check(() => assertEquals(2, 1 + 1));
 * cp.reportAll();
 */
export class Checkpoint {
  readonly #log = new FailureLog((errors) => errors.map(lineOf).join("\n"));

  /** Runs `block` now. A failed assertion or `false` is kept for later, and any other error is thrown at once. */
  check<Result>(block: () => Result): Eventual<Result, void> {
    requireBlock("check(…)", block);
    return this.#log.attempt("check(…)", () => observe(block, failOnFalse, rethrow) as Result);
  }

  /** Throws one failure that lists those kept since the last report, if there are any. */
  reportAll(): void {
    this.#log.report();
  }
}

/** Runs `block` with a new checkpoint, and reports its failures when the block ends. */
export function withCheckpoint<Result>(block: (checkpoint: Checkpoint) => Result): Eventual<Result, void> {
  requireBlock("withCheckpoint(…)", block);
  const checkpoint = new Checkpoint();
  return runBlock(
    "withCheckpoint(…)",
    () => block(checkpoint),
    () => checkpoint.reportAll(),
    (error) => {
      // After any other error the log is still owed, so the runner reports both.
      if (!isAssertionFailure(error)) throw error;
      checkpoint.check(() => {
        throw error;
      });
      checkpoint.reportAll();
    },
  );
}
