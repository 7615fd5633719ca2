import { TestCanceledError } from "../../model/errors.ts";

/**
 * Throw this to skip the running test. If a hook throws it, specular skips what a failure of that hook would skip, but
 * the run does not fail.
 * @example
 * export class PrinterTest {
 *   \@Test prints() { throw new SkipException("No printer is connected"); }
 *   \@Test formats() { assertEquals("page".toUpperCase(), "PAGE"); }
 * }
 */
export class SkipException extends TestCanceledError {
  constructor(message?: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
  }
}

Object.defineProperty(SkipException.prototype, "name", { value: "SkipException", writable: true, configurable: true });
