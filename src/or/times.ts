import { pretty } from "../equality/pretty.ts";
import { isPromiseLike } from "../util/guards.ts";
import { checkFunction } from "./arguments.ts";

/**
 * Runs a block `count` times, one after another. For an async block it returns a promise, unless `count` is 0.
 * @example
 * const seen: number[] = [];
 * times(3, (index) => seen.push(index));
 * assertEquals([0, 1, 2], seen);
 */
export function times(count: number, block: (index: number) => PromiseLike<unknown>): Promise<void> | undefined;
export function times(count: number, block: (index: number) => unknown): void;
export function times(count: number, block: (index: number) => unknown): Promise<void> | undefined {
  if (!Number.isSafeInteger(count) || count < 0)
    throw new RangeError(`times() needs a whole number that is zero or more, but got ${pretty(count)}.`);
  if (block === undefined)
    throw new TypeError('times() needs a block to run. To verify a mock, import times from "specular/mock".');
  checkFunction("times()", block);
  for (let index = 0; index < count; index++) {
    const result = block(index);
    if (isPromiseLike(result)) return finish(result, index + 1, count, block);
  }
  return undefined;
}

async function finish(pending: unknown, from: number, count: number, block: (index: number) => unknown): Promise<void> {
  await pending;
  for (let index = from; index < count; index++) await block(index);
}
