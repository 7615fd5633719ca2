import { isPromiseLike } from "./guards.ts";

/** Calls `cleanUp` once `action` has returned or thrown. If it returns a promise, that is once the promise settles. */
export function withCleanUp<T>(action: () => T, cleanUp: () => void): T {
  let result: T | undefined;
  try {
    result = action();
    return isPromiseLike(result) ? (Promise.resolve(result).finally(cleanUp) as T) : result;
  } finally {
    if (!isPromiseLike(result)) cleanUp();
  }
}
