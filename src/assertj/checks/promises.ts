import { TIMED_OUT, waitAtMost } from "../../assert/eventually.ts";
import { reasonOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { peek, TestFailedError, UsageError } from "../../model/errors.ts";
import { Checks } from "../core/checks.ts";
import type { Predicate } from "../values/condition.ts";
import { millisecondsIn, type Unit } from "../values/offset.ts";
import { ObjectChecks } from "./objects.ts";

/** How far a promise has come. One that is rejected with an `AbortError` counts as cancelled. */
export interface Settlement {
  readonly status: "pending" | "fulfilled" | "rejected";
  readonly result: unknown;
  readonly waited: number;
}

/** With no time to wait, the event loop still turns once, so that a promise with nothing left to wait for settles. */
export async function settlementOf(promise: PromiseLike<unknown>, waited = 0): Promise<Settlement> {
  const settled = Promise.resolve(promise).then(
    (result): Settlement => ({ status: "fulfilled", result, waited }),
    (result): Settlement => ({ status: "rejected", result, waited }),
  );
  const first = await waitAtMost(waited, currentTest()?.signal, settled);
  return first === TIMED_OUT ? { status: "pending", result: undefined, waited } : first;
}

export function timeoutOf(timeout: number, unit?: Unit): number {
  if (typeof timeout === "number" && timeout >= 0) return timeout * millisecondsIn(unit);
  throw new UsageError(`A timeout must be 0 or more milliseconds, but got ${pretty(timeout)}.`);
}

export function wrongSettlement(wanted: string, { status, result, waited }: Settlement): TestFailedError {
  const start = `Expected the promise ${wanted}, but it`;
  if (status === "fulfilled") return new TestFailedError(`${start} resolved to ${pretty(result)}`, { actual: result });
  if (status === "rejected")
    return new TestFailedError(`${start} was rejected: ${reasonOf(result)}`, { actual: result, cause: result });
  if (waited > 0) return new TestFailedError(`${start} was still pending after ${waited} ms`);
  return new TestFailedError(`${start} was still pending. To wait for it, use succeedsWithin(…) or failsWithin(…).`);
}

const isCancelled = ({ status, result }: Settlement): boolean =>
  status === "rejected" && ["AbortError", "CancellationException"].includes(peek(result, "name") as string);

/** What a check that has to wait returns. The chain goes on as before, and must be awaited. */
export type Awaitable<Assert> = Assert & PromiseLike<Assert>;

/** The checks of a promise, which stands for a `CompletableFuture`. As in Java, they do not wait for it. */
export class PromiseChecks<V> extends Checks<PromiseLike<V>> {
  /** The promise has settled. */
  isDone(): Awaitable<this> {
    return this.#is("to be settled", ({ status }) => status !== "pending");
  }

  /** The promise is pending. */
  isNotDone(): Awaitable<this> {
    return this.#is("to be pending", ({ status }) => status === "pending");
  }

  /** The promise has resolved. */
  isCompleted(): Awaitable<this> {
    return this.#is("to be resolved", ({ status }) => status === "fulfilled");
  }

  /** The promise is pending or was rejected. */
  isNotCompleted(): Awaitable<this> {
    return this.#is("not to be resolved", ({ status }) => status !== "fulfilled");
  }

  /** The promise was rejected. */
  isCompletedExceptionally(): Awaitable<this> {
    return this.#is("to be rejected", ({ status }) => status === "rejected");
  }

  /** The promise is pending or has resolved. */
  isNotCompletedExceptionally(): Awaitable<this> {
    return this.#is("not to be rejected", ({ status }) => status !== "rejected");
  }

  /** The promise was rejected with an `AbortError`. */
  isCancelled(): Awaitable<this> {
    return this.#is("to be aborted", isCancelled);
  }

  /** The opposite of `isCancelled`. */
  isNotCancelled(): Awaitable<this> {
    return this.#is("not to be aborted", (found) => !isCancelled(found));
  }

  /** The promise was rejected, and not with an `AbortError`. */
  hasFailed(): Awaitable<this> {
    return this.#is("to have failed", (found) => found.status === "rejected" && !isCancelled(found));
  }

  /** The opposite of `hasFailed`. */
  hasNotFailed(): Awaitable<this> {
    return this.#is("not to have failed", (found) => found.status !== "rejected" || isCancelled(found));
  }

  /** The promise has resolved to a value that equals this one. */
  isCompletedWithValue(expected: V | null): Awaitable<this> {
    return this.#resolved(0, (value) => value.isEqualTo(expected));
  }

  /** The promise has resolved to a value for which the predicate holds. */
  isCompletedWithValueMatching(predicate: Predicate<V>, description?: string): Awaitable<this> {
    return this.#resolved(0, (value) => value.matches(predicate, description));
  }

  /** The promise resolves, within this many milliseconds, to a value for which the predicate holds. */
  isCompletedWithValueMatchingWithin(predicate: Predicate<V>, timeout: number): Awaitable<this> {
    return this.#resolved(timeoutOf(timeout), (value) => value.matches(predicate));
  }

  #resolved(timeout: number, check: (value: ObjectChecks<V>) => unknown): Awaitable<this> {
    return this.once(settlementOf(this.value, timeout), (found) => {
      if (found.status !== "fulfilled") throw wrongSettlement("to be resolved", found);
      check(new ObjectChecks(this.state.next(found.result)));
    }) as Awaitable<this>;
  }

  #is(wanted: string, holds: (found: Settlement) => boolean): Awaitable<this> {
    return this.once(settlementOf(this.value), (found) => {
      if (!holds(found)) throw wrongSettlement(wanted, found);
    }) as Awaitable<this>;
  }
}
