import { types } from "node:util";
import { pretty } from "../../equality/pretty.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { type Errors, NO_ERRORS } from "../../model/steps.ts";
import type { SupervisedCall } from "../../model/tree.ts";
import { after, now } from "../../platform/clock.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { type Control, type Runnable, Skipped } from "./runnable.ts";

// This code runs while a test's replacements for built-ins are in place, so it keeps the original.
const NativePromise = Promise;

/**
 * Without a time limit, Mocha waits for ever, so a test may depend on a timer or socket that keeps no process alive.
 * Such a test gets this many milliseconds before an empty event loop counts as a stall.
 */
const KEEP_ALIVE = 5000;

const OVERSPECIFIED =
  "Resolution method is overspecified: the function takes a done callback and also returns a promise. Use one of them.";
const ASYNC_ONLY = "async-only is set, but the test neither takes a done callback nor returns a promise.";

interface InvocationOptions {
  readonly asyncOnly: boolean;
  /** Takes an error that Mocha would not notice. */
  onIgnoredError(error: unknown): void;
}

/** One call of a test or hook. It ends when the function returns, its promise settles or it calls `done`. */
export class Invocation implements Control {
  readonly #startedAt = now();
  /** What the function itself ended with. */
  #ending: Errors | undefined;
  #resolveCall: (() => void) | undefined;
  #ignoresFurtherDone = false;
  #cancelKeepAlive: (() => void) | undefined;

  constructor(
    readonly runnable: Runnable,
    private readonly call: SupervisedCall,
    private readonly options: InvocationOptions,
  ) {}

  get isRunning(): boolean {
    return !this.#ending && !this.call.errors;
  }

  /** Returns the errors synchronously if it can, because Mocha runs no promise callback between a hook and its test. */
  start(): Errors | Promise<Errors> {
    const { runnable, call } = this;
    runnable.control = this;
    runnable.removeAllListeners("error").on("error", (error) => call.fail(error));
    runnable.ctx.runnable?.(runnable);
    const finished = call.run(() => {
      const result = this.#callFunction();
      if (this.#ending) return result;
      return new NativePromise<void>((resolve) => {
        this.#resolveCall = resolve;
      });
    });
    if (call.errors) return this.#finish(call.errors);
    this.#cancelKeepAlive = after(KEEP_ALIVE, () => {});
    return finished.then((errors) => this.#finish(errors));
  }

  limitTo(timeout: number): void {
    this.call.limitTo(timeout);
  }

  end(error?: unknown): void {
    if (error === undefined) this.#end(NO_ERRORS);
    else this.fail(error);
  }

  fail(error: unknown): void {
    this.#end(error instanceof Skipped ? NO_ERRORS : [error]);
  }

  #end(errors: Errors): void {
    if (!this.isRunning) return;
    this.#ending = errors;
    this.#resolveCall?.();
  }

  /** Returns what a synchronous function returned, so that the engine can refuse a generator. */
  #callFunction(): unknown {
    const { fn, ctx, async } = this.runnable;
    try {
      if (typeof fn !== "function")
        throw new UsageError(`${this.call.label} has no function. Pass one after the title.`);
      if (async) return this.#callWithDone();
      const result = fn.call(ctx);
      if (!isPromiseLike(result)) {
        this.end(this.options.asyncOnly ? new UsageError(ASYNC_ONLY) : undefined);
        return result;
      }
      result.then(
        () => this.end(),
        (error) => this.fail(error),
      );
    } catch (error) {
      this.#onThrown(error);
    }
    return undefined;
  }

  #callWithDone(): void {
    let returnedPromise = false;
    const result = this.runnable.fn?.call(this.runnable.ctx, (value) => {
      if (this.#ending) this.#reportSecondDone(value);
      else if (value) this.fail(value instanceof Error || types.isNativeError(value) ? value : notAnError(value));
      else this.end(returnedPromise ? new UsageError(OVERSPECIFIED) : undefined);
    });
    returnedPromise = isPromiseLike(result);
    // Mocha would ignore the rejection and report only a timeout.
    if (types.isPromise(result)) result.then(undefined, (error) => this.#onThrown(error));
  }

  #onThrown(error: unknown): void {
    if (this.isRunning) this.fail(error);
    else if (this.#ending?.length === 0 && !(error instanceof Skipped)) this.options.onIgnoredError(error);
    // A callback that was under way may still call `done`.
    this.#ignoresFurtherDone = true;
  }

  #reportSecondDone(value: unknown): void {
    if (this.#ignoresFurtherDone || this.runnable.isPending()) return;
    this.#ignoresFurtherDone = true;
    const message = `done() called multiple times in "${this.runnable.fullTitle()}". Call it once.`;
    this.call.fail(new UsageError(message, value ? { cause: value } : undefined));
  }

  #finish(ofCall: Errors): Errors {
    const { runnable } = this;
    this.#cancelKeepAlive?.();
    runnable.duration = Math.round(now() - this.#startedAt);
    const timeout = ofCall.find((error) => peek(error, "name") === "TestTimedOutError") as Error | undefined;
    runnable.timedOut = timeout !== undefined && !this.#ending;
    if (timeout && runnable.timedOut && runnable.async) timeout.message += ". It has not called done().";
    return this.#ending?.length ? [...this.#ending, ...ofCall] : ofCall;
  }
}

function notAnError(value: unknown): Error {
  return new Error(`done() invoked with non-Error: ${typeof value === "string" ? value : pretty(value)}`);
}
