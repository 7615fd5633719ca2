import { type Eventual, requireBlock, runBlock } from "../../../assert/block.ts";
import { warnOfIgnoredResult } from "../../../assert/block-result.ts";
import type { Message } from "../../../assert/checks.ts";
import { TestCanceledError } from "../../../model/errors.ts";
import { requireBoolean } from "../../standard/require-boolean.ts";
import { messageIn, textOf } from "./arguments.ts";
import { type Condition, withCondition } from "./values.ts";

/**
 * Cancels the test unless the condition is `true`. A canceled test is reported as skipped, not as failed. The condition
 * may be a function. If that function is async, await the result.
 * @example
 * assumeTrue(typeof BigInt === "function", "needs BigInt");
 * assertThrows(TestAbortedException, () => assumeTrue(false));
 */
export function assumeTrue(condition: boolean | undefined, message?: Message): asserts condition;
/**
 * Cancels the test unless the condition is `true`. A canceled test is reported as skipped, not as failed. The condition
 * may be a function. If that function is async, await the result.
 */
export function assumeTrue<Result extends Condition>(
  condition: () => Result,
  message?: Message,
): Eventual<Result, void>;
export function assumeTrue(...args: unknown[]): unknown {
  return assume("assumeTrue", args, true);
}

/**
 * Cancels the test unless the condition is `false`. The condition may be a function. If that function is async, await
 * the result.
 */
export function assumeFalse(condition: boolean | undefined, message?: Message): void;
/**
 * Cancels the test unless the condition is `false`. The condition may be a function. If that function is async, await
 * the result.
 */
export function assumeFalse<Result extends Condition>(
  condition: () => Result,
  message?: Message,
): Eventual<Result, void>;
export function assumeFalse(...args: unknown[]): unknown {
  return assume("assumeFalse", args, false);
}

/** Runs `block` only if the condition holds. The test goes on either way. If the block is async, await the result. */
export function assumingThat<Result>(
  condition: boolean | undefined | (() => boolean),
  block: () => Result,
): Eventual<Result, void> | undefined {
  const what = "assumingThat(…)";
  requireBlock(what, block);
  if (!requireBoolean("assumingThat", typeof condition === "function" ? condition() : condition)) return undefined;
  return runBlock<Result, void>(
    what,
    block,
    (result) => warnOfIgnoredResult(what, block, result),
    (error) => {
      throw error;
    },
  );
}

/** Cancels the test, which is then reported as skipped. */
export function abort(message?: Message): never {
  throw new TestCanceledError(textOf(message) ?? "abort() was called");
}

function assume(name: string, args: readonly unknown[], wanted: boolean): unknown {
  const message = messageIn(name, args, "condition");
  return withCondition(name, args[0], (value) => {
    if (requireBoolean(name, value) !== wanted)
      abort(`Assumption failed: ${textOf(message) || `assumption is not ${wanted}`}`);
  });
}
