export {
  TestCanceledError as TestAbortedException,
  TestFailedError as AssertionFailedError,
} from "../../model/errors.ts";
export { Groups, Only, Suite, type SuiteOptions } from "../reader/common.ts";
export { lazyRow } from "../reader/lazy-row.ts";
export type { RepeatedTestOptions, TempDirOptions } from "./annotations.ts";
export * from "./assertions/assumptions.ts";
export * as Assumptions from "./assertions/assumptions.ts";
export * from "./assertions/mod.ts";
export * as Assertions from "./assertions/mod.ts";
export * from "./constants.ts";
export * from "./decorators.ts";
export * from "./dynamic-nodes.ts";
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
} from "./extensions/extension.ts";
export * from "./extensions/extension-context.ts";
export { Namespace, type Store } from "./extensions/store.ts";
export type {
  CsvFileSourceOptions,
  CsvSourceOptions,
  EnumSourceOptions,
  ParameterizedTestOptions,
  ValueSourceOptions,
} from "./params/annotations.ts";
export * from "./params/arguments.ts";
export { type TimeoutOptions, TimeUnit } from "./time-unit.ts";
