import { currentTest } from "../model/context.ts";
import { isAssertionFailure, outcomeOfError, peek, TestFailedError } from "../model/errors.ts";
import { type Eventual, runBlock } from "./block.ts";

/** Whether the error fails a test. Every error does, except a cancellation and `pending()`. */
export function isFailure(thrown: unknown): boolean {
  return outcomeOfError(thrown) === "failed";
}

/** Makes a failure that quotes another, and copies its `actual` and `expected`. */
export function failureCausedBy(message: string, cause: unknown): TestFailedError {
  return new TestFailedError(message, {
    cause,
    actual: peek(cause, "actual"),
    expected: peek(cause, "expected"),
    relation: null,
  });
}

/** Makes one failure that stands for several. Its `errors` holds them all, and the first is its cause. */
export function combinedFailure(message: string, errors: readonly unknown[]): TestFailedError {
  const error = failureCausedBy(message, errors[0]);
  return Object.defineProperty(error, "errors", { value: errors, configurable: true, writable: true });
}

/** Records failures for later, as every soft assertion does. Failures that are never reported still fail the test. */
export class FailureLog {
  readonly #describe: (errors: readonly unknown[]) => string;
  #errors: unknown[] = [];
  #markDone: (() => void) | undefined;

  /** `describe` writes the message of the one failure that reports all the errors. */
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

  /** Runs `block`. It records an error that `keeps` accepts, and rethrows any other. */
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

  /** Empties the log and returns its errors. The caller must report them. */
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
