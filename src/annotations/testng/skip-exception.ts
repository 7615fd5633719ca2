import { TestCanceledError } from "../../model/errors.ts";

/** Skips the running test. Thrown by a hook, it skips whatever a failure of that hook would. */
export class SkipException extends TestCanceledError {
  constructor(message?: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
  }
}

Object.defineProperty(SkipException.prototype, "name", { value: "SkipException", writable: true, configurable: true });
