import { outcomeOfError, TestCanceledError, TestFailedError, TestPendingError } from "../model/errors.ts";
import { type Errors, NO_ERRORS, outcomeOf } from "../model/steps.ts";

declare const FIXTURE: unique symbol;

/**
 * How a test ended, as a fixture sees it. Return it, or another in its place.
 * `Value` is the type that the test was given, from which `withFixture` types the suite's tests.
 */
export class Outcome<Value = unknown> {
  declare readonly [FIXTURE]?: Value;
  readonly kind: "succeeded" | "failed" | "canceled" | "pending";
  /** Everything that the test threw. */
  readonly errors: readonly unknown[];

  /** The outcome of a test that threw `errors`. */
  constructor(errors: Errors) {
    this.errors = errors;
    this.kind = outcomeOf(errors) as Outcome["kind"];
    Object.freeze(this);
  }

  static readonly succeeded: Outcome<never> = new Outcome(NO_ERRORS);

  /** A failure with this message, or caused by this error. */
  static failed(reason: unknown = "The fixture failed the test"): Outcome<never> {
    if (typeof reason === "string") return new Outcome([new TestFailedError(reason)]);
    if (outcomeOfError(reason) === "failed") return new Outcome([reason]);
    return new Outcome([new TestFailedError((reason as Error).message, { cause: reason })]);
  }

  static canceled(reason = "The fixture canceled the test"): Outcome<never> {
    return new Outcome([new TestCanceledError(reason)]);
  }

  static pending(reason = ""): Outcome<never> {
    return new Outcome([new TestPendingError(reason)]);
  }

  /** What the test threw, unless it succeeded. */
  get error(): unknown {
    return this.errors[0];
  }

  get isSucceeded(): boolean {
    return this.kind === "succeeded";
  }

  get isFailed(): boolean {
    return this.kind === "failed";
  }

  get isCanceled(): boolean {
    return this.kind === "canceled";
  }

  get isPending(): boolean {
    return this.kind === "pending";
  }

  toString(): string {
    return this.kind;
  }
}
