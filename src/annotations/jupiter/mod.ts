import type { Detachable } from "../standard/detachable.ts";
import * as assumptions from "./assertions/assumptions.ts";
import * as assertions from "./assertions/mod.ts";

export {
  TestCanceledError as TestAbortedException,
  TestFailedError as AssertionFailedError,
} from "../../model/errors.ts";
export { type AnnotatedElement, annotation, type CustomAnnotation } from "../reader/custom-annotation.ts";
export { lazyRow } from "../reader/lazy-row.ts";
export { Groups, Only, Suite, type SuiteOptions } from "../reader/shared-annotations.ts";
export { TimeUnit } from "../reader/time-unit.ts";
export { AnnotationSupport } from "./api/annotation-support.ts";
export type { RepeatedTestOptions, TempDirOptions } from "./api/annotations.ts";
export {
  Arguments,
  ArgumentsAccessor,
  type ArgumentsProvider,
  argumentSet,
  type DeclarationsProvider,
  Named,
  named,
  type ParameterDeclaration,
  type ParameterDeclarations,
} from "./api/arguments.ts";
export * from "./api/constants.ts";
export * from "./api/converters.ts";
export * from "./api/dynamic-nodes.ts";
export {
  type AfterAllCallback,
  type AfterClassTemplateInvocationCallback,
  type AfterEachCallback,
  type AfterTestExecutionCallback,
  type BeforeAllCallback,
  type BeforeClassTemplateInvocationCallback,
  type BeforeEachCallback,
  type BeforeTestExecutionCallback,
  type ClassTemplateInvocationContext,
  type ClassTemplateInvocationContextProvider,
  ConditionEvaluationResult,
  type ExecutionCondition,
  type Extension,
  ExtensionConfigurationException,
  type Invocation,
  type InvocationInterceptor,
  type LifecycleMethodExecutionExceptionHandler,
  type ParameterContext,
  ParameterResolutionException,
  type ParameterResolver,
  type ReflectiveInvocationContext,
  type TestExecutionExceptionHandler,
  type TestInstanceFactory,
  type TestInstanceFactoryContext,
  type TestInstancePostProcessor,
  type TestInstancePreConstructCallback,
  type TestInstancePreDestroyCallback,
  type TestInstantiationAwareExtension,
  type TestTemplateInvocationContext,
  type TestTemplateInvocationContextProvider,
  type TestWatcher,
} from "./api/extension.ts";
export * from "./api/extension-context.ts";
export type { ResourceLockOptions } from "./api/parallel.ts";
export { Namespace, type Store } from "./api/store.ts";
export type * from "./api/strategies.ts";
export type { TimeoutOptions } from "./api/timeout.ts";
export * from "./assertions/assumptions.ts";
export * from "./assertions/mod.ts";
export * from "./condition-decorators.ts";
export * from "./decorators.ts";
export * from "./parameterized-decorators.ts";
export type {
  CsvFileSourceOptions,
  CsvSourceOptions,
  EnumSourceOptions,
  ParameterizedTestOptions,
  ValueSourceOptions,
} from "./params/annotations.ts";
export { ParameterizedInvocationConstants } from "./params/invocation-name.ts";
export * from "./suite-decorators.ts";

// Editors show no doc comment for `export * as`, so these are constants.

/**
 * Jupiter's assertions. The expected value comes first, and any message comes last. Each is also exported on its own.
 * @example
 * Assertions.assertEquals(3, "fig".length, "the length");
 */
export const Assertions: AssertionsClass = assertions as AssertionsClass;
type AssertionsModule = typeof assertions;
interface AssertionsClass extends AssertionsModule {
  /** Fails the test unless the condition is `true`. */
  readonly assertTrue: Detachable<typeof assertions.assertTrue, "last">;
}

/**
 * Jupiter's assumptions, which cancel a test when they do not hold. Each is also exported on its own.
 * @example
 * Assumptions.assumeTrue(typeof BigInt === "function", "needs BigInt");
 */
export const Assumptions: AssumptionsClass = assumptions as AssumptionsClass;
type AssumptionsModule = typeof assumptions;
interface AssumptionsClass extends AssumptionsModule {
  /** Cancels the test unless the condition is `true`. */
  readonly assumeTrue: Detachable<typeof assumptions.assumeTrue, "last">;
}
