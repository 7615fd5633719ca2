import { currentTest } from "../model/context.ts";
import { isAssertionFailure, outcomeOfError, peek, TestFailedError } from "../model/errors.ts";
import { type Eventual, runBlock } from "./block.ts";

/** Anything but a cancellation or `pending()`, for logs that keep unexpected errors too. */
export function isFailure(thrown: unknown): boolean {
  return outcomeOfError(thrown) === "failed";
}

/** A failure that quotes another, and so takes its `actual` and `expected`. */
export function failureCausedBy(message: string, cause: unknown): TestFailedError {
  return new TestFailedError(message, { cause, actual: peek(cause, "actual"), expected: peek(cause, "expected") });
}

/** One failure that stands for several. `errors` holds them all, and the first is its cause. */
export function combinedFailure(message: string, errors: readonly unknown[]): TestFailedError {
  const error = failureCausedBy(message, errors[0]);
  return Object.defineProperty(error, "errors", { value: errors, configurable: true, writable: true });
}

/** Failures kept for later: the core of every soft assertion. Those that are never reported still fail the test. */
export class FailureLog {
  readonly #describe: (errors: readonly unknown[]) => string;
  #errors: unknown[] = [];
  #markDone: (() => void) | undefined;

  /** `describe` words the one failure that reports the errors. */
  constructor(describe: (errors: readonly unknown[]) => string) {
    this.#describe = describe;
  }

  add(error: unknown): void {
    this.#errors.push(error);
    this.#markDone ??= currentTest()?.failUnlessDone(() => {
      this.#markDone = undefined;
      return this.#combine(this.take(), "\nThese failures were recorded but never reported.");
    });
  }

  /** Runs `block` and records what it throws, if the log `keeps` that; anything else is thrown on. */
  attempt<Result>(what: string, block: () => Result, keeps = isAssertionFailure): Eventual<Result, void> {
    return runBlock(
      what,
      block,
      () => {},
      (error) => {
        if (!keeps(error)) throw error;
        this.add(error);
      },
    );
  }

  /** Empties the log. Reporting the errors is now up to the caller. */
  take(): unknown[] {
    const errors = this.#errors;
    this.#errors = [];
    this.#markDone?.();
    this.#markDone = undefined;
    return errors;
  }

  /** Empties the log, and throws one failure for all that it held. */
  report(): void {
    if (this.#errors.length > 0) throw this.#combine(this.take(), "");
  }

  #combine(errors: readonly unknown[], note: string): TestFailedError {
    return combinedFailure(this.#describe(errors) + note, errors);
  }
}
