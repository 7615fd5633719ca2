export {
  TestCanceledError as TestAbortedException,
  TestFailedError as AssertionFailedError,
} from "../../model/errors.ts";
export { lazyRow } from "../reader/lazy-row.ts";
export { Groups, Only, Suite, type SuiteOptions } from "../reader/shared-annotations.ts";
export type { RepeatedTestOptions, TempDirOptions } from "./api/annotations.ts";
export * from "./api/arguments.ts";
export * from "./api/constants.ts";
export * from "./api/dynamic-nodes.ts";
export {
  type AfterAllCallback,
  type AfterEachCallback,
  type AfterTestExecutionCallback,
  type BeforeAllCallback,
  type BeforeEachCallback,
  type BeforeTestExecutionCallback,
  ConditionEvaluationResult,
  type ExecutionCondition,
  type Extension,
  type Invocation,
  type InvocationInterceptor,
  type LifecycleMethodExecutionExceptionHandler,
  type ParameterContext,
  type ParameterResolver,
  type ReflectiveInvocationContext,
  type TestExecutionExceptionHandler,
  type TestInstanceFactory,
  type TestInstanceFactoryContext,
  type TestInstancePostProcessor,
  type TestInstancePreConstructCallback,
  type TestInstancePreDestroyCallback,
  type TestTemplateInvocationContext,
  type TestTemplateInvocationContextProvider,
  type TestWatcher,
} from "./api/extension.ts";
export * from "./api/extension-context.ts";
export { Namespace, type Store } from "./api/store.ts";
export { type TimeoutOptions, TimeUnit } from "./api/time-unit.ts";
export * from "./assertions/assumptions.ts";
export * as Assumptions from "./assertions/assumptions.ts";
export * from "./assertions/mod.ts";
export * as Assertions from "./assertions/mod.ts";
export * from "./decorators.ts";
export type {
  CsvFileSourceOptions,
  CsvSourceOptions,
  EnumSourceOptions,
  ParameterizedTestOptions,
  ValueSourceOptions,
} from "./params/annotations.ts";
