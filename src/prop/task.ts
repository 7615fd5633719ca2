import { isPromiseLike } from "../util/guards.ts";

/**
 * Work that may have to wait. It yields each promise that it waits for, so the same code serves synchronous and
 * asynchronous properties.
 */
export type Task<T> = Generator<Promise<unknown>, T, unknown>;

/** Waits only if the value is a promise. The promise must not reject. */
export function* waitFor<T>(value: T | Promise<T>): Task<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

/** The value, or what it resolves to if it is a promise. A rejection is thrown. */
export function* settled(value: unknown): Task<unknown> {
  if (!isPromiseLike(value)) return value;
  const [result] = yield* waitFor(Promise.allSettled([value]));
  if (result.status === "rejected") throw result.reason;
  return result.value;
}

/** Runs a task to its end, and returns a promise only if it had to wait. */
export function runTask<T>(task: Task<T>): T | Promise<T> {
  const step = task.next();
  return step.done ? step.value : finish(task, step.value);
}

async function finish<T>(task: Task<T>, first: Promise<unknown>): Promise<T> {
  let step = task.next(await first);
  while (!step.done) step = task.next(await step.value);
  return step.value;
}
