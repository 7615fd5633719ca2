import type { Detachable } from "../standard/detachable.ts";
import * as assertions from "./assert.ts";

export { type LazyRow, lazyRow } from "../reader/lazy-row.ts";
export { Groups, Only, Suite, type SuiteOptions } from "../reader/shared-annotations.ts";
export type * from "./annotation-interfaces.ts";
export * from "./assert.ts";
export * from "./decorators.ts";
export * from "./interfaces.ts";
export type * from "./listener-interfaces.ts";
export type * from "./options.ts";
export type * from "./reflection-interfaces.ts";
export { Reporter } from "./reporter.ts";
export { SkipException } from "./skip-exception.ts";
export { SoftAssert } from "./soft-assert.ts";
export { TestListenerAdapter } from "./test-listener-adapter.ts";
export { ThreadLocal } from "./thread-local.ts";
export type * from "./xml-interfaces.ts";

// Editors show no doc comment for `export * as`, so this is a constant.

/**
 * TestNG's assertions. The actual value comes first, and any message comes last. Each is also exported on its own.
 * @example
 * Assert.assertEquals("fig".length, 3, "the length");
 */
export const Assert: AssertClass = assertions as AssertClass;
type AssertModule = typeof assertions;
interface AssertClass extends AssertModule {
  /** Fails the test unless the condition is `true`. */
  readonly assertTrue: Detachable<typeof assertions.assertTrue, "last">;
}
