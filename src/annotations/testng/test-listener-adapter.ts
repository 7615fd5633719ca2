import type { ITestContext, ITestResult } from "./interfaces.ts";
import type { IResultListener } from "./listener-interfaces.ts";

/**
 * A listener that collects results. Extend it, and call `super` from each method that you override.
 * @example
 * class Totals extends TestListenerAdapter {
 *   override onFinish() { console.log(`${this.getPassedTests().length} passed`); }
 * }
 * \@Listeners(Totals)
 * export class SumTest {
 *   \@Test adds() { assertEquals(1 + 1, 2); }
 * }
 */
export class TestListenerAdapter implements IResultListener {
  readonly #contexts: ITestContext[] = [];
  readonly #timedOut: ITestResult[] = [];
  readonly #passed: ITestResult[] = [];
  readonly #failed: ITestResult[] = [];
  readonly #skipped: ITestResult[] = [];
  readonly #tolerated: ITestResult[] = [];
  readonly #failedHooks: ITestResult[] = [];
  readonly #skippedHooks: ITestResult[] = [];

  /** Is called before the hooks of a `<test>`. */
  onStart(context: ITestContext): unknown {
    return void this.#contexts.push(context);
  }

  /** Is called after an invocation has passed. */
  onTestSuccess(result: ITestResult): unknown {
    return void this.#passed.push(result);
  }

  /** Is called after an invocation has failed. */
  onTestFailure(result: ITestResult): unknown {
    return void this.#failed.push(result);
  }

  /** Is called after an invocation was skipped, or has failed and will be retried. */
  onTestSkipped(result: ITestResult): unknown {
    return void this.#skipped.push(result);
  }

  /** Is called after a failure that `successPercentage` tolerates. */
  onTestFailedButWithinSuccessPercentage(result: ITestResult): unknown {
    return void this.#tolerated.push(result);
  }

  /** Is called after a hook has failed. */
  onConfigurationFailure(result: ITestResult): unknown {
    return void this.#failedHooks.push(result);
  }

  /** Is called after a hook was skipped. */
  onConfigurationSkip(result: ITestResult): unknown {
    return void this.#skippedHooks.push(result);
  }

  /** Is called after a timeout, and calls `onTestFailure`. */
  onTestFailedWithTimeout(result: ITestResult): unknown {
    this.#timedOut.push(result);
    return this.onTestFailure(result);
  }

  /** Is called after the hooks of a `<test>`. */
  onFinish(_context: ITestContext): unknown {
    return undefined;
  }

  /** Is called before each invocation of a test. */
  onTestStart(_result: ITestResult): unknown {
    return undefined;
  }

  /** Is called before each hook. */
  beforeConfiguration(_result: ITestResult): unknown {
    return undefined;
  }

  /** Is called after a hook has passed. */
  onConfigurationSuccess(_result: ITestResult): unknown {
    return undefined;
  }

  /** The `<test>` elements that have started. */
  getTestContexts(): ITestContext[] {
    return [...this.#contexts];
  }

  /** The invocations that have passed so far. */
  getPassedTests(): ITestResult[] {
    return [...this.#passed];
  }

  /** The invocations that have failed so far. */
  getFailedTests(): ITestResult[] {
    return [...this.#failed];
  }

  /** The invocations that were skipped or retried so far. */
  getSkippedTests(): ITestResult[] {
    return [...this.#skipped];
  }

  /** The failures so far that `successPercentage` tolerates. */
  getFailedButWithinSuccessPercentageTests(): ITestResult[] {
    return [...this.#tolerated];
  }

  /** The calls of hooks that have failed so far. */
  getConfigurationFailures(): ITestResult[] {
    return [...this.#failedHooks];
  }

  /** The calls of hooks that were skipped so far. */
  getConfigurationSkips(): ITestResult[] {
    return [...this.#skippedHooks];
  }

  /** The invocations that have timed out so far. */
  getTimedoutTests(): ITestResult[] {
    return [...this.#timedOut];
  }
}
