import { peek, TestFailedError } from "../../model/errors.ts";

export interface Counterexample {
  readonly args: readonly unknown[];
  readonly originalArgs: readonly unknown[];
  readonly seed: number | bigint;
  readonly cause?: unknown;
}

/**
 * The error of a property check or a table check that failed. If the property threw an error, that is the `cause`.
 * @example
 * const error = intercept(PropertyCheckFailedError, () => check(ints, (n) => n < 100));
 * assertEquals([100], error.args);
 */
export class PropertyCheckFailedError extends TestFailedError {
  /** The smallest failing arguments, as they were before the property ran. The array is empty if the check gave up. */
  readonly args: readonly unknown[];
  /** The arguments that failed first. */
  readonly originalArgs: readonly unknown[];
  /** Pass this as the option `seed` to replay the check. It is 0 for a table. */
  readonly seed: number | bigint;

  constructor(message: string, { args, originalArgs, seed, ...details }: Counterexample) {
    const compared = peek(details.cause, "actual") !== undefined || peek(details.cause, "expected") !== undefined;
    const values = compared && { actual: peek(details.cause, "actual"), expected: peek(details.cause, "expected") };
    super(message, { ...details, ...values });
    this.args = args;
    this.originalArgs = originalArgs;
    this.seed = seed;
  }

  static {
    Object.defineProperty(PropertyCheckFailedError.prototype, "name", {
      value: "PropertyCheckFailedError",
      writable: true,
      configurable: true,
    });
  }
}
