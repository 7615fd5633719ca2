import { outcomeOfError, TestCanceledError, TestFailedError, TestPendingError } from "../model/errors.ts";
import { type Errors, NO_ERRORS, outcomeOf } from "../model/steps.ts";

declare const FIXTURE: unique symbol;

/**
 * How a test ended, as a fixture sees it. The fixture may return this outcome, or another one to replace it. `Value` is
 * the type of the value that the test was given, which `withFixture` uses to type the suite's tests.
 * @example
 * let attempts = 0;
 *
 * funSuite.withFixture(async (test) => {
 *   const outcome: Outcome = await test();
 *   return outcome.isFailed ? await test() : outcome;
 * })("NetworkSuite", ({ test }) => {
 *   test("connects at the second attempt", () => assert(++attempts === 2));
 * });
 */
export class Outcome<Value = unknown> {
  declare readonly [FIXTURE]?: Value;
  /** Which of the four ways the test ended in. */
  readonly kind: "succeeded" | "failed" | "canceled" | "pending";
  /** Everything that the test threw. */
  readonly errors: readonly unknown[];

  /** The outcome of a test that threw `errors`. */
  constructor(errors: Errors) {
    this.errors = errors;
    this.kind = outcomeOf(errors) as Outcome["kind"];
    Object.freeze(this);
  }

  /** The outcome of a test that passed. */
  static readonly succeeded: Outcome<never> = new Outcome(NO_ERRORS);

  /** An outcome that fails the test, with this message or this error. */
  static failed(reason: unknown = "The fixture failed the test"): Outcome<never> {
    if (typeof reason === "string") return new Outcome([new TestFailedError(reason)]);
    if (outcomeOfError(reason) === "failed") return new Outcome([reason]);
    return new Outcome([new TestFailedError((reason as Error).message, { cause: reason })]);
  }

  /** An outcome that reports the test as canceled, for this reason. */
  static canceled(reason = "The fixture canceled the test"): Outcome<never> {
    return new Outcome([new TestCanceledError(reason)]);
  }

  /** An outcome that reports the test as pending, for this reason. */
  static pending(reason = ""): Outcome<never> {
    return new Outcome([new TestPendingError(reason)]);
  }

  /** The first error that the test threw, or `undefined` if it succeeded. */
  get error(): unknown {
    return this.errors[0];
  }

  /** Whether the test passed. */
  get isSucceeded(): boolean {
    return this.kind === "succeeded";
  }

  /** Whether the test failed. */
  get isFailed(): boolean {
    return this.kind === "failed";
  }

  /** Whether the test was canceled, as by `assume` or `cancel`. */
  get isCanceled(): boolean {
    return this.kind === "canceled";
  }

  /** Whether the test is pending. */
  get isPending(): boolean {
    return this.kind === "pending";
  }

  /** The same as `kind`. */
  toString(): string {
    return this.kind;
  }
}
