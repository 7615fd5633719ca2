// Runs the blocks that `satisfies` and its relatives are given.
import { observe, requireBlock } from "../../assert/block.ts";
import { warnOfIgnoredResult } from "../../assert/block-result.ts";
import { failureCausedBy } from "../../assert/failure-log.ts";
import { asListItem, reasonOf, withDetails } from "../../assert/wording.ts";
import { SMALL_SIZE } from "../../matchers/results.ts";
import { isAssertionFailure, type TestFailedError } from "../../model/errors.ts";

/** A block of assertions on a value. If it is async, the chain must be awaited. */
export type Consumer<T> = (value: T) => unknown;

/** The failure of a block, or `undefined` if it passed. */
export type Outcome = object | undefined;

export function requireConsumers(blocks: readonly unknown[]): void {
  for (const block of blocks) requireBlock("This assertion", block);
}

/** As in Java, only a failed assertion counts as the block's answer. Any other error goes through. `source` is the user's block, if `block` wraps it. */
export function attempt<T>(block: Consumer<T>, value: T, source: object = block): Outcome | Promise<Outcome> {
  return observe<Outcome>(
    () => block(value),
    (result) => void warnOfIgnoredResult("this assertion", source, result),
    (error) => {
      if (!isAssertionFailure(error)) throw error;
      return error as object;
    },
  );
}

/** Stays synchronous unless a block was async. */
export function gathered<V>(results: (V | Promise<V>)[]): V[] | Promise<V[]> {
  return results.some((result) => result instanceof Promise) ? Promise.all(results) : (results as V[]);
}

/** Attempts one item after another until a block passes. */
export function untilPassed<T>(
  items: readonly T[],
  run: (item: T) => Outcome | Promise<Outcome>,
  outcomes: Outcome[] = [],
): Outcome[] | Promise<Outcome[]> {
  while (outcomes.length < items.length && (outcomes.length === 0 || outcomes.at(-1))) {
    const outcome = run(items[outcomes.length] as T);
    if (outcome instanceof Promise) return outcome.then((settled) => untilPassed(items, run, [...outcomes, settled]));
    outcomes.push(outcome);
  }
  return outcomes;
}

/** Makes a failure that lists the blocks' failures under `sentence`. It takes its actual and expected from the first. */
export function failureListing(sentence: string, outcomes: readonly Outcome[], noun: string): TestFailedError {
  const failed = [...outcomes.entries()].filter(([, error]) => error);
  const lines = failed
    .slice(0, 2 * SMALL_SIZE)
    .map(([index, error]) => asListItem(`${noun} ${index}: ${reasonOf(error)}`, ""));
  if (failed.length > lines.length) lines.push(`and ${failed.length - lines.length} more`);
  return failureCausedBy(withDetails(sentence, lines.join("\n")), failed[0]?.[1]);
}
