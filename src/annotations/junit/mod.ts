import type { Detachable } from "../standard/detachable.ts";
import * as assertions from "./assert.ts";
import * as assumptions from "./assume.ts";

export {
  TestFailedError as AssertionFailedError,
  TestTimedOutError as TestTimedOutException,
} from "../../model/errors.ts";
export { annotation, type CustomAnnotation } from "../reader/custom-annotation.ts";
export { type LazyRow, lazyRow } from "../reader/lazy-row.ts";
export { Groups, Only, type SuiteOptions } from "../reader/shared-annotations.ts";
export { TimeUnit } from "../reader/time-unit.ts";
export type { DataProviderOptions, TestOptions } from "../standard/annotations.ts";
export {
  MethodSorters,
  type ParametersOptions,
  type RuleOptions,
  type Runner,
  type RunnerRules,
} from "./annotations.ts";
export * from "./assert.ts";
export * from "./assume.ts";
export { AssumptionViolatedException } from "./assumption-violated-exception.ts";
export * from "./decorators.ts";
export { JUnit4TestAdapter, TestSetup, TestSuite } from "./junit3/test-suite.ts";
export { Description } from "./rules/description.ts";
export { DisableOnDebug } from "./rules/disable-on-debug.ts";
export { ErrorCollector } from "./rules/error-collector.ts";
export { ExpectedException } from "./rules/expected-exception.ts";
export { ExternalResource } from "./rules/external-resource.ts";
export { MultipleFailureException } from "./rules/multiple-failures.ts";
export { RuleChain } from "./rules/rule-chain.ts";
export { Stopwatch } from "./rules/stopwatch.ts";
export { TemporaryFolder, type TemporaryFolderBuilder } from "./rules/temporary-folder.ts";
export { TestName } from "./rules/test-name.ts";
export { type FrameworkMethod, type MethodRule, Statement, type TestRule } from "./rules/test-rule.ts";
export { TestWatcher } from "./rules/test-watcher.ts";
export { Timeout, type TimeoutBuilder } from "./rules/timeout.ts";
export { Verifier } from "./rules/verifier.ts";
export * from "./runners.ts";
export { TestCase } from "./test-case.ts";
export { type ParameterSignature, ParameterSupplier, PotentialAssignment } from "./theories/supplier.ts";

// Editors show no doc comment for `export * as`, so these are constants.

/**
 * JUnit 4's assertions. Any message comes first, and then the expected value. Each is also exported on its own.
 * @example
 * Assert.assertEquals("the length", 3, "fig".length);
 */
export const Assert: AssertClass = assertions as AssertClass;
type AssertModule = typeof assertions;
interface AssertClass extends AssertModule {
  /** Fails the test unless the condition is `true`. */
  readonly assertTrue: Detachable<typeof assertions.assertTrue, "first">;
}

/**
 * JUnit 4's assumptions, which cancel a test when they do not hold. Each is also exported on its own.
 * @example
 * Assume.assumeTrue("needs BigInt", typeof BigInt === "function");
 */
export const Assume: AssumeClass = assumptions as AssumeClass;
type AssumeModule = typeof assumptions;
interface AssumeClass extends AssumeModule {
  /** Cancels the test unless the condition is `true`. */
  readonly assumeTrue: Detachable<typeof assumptions.assumeTrue, "first">;
}
