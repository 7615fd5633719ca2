import type { Class } from "../../../model/source-facts.ts";
import type { AnnotatedElement } from "../../reader/custom-annotation.ts";
import type { ExtensionContextScope } from "./constants.ts";
import type { AnnotatedElementContext, Executable, ExtensionContext } from "./extension-context.ts";

// Any callback may return a promise.

/** Runs before the `@BeforeAll` methods. */
export interface BeforeAllCallback {
  beforeAll(context: ExtensionContext): unknown;
}

/** Runs after the `@AfterAll` methods. */
export interface AfterAllCallback {
  afterAll(context: ExtensionContext): unknown;
}

/** Runs before the `@BeforeEach` methods. */
export interface BeforeEachCallback {
  beforeEach(context: ExtensionContext): unknown;
}

/** Runs after the `@AfterEach` methods. */
export interface AfterEachCallback {
  afterEach(context: ExtensionContext): unknown;
}

/** Runs between the `@BeforeEach` methods and the test. */
export interface BeforeTestExecutionCallback {
  beforeTestExecution(context: ExtensionContext): unknown;
}

/** Runs between the test and the `@AfterEach` methods. */
export interface AfterTestExecutionCallback {
  afterTestExecution(context: ExtensionContext): unknown;
}

/** A parameter as its source declares it. */
export interface Parameter extends AnnotatedElement {
  getName(): string;
  /** Returns the name of the declared type, such as "number" or "Database". Unlike in Java, it is not a class. */
  getType(): string | undefined;
}

/** The parameter that a `ParameterResolver` is asked about. */
export interface ParameterContext extends AnnotatedElementContext {
  getIndex(): number;
  getParameter(): Parameter;
  getDeclaringExecutable(): Executable;
  /** The instance on which the method is called. */
  getTarget(): object | undefined;
}

/** The error for a resolver to throw. Like any other error, it fails the test. */
export class ParameterResolutionException extends Error {
  override readonly name: string = "ParameterResolutionException";
}

/** The error for an extension to throw when it is set up wrongly. Like any other error, it fails the test. */
export class ExtensionConfigurationException extends Error {
  override readonly name: string = "ExtensionConfigurationException";
}

/** Supplies arguments to constructors, hooks and tests. */
export interface ParameterResolver {
  supportsParameter(parameter: ParameterContext, context: ExtensionContext): boolean | PromiseLike<boolean>;
  resolveParameter(parameter: ParameterContext, context: ExtensionContext): unknown;
}

/**
 * The answer of an `ExecutionCondition`, which says whether a class or test runs.
 * @example
 * class SkipDrafts implements ExecutionCondition {
 *   evaluateExecutionCondition(context: ExtensionContext) {
 *     const isDraft = context.getTags().has("draft");
 *     return isDraft ? ConditionEvaluationResult.disabled("a draft") : ConditionEvaluationResult.enabled();
 *   }
 * }
 * \@ExtendWith(SkipDrafts)
 * export class PriceTest {
 *   \@Test adds() { assertEquals(2, 1 + 1); }
 *   \@Test \@Tag("draft") rounds() { fail("not written yet"); }
 * }
 */
export class ConditionEvaluationResult {
  readonly #disabled: boolean;
  readonly #reason: string | undefined;

  private constructor(disabled: boolean, reason: string | undefined) {
    this.#disabled = disabled;
    this.#reason = reason;
  }

  /** Lets the class or test run. */
  static enabled(reason?: string): ConditionEvaluationResult {
    return new ConditionEvaluationResult(false, reason);
  }

  /** Makes specular report the class or test as ignored, with this reason. */
  static disabled(reason?: string, customReason?: string): ConditionEvaluationResult {
    return new ConditionEvaluationResult(true, customReason ? `${reason} ==> ${customReason}` : reason);
  }

  /** Returns whether the class or test is to be ignored. */
  isDisabled(): boolean {
    return this.#disabled;
  }

  /** Returns the reason, or `undefined` if none was given. */
  getReason(): string | undefined {
    return this.#reason;
  }
}

