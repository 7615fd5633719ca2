import { type Eventual, runBlock } from "../../../assert/block.ts";
import { FailureLog } from "../../../assert/failure-log.ts";
import { checkThrows } from "../../../assert/throws.ts";
import { reasonOf } from "../../../assert/wording.ts";
import { type AssertionResult, assertThat } from "../../../matchers/expect.ts";
import type { Matcher } from "../../../matchers/matcher.ts";
import { outcomeOfError, TestFailedError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import { MultipleFailureException } from "./multiple-failures.ts";
import { Verifier } from "./verifier.ts";

/**
 * A rule that lets a test go on after a problem, and reports all the problems when the test ends. Unlike in Java, they
 * are reported even if the test throws or the field lacks `@Rule`.
 * @example
 * import { be } from "specular";
 * export class OrderTest {
 *   \@Rule collector = new ErrorCollector();
 *   \@Test hasValidTotals() {
 *     for (const total of [5, 12]) this.collector.checkThat(total, be.greaterThan(0));
 *   }
 * }
 */
export class ErrorCollector extends Verifier {
  // The log also reports errors that `verify` never sees: when the test throws, or the field lacks `@Rule`.
  readonly #log = new FailureLog((errors) => errors.map((error) => reasonOf(error)).join("\n"));

  protected override verify(): void {
    MultipleFailureException.assertEmpty(this.#log.take());
  }

  /** Makes the test fail with `error` when it ends. A failed assumption counts as a failure here. */
  addError(error: unknown): void {
    const isFailure = outcomeOfError(error) === "failed";
    this.#log.add(isFailure ? error : new TestFailedError((error as Error).message, { cause: error }));
  }

  /** Records a failure unless `matcher` matches `actual`. It takes the matchers that "specular" exports. */
  checkThat<T>(actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
  /** Records a failure unless `matcher` matches `actual`. It takes the matchers that "specular" exports. */
  checkThat<T>(reason: string, actual: T, matcher: Matcher<NoInfer<T>>): AssertionResult<T>;
  checkThat(...args: unknown[]): unknown {
    return this.#collect("checkThat(…)", () => Reflect.apply(assertThat, undefined, args));
  }

  /** Returns what `block` returns. If the block throws, this records the error and returns `null`. */
  checkSucceeds<Result>(block: () => Result): Eventual<Result, Awaited<Result> | null> {
    return this.#collect("checkSucceeds(…)", block);
  }

  /** Records a failure unless `block` throws an instance of `type`. */
  checkThrows<Result>(type: Class, block: () => Result): Eventual<Result, void> {
    const checked = this.#collect("checkThrows(…)", () => checkThrows("checkThrows(…)", type, block));
    return checked as Eventual<Result, void>;
  }

  #collect<Result>(what: string, block: () => Result): Eventual<Result, Awaited<Result> | null> {
    const record = (error: unknown) => {
      this.addError(error);
      return null;
    };
    return runBlock<Result, Awaited<Result> | null>(what, block, (value) => value as Awaited<Result>, record);
  }
}
