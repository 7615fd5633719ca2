import { andThen, observe, requireBlock } from "../../assert/block.ts";
import { isFailure } from "../../assert/failure-log.ts";
import { warn } from "../../assert/slips.ts";
import { type Class, describeNoThrow } from "../../assert/throws.ts";
import { TestFailedError } from "../../model/errors.ts";
import { CodeChecks, causeOf, rootCauseOf, suppressedBy } from "../checks/errors.ts";
import { InstanceChecks } from "../checks/instances.ts";
import { settlementOf, timeoutOf, wrongSettlement } from "../checks/promises.ts";
import type { ChainState } from "../core/state.ts";
import type { Type } from "../java/classes.ts";
import { isNull } from "../java/properties.ts";
import { stringOf } from "../java/text.ts";
import { InstanceOfAssertFactory } from "../values/factory.ts";
import type { Unit } from "../values/offset.ts";
import { type Factory, Navigation } from "./navigation.ts";

/** Runs a block, and goes on with what it throws or rejects with, or else with null. A cancellation goes through. */
export function thrownBy(what: string, block: () => unknown, state: ChainState): ChainState | Promise<ChainState> {
  requireBlock(what, block);
  return observe(
    block,
    () => state.next(null),
    (error) => {
      if (!isFailure(error)) throw error;
      return Object.assign(state.next(error), { wasThrown: true });
    },
  );
}

export function requireThrown(state: ChainState, type?: Type): ChainState {
  if (!state.wasThrown) {
    if (!type) throw new TestFailedError("Expected the code to throw, but no exception was thrown");
    throw new TestFailedError(describeNoThrow(type as Class), { actual: undefined, expected: type, relation: null });
  }
  if (type) new InstanceChecks(state).isInstanceOf(type);
  return state;
}

/** Follows `assertThatExceptionOfType` and `assertThatNoException`. */
export class BlockNavigation extends Navigation<unknown> {
  isThrownBy(block: () => unknown): unknown {
    const { awaitedType } = this.state;
    return andThen(thrownBy("isThrownBy(…)", block, this.state), (next) => {
      if (awaitedType) return requireThrown(next, awaitedType);
      new CodeChecks(next).doesNotThrowAnyException();
      return next;
    });
  }
}

/** Each of these asserts that there is a cause. */
export class CauseNavigation extends Navigation<Error> {
  cause(): unknown {
    return this.#to(causeOf(this.value), "cause");
  }

  rootCause(): unknown {
    return this.#to(rootCauseOf(this.value), "root cause");
  }

  #to(cause: unknown, label: string): unknown {
    return this.ensure(!isNull(cause), "had no cause").to(cause, label);
  }
}

export class ErrorNavigation extends Navigation<Error> {
  message(): unknown {
    return this.to(this.value.message, "message");
  }

  suppressedExceptions(): ChainState {
    return this.withReturn(suppressedBy(this.value), "suppressed errors");
  }
}

/** Java's future wraps its error, so a test goes from the wrapper to the error with `havingCause`. */
class ExecutionException extends Error {
  override name = "ExecutionException";
}

class TimeoutException extends Error {
  override name = "TimeoutException";
}

export class PromiseNavigation extends Navigation<PromiseLike<unknown>> {
  async succeedsWithin(timeout: number, second?: Unit | Factory, third?: Factory): Promise<unknown> {
    const [unit, factory] = second instanceof InstanceOfAssertFactory ? [undefined, second] : [second, third];
    const found = await settlementOf(this.value, timeoutOf(timeout, unit));
    if (found.status !== "fulfilled") throw wrongSettlement("to resolve", found);
    return this.to(found.result, undefined, factory);
  }

  async failsWithin(timeout: number, unit?: Unit): Promise<ChainState> {
    const found = await settlementOf(this.value, timeoutOf(timeout, unit));
    if (found.status === "fulfilled") throw wrongSettlement("to be rejected", found);
    if (found.status === "rejected") return this.#failedWith(found.result);
    warn(
      "failsWithin(…) passed only because the promise was still pending. To require a rejection, use completesExceptionallyWithin(…).",
    );
    return this.state.next(new TimeoutException(`The promise was still pending after ${found.waited} ms`));
  }

  async completesExceptionallyWithin(timeout: number, unit?: Unit): Promise<ChainState> {
    return this.#failedWith(await this.#rejection(timeoutOf(timeout, unit)));
  }

  async hasFailedWithThrowableThat(): Promise<unknown> {
    return this.to(await this.#rejection(0));
  }

  async #rejection(timeout: number): Promise<unknown> {
    const found = await settlementOf(this.value, timeout);
    if (found.status !== "rejected") throw wrongSettlement("to be rejected", found);
    return found.result;
  }

  #failedWith(cause: unknown): ChainState {
    return this.state.next(new ExecutionException(stringOf(cause), { cause }));
  }
}

/** Follows `failsWithin`. */
export class FailureNavigation extends Navigation<Error> {
  /** A class that is not the wrapper's is looked for in the rejection itself, which is what JavaScript code sees. */
  withThrowableOfType(type: Type): ChainState {
    const { value } = this;
    const isWrapper = value instanceof ExecutionException || value instanceof TimeoutException;
    if (isWrapper && type?.name === value.name) return this.state;
    const next = value instanceof ExecutionException ? this.state.next(value.cause) : this.state;
    new InstanceChecks(next).isInstanceOf(type);
    return next;
  }

  withThrowableThat(): ChainState {
    return this.state;
  }
}