/** Decides whether a class or test runs. */
export interface ExecutionCondition {
  evaluateExecutionCondition(
    context: ExtensionContext,
  ): ConditionEvaluationResult | PromiseLike<ConditionEvaluationResult>;
}

/** Is told how each test ended. What it throws is reported as a warning. */
export interface TestWatcher {
  testDisabled?(context: ExtensionContext, reason: string | undefined): unknown;
  testSuccessful?(context: ExtensionContext): unknown;
  testAborted?(context: ExtensionContext, cause: unknown): unknown;
  testFailed?(context: ExtensionContext, cause: unknown): unknown;
}

/** Is given what a test threw. If it returns without throwing, the test passes. */
export interface TestExecutionExceptionHandler {
  handleTestExecutionException(context: ExtensionContext, error: unknown): unknown;
}

/** Is given what a hook threw. If it returns without throwing, the hook counts as successful. */
export interface LifecycleMethodExecutionExceptionHandler {
  handleBeforeAllMethodExecutionException?(context: ExtensionContext, error: unknown): unknown;
  handleBeforeEachMethodExecutionException?(context: ExtensionContext, error: unknown): unknown;
  handleAfterEachMethodExecutionException?(context: ExtensionContext, error: unknown): unknown;
  handleAfterAllMethodExecutionException?(context: ExtensionContext, error: unknown): unknown;
}

/** The instance that is about to be made. */
export interface TestInstanceFactoryContext {
  getTestClass(): Class;
  getOuterInstance(): object | undefined;
}

/** Runs before an instance is made. */
export interface TestInstancePreConstructCallback {
  preConstructTestInstance(factoryContext: TestInstanceFactoryContext, context: ExtensionContext): unknown;
}

/** Makes the instances in place of the constructor. */
export interface TestInstanceFactory {
  createTestInstance(factoryContext: TestInstanceFactoryContext, context: ExtensionContext): object;
}

/** Runs after an instance is made. */
export interface TestInstancePostProcessor {
  postProcessTestInstance(instance: object, context: ExtensionContext): unknown;
}

/** Runs when an instance has had its last test. */
export interface TestInstancePreDestroyCallback {
  preDestroyTestInstance(context: ExtensionContext): unknown;
}

/**
 * A call that an interceptor must either make or skip. Unlike in Java, `proceed` returns a promise, which you must
 * await.
 */
export interface Invocation {
  proceed(): Promise<unknown>;
  skip(): void;
}

/** What an interceptor knows of the call. */
export interface ReflectiveInvocationContext {
  getTargetClass(): Class;
  getExecutable(): Executable;
  getArguments(): readonly unknown[];
  getTarget(): object | undefined;
}

type Interception = [invocation: Invocation, invocationContext: ReflectiveInvocationContext, context: ExtensionContext];

/** Wraps a call. The methods for a constructor and for a factory must return the result of `proceed`. */
export interface InvocationInterceptor {
  interceptTestClassConstructor?(...args: Interception): unknown;
  interceptBeforeAllMethod?(...args: Interception): unknown;
  interceptBeforeEachMethod?(...args: Interception): unknown;
  interceptTestMethod?(...args: Interception): unknown;
  interceptTestTemplateMethod?(...args: Interception): unknown;
  interceptTestFactoryMethod?(...args: Interception): unknown;
  interceptDynamicTest?(...args: Interception): unknown;
  interceptAfterEachMethod?(...args: Interception): unknown;
  interceptAfterAllMethod?(...args: Interception): unknown;
}

/** One run of a `@TestTemplate`. */
export interface TestTemplateInvocationContext {
  getDisplayName?(invocationIndex: number): string;
  getAdditionalExtensions?(): readonly Extension[];
  /** Is called with the invocation's context before anything else of the invocation runs. */
  prepareInvocation?(context: ExtensionContext): unknown;
}

/** One run of a `@ClassTemplate`. */
export type ClassTemplateInvocationContext = TestTemplateInvocationContext;

