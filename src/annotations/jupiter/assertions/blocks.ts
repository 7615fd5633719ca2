import { type Eventual, observe, requireBlock, runBlock } from "../../../assert/block.ts";
import { warnOfIgnoredResult } from "../../../assert/block-result.ts";
import { failure, type Message } from "../../../assert/checks.ts";
import { combinedFailure } from "../../../assert/failure-log.ts";
import { warnOfEmpty } from "../../../assert/slips.ts";
import { type Class, checkThrows } from "../../../assert/throws.ts";
import { asListItem, indented, reasonOf } from "../../../assert/wording.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import { mustAwait } from "../../../model/must-await.ts";
import { after, now } from "../../../platform/clock.ts";
import { counted } from "../../../util/counted.ts";
import { isPromiseLike } from "../../../util/guards.ts";

/**
 * Fails unless `block` throws an instance of `type`, and returns that error. If the block is async, await the result.
 * @example
 * const error = assertThrows(SyntaxError, () => BigInt("seven"));
 * assertTrue(error.message.includes("seven"));
 * await assertThrows(RangeError, async () => new Array(-1));
 */
export function assertThrows<E, Result>(type: Class<E>, block: () => Result, message?: Message): Eventual<Result, E> {
  return checkThrows("assertThrows(…)", type, block, message);
}

/** Works like `assertThrows`, but fails if the error's class is a subclass of `type`. */
export function assertThrowsExactly<E, Result>(
  type: Class<E>,
  block: () => Result,
  message?: Message,
): Eventual<Result, E> {
  return checkThrows("assertThrowsExactly(…)", type, block, message, true);
}

/** Fails if `block` throws, and otherwise returns its result. If the block is async, await the result. */
export function assertDoesNotThrow<Result>(block: () => Result, message?: Message): Eventual<Result, Awaited<Result>> {
  return runBlock(
    "assertDoesNotThrow(…)",
    block,
    (value) => value as Awaited<Result>,
    (cause) => {
      throw failure(message, `Expected no exception, but ${reasonOf(cause)}`, { cause });
    },
  );
}

type Block = () => unknown;
/** A promise if any of the blocks returns one. */
type AllOf<Each extends Block> = [Extract<Eventual<ReturnType<Each>, void>, Promise<void>>] extends [never]
  ? undefined
  : Promise<void>;

/**
 * Runs every block, one after another, and then fails with all the errors that they threw. If any block is async, await
 * the result.
 * @example
 * const person = { first: "Ada", last: "Lovelace" };
 * assertAll("name", () => assertEquals("Ada", person.first), () => assertEquals("Lovelace", person.last));
 */
export function assertAll<Blocks extends Block[]>(...blocks: Blocks): AllOf<Blocks[number]>;
/**
 * Runs every block, one after another, and then fails with all the errors that they threw. If any block is async, await
 * the result.
 */
export function assertAll<Blocks extends Block[]>(heading: string, ...blocks: Blocks): AllOf<Blocks[number]>;
/**
 * Runs every block, one after another, and then fails with all the errors that they threw. If any block is async, await
 * the result.
 */
export function assertAll<Each extends Block>(blocks: Iterable<Each>): AllOf<Each>;
/**
 * Runs every block, one after another, and then fails with all the errors that they threw. If any block is async, await
 * the result.
 */
export function assertAll<Each extends Block>(heading: string, blocks: Iterable<Each>): AllOf<Each>;
export function assertAll(...args: unknown[]): unknown {
  const heading = typeof args[0] === "string" ? (args.shift() as string).trim() : "";
  const [first] = args;
  const isList = args.length === 1 && typeof first === "object" && first !== null && Symbol.iterator in first;
  const blocks = (isList ? [...(first as Iterable<unknown>)] : args) as Block[];
  for (const block of blocks) requireBlock("assertAll(…)", block);
  if (blocks.length === 0) warnOfEmpty("assertAll(…) was given no blocks");
  const errors: unknown[] = [];
  const runFrom = (start: number): unknown => {
    for (let index = start; index < blocks.length; index++) {
      const block = blocks[index] as Block;
      const pending = observe(
        block,
        (result) => warnOfIgnoredResult("assertAll(…)", block, result),
        (error) => void errors.push(error),
      );
      if (pending instanceof Promise) return pending.then(() => runFrom(index + 1));
    }
    if (errors.length === 0) return undefined;
    const lines = errors.map((error) => indented(asListItem(reasonOf(error), "")));
    const summary = `${heading || "Multiple Failures"} (${counted(errors.length, "failure")})`;
    throw combinedFailure([summary, ...lines].join("\n"), errors);
  };
  const result = runFrom(0);
  return result instanceof Promise ? mustAwait("assertAll(…)", result) : result;
}

function timed<Result>(
  what: string,
  limit: number,
  block: () => Result,
  message: Message,
): Eventual<Result, Awaited<Result>> {
  if (typeof limit !== "number" || !(limit >= 0)) {
    throw new UsageError(`${what} needs a number of milliseconds first, but got ${pretty(limit)}.`);
  }
  const start = now();
  const inTime = (value: unknown) => {
    const excess = now() - start - limit;
    if (excess > 0) throw failure(message, `Execution exceeded the timeout of ${limit} ms by ${Math.ceil(excess)} ms`);
    return value as Awaited<Result>;
  };
  return runBlock(what, block, inTime, (error) => {
    throw error;
  });
}

/**
 * Runs `block` to its end and returns its result, but fails if it took too long. The limit is a number of milliseconds,
 * not a `Duration`. If the block is async, await the result.
 */
export function assertTimeout<Result>(
  milliseconds: number,
  block: () => Result,
  message?: Message,
): Eventual<Result, Awaited<Result>> {
  return timed("assertTimeout(…)", milliseconds, block, message);
}

/**
 * Works like `assertTimeout`, but stops waiting for an async block at the limit. Unlike in Java, it cannot interrupt a
 * synchronous block.
 */
export function assertTimeoutPreemptively<Result>(
  milliseconds: number,
  block: () => Result,
  message?: Message,
): Eventual<Result, Awaited<Result>> {
  const what = "assertTimeoutPreemptively(…)";
  requireBlock(what, block);
  const raced = () => {
    const deadline = now() + milliseconds;
    const result = block();
    if (!isPromiseLike(result)) return result;
    let cancel = () => {};
    const expiry = new Promise<void>((resolve) => {
      cancel = after(Math.max(0, deadline - now()), resolve);
    }).then(() => {
      throw failure(message, `Execution timed out after ${milliseconds} ms`);
    });
    return Promise.race([result, expiry]).finally(cancel);
  };
  return timed(what, milliseconds, raced as () => Result, message);
}
