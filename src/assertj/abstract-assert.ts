import { TestFailedError } from "../model/errors.ts";
import { Chain } from "./chain/chain.ts";
import { ChainState, STATE, THROWING } from "./core/state.ts";
import type { InheritedAssert } from "./inherited-types.ts";
import { format } from "./java/text.ts";

const Inherited = Chain as unknown as new <Self, T>(state: ChainState) => InheritedAssert<Self, T>;

/**
 * The base of assertions of your own. They inherit what every value has, such as `isNotNull`, `as` and `satisfies`.
 * @example
 * class PetAssert extends AbstractAssert<PetAssert, { name: string }> {
 *   isNamed(name: string): this {
 *     this.isNotNull();
 *     if (this.actual.name !== name) this.failWithMessage("Expected the name %s, but it was %s", name, this.actual.name);
 *     return this;
 *   }
 * }
 * new PetAssert({ name: "Rex" }).as("the dog").isNamed("Rex");
 */
export abstract class AbstractAssert<Self, Actual> extends Inherited<Self, Actual> {
  /** The value under test. As in Java, it may be null until `isNotNull()` has passed. */
  protected readonly actual: Actual;
  /** The same as `this`. */
  protected readonly myself: Self & this;

  /** Java needs `_selfType` for its generics. Nothing here does. */
  constructor(actual: Actual | null | undefined, _selfType?: unknown) {
    // A check of the user's own need not call any of ours, so there is no telling whether the chain asserts something.
    super(new ChainState(actual, { mode: THROWING, markAsserted() {} }));
    this.actual = actual as Actual;
    this.myself = this as Self & this;
  }

  /** Fails, with the chain's description before the message. `args` fill its `%s` and `%d`. */
  protected failWithMessage(message: string, ...args: unknown[]): never {
    throw this.failure(message, ...args);
  }

  /** Like `failWithMessage`, and gives the report the two values to show. */
  protected failWithActualExpectedAndMessage(
    actual: unknown,
    expected: unknown,
    message: string,
    ...args: unknown[]
  ): never {
    throw this.failureWithActualExpected(actual, expected, message, ...args);
  }

  /** Makes the error that `failWithMessage` throws. */
  protected failure(message: string, ...args: unknown[]): TestFailedError {
    return stateOf(this).describe(new TestFailedError(format(message, args), { actual: this.actual }));
  }

  /** Makes the error that `failWithActualExpectedAndMessage` throws. */
  protected failureWithActualExpected(
    actual: unknown,
    expected: unknown,
    message: string,
    ...args: unknown[]
  ): TestFailedError {
    return stateOf(this).describe(new TestFailedError(format(message, args), { actual, expected }));
  }
}

const stateOf = (assert: object): ChainState => (assert as Chain)[STATE];
