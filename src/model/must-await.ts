import { currentTest } from "./context.ts";
import { peek, UsageError } from "./errors.ts";

/** `await` calls `then` on a subclass of Promise, though not on a plain one. */
class WatchedPromise<T> extends Promise<T> {
  onUse: (() => void) | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise
  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onUse?.();
    return super.then(onValue, onError);
  }
}

/**
 * Every asynchronous assertion returns its promise through this, so that a test which forgets to await it fails.
 * `what` names the call: "eventually(…)".
 */
export function mustAwait<T>(what: string, promise: PromiseLike<T>): Promise<T> {
  const test = currentTest();
  if (!test) return Promise.resolve(promise);
  let details: ErrorOptions | undefined;
  const watched: WatchedPromise<T> = new WatchedPromise<T>((resolve, reject) => {
    Promise.resolve(promise).then(resolve, (cause) => {
      details = { cause };
      // `failUnlessDone` reports the missing `await`, so the rejection must not also be reported as unhandled. This
      // handler is added late, because V8 finds the line of the user's `await` only through promises with one handler.
      Promise.prototype.then.call(watched, undefined, () => {});
      reject(cause);
    });
  });
  // The error is made when the test ends, but must point at the line that lacks the `await`.
  const call = {};
  Error.captureStackTrace(call, mustAwait);
  watched.onUse = test.failUnlessDone(() => {
    const error = new UsageError(`${what} returned a promise that was not awaited. Put "await" before it.`, details);
    error.stack = String(peek(call, "stack")).replace(/.*/, () => `${error.name}: ${error.message}`);
    return error;
  });
  return watched;
}
