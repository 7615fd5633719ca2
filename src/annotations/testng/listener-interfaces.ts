// The interfaces that TestNG asks users' code to implement.
import type { Class } from "../../model/source-facts.ts";
import type { IConfigurationAnnotation, ITestAnnotation } from "./annotation-interfaces.ts";
import type { IInvokedMethod, ISuite, ITestClass, ITestContext, ITestNGMethod, ITestResult } from "./interfaces.ts";
import type { Method } from "./reflection-interfaces.ts";
import type { XmlSuite } from "./xml-interfaces.ts";

export interface ITestListener {
  onStart?(context: ITestContext): unknown;
  onFinish?(context: ITestContext): unknown;
  onTestStart?(result: ITestResult): unknown;
  onTestSuccess?(result: ITestResult): unknown;
  onTestFailure?(result: ITestResult): unknown;
  onTestSkipped?(result: ITestResult): unknown;
  onTestFailedButWithinSuccessPercentage?(result: ITestResult): unknown;
  /** If a listener lacks this method, its `onTestFailure` is called for a timeout. */
  onTestFailedWithTimeout?(result: ITestResult): unknown;
}

export interface IInvokedMethodListener {
  /** May throw `SkipException` to skip the test or hook. */
  beforeInvocation?(method: IInvokedMethod, result: ITestResult, context: ITestContext): unknown;
  afterInvocation?(method: IInvokedMethod, result: ITestResult, context: ITestContext): unknown;
}

export interface IConfigurationListener {
  beforeConfiguration?(result: ITestResult): unknown;
  onConfigurationSuccess?(result: ITestResult): unknown;
  onConfigurationFailure?(result: ITestResult): unknown;
  onConfigurationSkip?(result: ITestResult): unknown;
}

export interface IClassListener {
  onBeforeClass?(testClass: ITestClass): unknown;
  onAfterClass?(testClass: ITestClass): unknown;
}

/**
 * In Java these methods are overloads of `onStart` and `onFinish`. JavaScript has no overloads, so they have their own
 * names.
 */
export interface ISuiteListener {
  onSuiteStart?(suite: ISuite): unknown;
  onSuiteFinish?(suite: ISuite): unknown;
}

export interface IExecutionListener {
  onExecutionStart?(): unknown;
  onExecutionFinish?(): unknown;
}

export interface IReporter {
  /** Is called once, after the last suite. */
  generateReport?(xmlSuites: XmlSuite[], suites: ISuite[], outputDirectory: string): unknown;
}

export interface IDataProviderMethod {
  getName(): string;
  getMethod(): Method;
  isParallel(): boolean;
  getIndices(): number[];
}

export interface IDataProviderListener {
  beforeDataProviderExecution?(provider: IDataProviderMethod, method: ITestNGMethod, context: ITestContext): unknown;
  afterDataProviderExecution?(provider: IDataProviderMethod, method: ITestNGMethod, context: ITestContext): unknown;
  onDataProviderFailure?(method: ITestNGMethod, context: ITestContext, thrown: unknown): unknown;
}

/** Edits annotations before any test is planned. As in Java, it takes effect only if a suite file lists it. */
export interface IAnnotationTransformer {
  /** Gets each `@Test`, with either its class or its method. */
  transform?(annotation: ITestAnnotation, testClass?: Class, testConstructor?: unknown, testMethod?: Method): unknown;
  /** Gets the annotation of each hook. In Java this is an overload of `transform`. */
  transformConfiguration?(
    annotation: IConfigurationAnnotation,
    testClass?: Class,
    testConstructor?: unknown,
    testMethod?: Method,
  ): unknown;
}

export interface IMethodInstance {
  getMethod(): ITestNGMethod;
  getInstance(): unknown;
}

export interface IMethodInterceptor {
  /** Returns the tests of a `<test>` that are to run, in their order. */
  intercept?(
    methods: IMethodInstance[],
    context: ITestContext,
  ): Iterable<IMethodInstance> | PromiseLike<Iterable<IMethodInstance>>;
}

export interface IHookCallBack {
  /** Calls the test, and puts what it throws into `result`. Await it if the test is async. */
  runTestMethod(result: ITestResult): void | Promise<void>;
  getParameters(): unknown[];
}

/** Calls each test itself. A test class or a listener may implement it. */
export interface IHookable {
  run(callBack: IHookCallBack, result: ITestResult): unknown;
}

export interface IConfigureCallBack {
  /** Calls the hook, and puts what it throws into `result`. Await it if the hook is async. */
  runConfigurationMethod(result: ITestResult): void | Promise<void>;
  getParameters(): unknown[];
}

/** Calls each hook itself. A test class or a listener may implement it. */
export interface IConfigurable {
  run(callBack: IConfigureCallBack, result: ITestResult): unknown;
}

/** A test class implements this to name the results that listeners see. */
export interface ITest {
  getTestName(): string;
}

export interface IResultListener extends ITestListener, IConfigurationListener {}

export interface ITestNGListener
  extends ITestListener,
    IInvokedMethodListener,
    IConfigurationListener,
    IClassListener,
    ISuiteListener,
    IExecutionListener,
    IReporter,
    IDataProviderListener,
    IAnnotationTransformer,
    IMethodInterceptor {
  run?(callBack: IHookCallBack & IConfigureCallBack, result: ITestResult): unknown;
}
