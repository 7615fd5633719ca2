import { type Eventual, observe, requireBlock, runBlock } from "../../../assert/block.ts";
import { failure, type Message } from "../../../assert/checks.ts";
import { combinedFailure } from "../../../assert/failure-log.ts";
import { type Class, checkThrows } from "../../../assert/throws.ts";
import { asListItem, indented, reasonOf } from "../../../assert/wording.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import { mustAwait } from "../../../model/must-await.ts";
import { after, now } from "../../../platform/clock.ts";
import { counted } from "../../../util/counted.ts";
import { isPromiseLike } from "../../../util/guards.ts";

/** Returns the error that `block` throws, and fails if it throws nothing or something that is not a `type`. */
export function assertThrows<E, Result>(type: Class<E>, block: () => Result, message?: Message): Eventual<Result, E> {
  return checkThrows("assertThrows(…)", type, block, message);
}

/** Like `assertThrows`, but a subclass of `type` does not do. */
export function assertThrowsExactly<E, Result>(
  type: Class<E>,
  block: () => Result,
  message?: Message,
): Eventual<Result, E> {
  return checkThrows("assertThrowsExactly(…)", type, block, message, true);
}

/** Returns what `block` returns, and fails if it throws. */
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
 * Runs every block, one after another, and then fails with all that they threw.
 * @example
 * assertAll("name", () => assertEquals("Ada", first), () => assertEquals("Lovelace", last));
 */
export function assertAll<Blocks extends Block[]>(...blocks: Blocks): AllOf<Blocks[number]>;
export function assertAll<Blocks extends Block[]>(heading: string, ...blocks: Blocks): AllOf<Blocks[number]>;
export function assertAll<Each extends Block>(blocks: Iterable<Each>): AllOf<Each>;
export function assertAll<Each extends Block>(heading: string, blocks: Iterable<Each>): AllOf<Each>;
export function assertAll(...args: unknown[]): unknown {
  const heading = typeof args[0] === "string" ? (args.shift() as string).trim() : "";
  const [first] = args;
  const isList = args.length === 1 && typeof first === "object" && first !== null && Symbol.iterator in first;
  const blocks = (isList ? [...(first as Iterable<unknown>)] : args) as Block[];
  for (const block of blocks) requireBlock("assertAll(…)", block);
  const errors: unknown[] = [];
  const runFrom = (start: number): unknown => {
    for (let index = start; index < blocks.length; index++) {
      const pending = observe(
        blocks[index] as Block,
        () => {},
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

/** Returns what `block` returns, and fails afterwards if it took longer than `milliseconds`. */
export function assertTimeout<Result>(
  milliseconds: number,
  block: () => Result,
  message?: Message,
): Eventual<Result, Awaited<Result>> {
  return timed("assertTimeout(…)", milliseconds, block, message);
}

/** Like `assertTimeout`, but it stops waiting for an async block at the limit. */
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
