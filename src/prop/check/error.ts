import { peek, TestFailedError } from "../../model/errors.ts";

export interface Counterexample {
  readonly args: readonly unknown[];
  readonly originalArgs: readonly unknown[];
  readonly seed: number | bigint;
  readonly cause?: unknown;
}

/** A property or a table did not hold. `cause` is what the property threw, if it did not return `false`. */
export class PropertyCheckFailedError extends TestFailedError {
  /** The smallest failing arguments, as they were before the property ran. Empty when the check gave up. */
  readonly args: readonly unknown[];
  /** The arguments that failed first. */
  readonly originalArgs: readonly unknown[];
  /** As the option `seed`, this replays the check. It is 0 for a table. */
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
