import { isAssertionFailure, TestFailedError } from "../model/errors.ts";
import { type Eventual, observe, requireBlock, rethrow, runBlock } from "./block.ts";
import { blockHolds, warnOfIgnoredResult } from "./block-result.ts";
import { FailureLog } from "./failure-log.ts";
import { siteOf } from "./failure-site.ts";
import { asListItem, reasonOf } from "./wording.ts";

function lineOf(error: unknown): string {
  const site = siteOf(error);
  return asListItem(reasonOf(error), site ? ` (in Checkpoint) at ${site}` : " (in Checkpoint)");
}

/**
 * Lets a test go on after a failed assertion, and reports all the failures together.
 * @example
 * const checkpoint = new Checkpoint();
 * checkpoint.check(() => assertEquals(3, 1 + 1));
 * checkpoint.check(() => assertEquals(5, 2 + 2));
 * const error = intercept(TestFailedError, () => checkpoint.reportAll());
 * expect(error.message).should(include("2 did not equal 3").and(include("4 did not equal 5")));
 */
export class Checkpoint {
  readonly #log = new FailureLog((errors) => errors.map(lineOf).join("\n"));

  /**
   * Runs `block` now. It records a failed assertion or a result of `false` for later, and throws any other error at
   * once.
   */
  check<Result>(block: () => Result): Eventual<Result, void> {
    requireBlock("check(…)", block);
    const failOnFalse = (result: unknown): void => {
      if (!blockHolds("check(…)", block, result)) throw new TestFailedError("The block returned false");
    };
    return this.#log.attempt("check(…)", () => observe(block, failOnFalse, rethrow) as Result);
  }

  /** Throws one failure that lists those recorded since the last report, if there are any. */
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
    (result) => {
      warnOfIgnoredResult("withCheckpoint(…)", block, result);
      checkpoint.reportAll();
    },
    (error) => {
      // After any other error the log stays unreported, so the runner reports both the error and the log.
      if (!isAssertionFailure(error)) throw error;
      checkpoint.check(() => rethrow(error));
      checkpoint.reportAll();
    },
  );
}