/** Says how often, and with which extensions, a `@ClassTemplate` runs. */
export interface ClassTemplateInvocationContextProvider {
  supportsClassTemplate(context: ExtensionContext): boolean;
  provideClassTemplateInvocationContexts(
    context: ExtensionContext,
  ): Iterable<ClassTemplateInvocationContext> | AsyncIterable<ClassTemplateInvocationContext>;
  mayReturnZeroClassTemplateInvocationContexts?(context: ExtensionContext): boolean;
}

/** Runs before each invocation of a `@ClassTemplate` or `@ParameterizedClass`. */
export interface BeforeClassTemplateInvocationCallback {
  beforeClassTemplateInvocation(context: ExtensionContext): unknown;
}

/** Runs after each invocation of a `@ClassTemplate` or `@ParameterizedClass`. */
export interface AfterClassTemplateInvocationCallback {
  afterClassTemplateInvocation(context: ExtensionContext): unknown;
}

/** Chooses the context that an extension is given while an instance is made. */
export interface TestInstantiationAwareExtension {
  getTestInstantiationExtensionContextScope?(rootContext: ExtensionContext): ExtensionContextScope;
}

/** Says how often, and with which extensions, a `@TestTemplate` runs. */
export interface TestTemplateInvocationContextProvider {
  supportsTestTemplate(context: ExtensionContext): boolean;
  provideTestTemplateInvocationContexts(
    context: ExtensionContext,
  ): Iterable<TestTemplateInvocationContext> | AsyncIterable<TestTemplateInvocationContext>;
  mayReturnZeroTestTemplateInvocationContexts?(context: ExtensionContext): boolean;
}

/**
 * An object with any of the callbacks. TypeScript's interfaces do not exist at run time, so specular finds each
 * callback by its name.
 */
export type Extension = Partial<
  BeforeAllCallback &
    AfterAllCallback &
    BeforeEachCallback &
    AfterEachCallback &
    BeforeTestExecutionCallback &
    AfterTestExecutionCallback &
    ParameterResolver &
    ExecutionCondition &
    TestWatcher &
    TestExecutionExceptionHandler &
    LifecycleMethodExecutionExceptionHandler &
    TestInstancePreConstructCallback &
    TestInstanceFactory &
    TestInstancePostProcessor &
    TestInstancePreDestroyCallback &
    InvocationInterceptor &
    TestInstantiationAwareExtension &
    ClassTemplateInvocationContextProvider &
    BeforeClassTemplateInvocationCallback &
    AfterClassTemplateInvocationCallback &
    TestTemplateInvocationContextProvider
>;

export type ExtensionClass = new () => Extension;
export type Callback = keyof Extension;

export const CALLBACKS = [
  "beforeAll",
  "afterAll",
  "beforeEach",
  "afterEach",
  "beforeTestExecution",
  "afterTestExecution",
  "supportsParameter",
  "resolveParameter",
  "evaluateExecutionCondition",
  "testDisabled",
  "testSuccessful",
  "testAborted",
  "testFailed",
  "handleTestExecutionException",
  "handleBeforeAllMethodExecutionException",
  "handleBeforeEachMethodExecutionException",
  "handleAfterEachMethodExecutionException",
  "handleAfterAllMethodExecutionException",
  "preConstructTestInstance",
  "createTestInstance",
  "postProcessTestInstance",
  "preDestroyTestInstance",
  "interceptTestClassConstructor",
  "interceptBeforeAllMethod",
  "interceptBeforeEachMethod",
  "interceptTestMethod",
  "interceptTestTemplateMethod",
  "interceptTestFactoryMethod",
  "interceptDynamicTest",
  "interceptAfterEachMethod",
  "interceptAfterAllMethod",
  "supportsTestTemplate",
  "provideTestTemplateInvocationContexts",
  "supportsClassTemplate",
  "provideClassTemplateInvocationContexts",
  "beforeClassTemplateInvocation",
  "afterClassTemplateInvocation",
] as const satisfies readonly Callback[];

export function isExtension(value: unknown): value is Extension {
  if (typeof value !== "object" || value === null) return false;
  return CALLBACKS.some((name) => typeof (value as Extension)[name] === "function");
}
