// What TestNG hands to users' code, and what it asks that code to implement.
import type { Class } from "../../model/source-facts.ts";

export interface IAttributes {
  getAttribute(name: string): unknown;
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): unknown;
  getAttributeNames(): Set<string>;
}

export interface CustomAttribute {
  readonly name: string;
  readonly values?: readonly string[];
}

/** The test method, for a parameter of this type in a method hook, a data provider or the test. */
export interface Method {
  getName(): string;
  getDeclaringClass(): Class;
}

export interface ITestClass {
  getName(): string;
  getRealClass(): Class;
}

/** A test or a hook, on one instance. */
export interface ITestNGMethod {
  getMethodName(): string;
  getQualifiedName(): string;
  getDescription(): string;
  getGroups(): string[];
  getPriority(): number;
  getInvocationCount(): number;
  getCurrentInvocationCount(): number;
  getAttributes(): CustomAttribute[];
  getInstance(): unknown;
  getRealClass(): Class;
  getTestClass(): ITestClass;
  isTest(): boolean;
}

/** The values of a result's status. */
export const ITestResult = {
  CREATED: -1,
  SUCCESS: 1,
  FAILURE: 2,
  SKIP: 3,
  SUCCESS_PERCENTAGE_FAILURE: 4,
  STARTED: 16,
} as const;

/** One invocation of a test or a hook. */
export interface ITestResult extends IAttributes {
  getName(): string;
  getStatus(): number;
  /** From a listener, changes the outcome that is reported. */
  setStatus(status: number): void;
  isSuccess(): boolean;
  wasRetried(): boolean;
  getThrowable(): unknown;
  setThrowable(thrown: unknown): void;
  getParameters(): unknown[];
  getMethod(): ITestNGMethod;
  getInstance(): unknown;
  getTestClass(): ITestClass;
  getTestContext(): ITestContext;
  getStartMillis(): number;
  getEndMillis(): number;
}

export interface IResultMap {
  size(): number;
  getAllResults(): ITestResult[];
}

export interface XmlTest {
  getName(): string;
  getParameter(name: string): string | undefined;
  getAllParameters(): Map<string, string>;
}

export interface ISuite extends IAttributes {
  getName(): string;
  getParameter(name: string): string | undefined;
}

/** The running `<test>`. */
export interface ITestContext extends IAttributes {
  getName(): string;
  getSuite(): ISuite;
  getCurrentXmlTest(): XmlTest;
  getIncludedGroups(): string[];
  getExcludedGroups(): string[];
  getAllTestMethods(): ITestNGMethod[];
  getPassedTests(): IResultMap;
  getFailedTests(): IResultMap;
  getSkippedTests(): IResultMap;
  getFailedButWithinSuccessPercentageTests(): IResultMap;
}

/** Each test, and each of its rows, gets an instance of its own. */
export interface IRetryAnalyzer {
  /** Asked after a failure: whether to try again. */
  retry(result: ITestResult): boolean | PromiseLike<boolean>;
}

export interface IRetryDataProvider {
  retry(provider: Method): boolean | PromiseLike<boolean>;
}

export interface IInvokedMethod {
  isTestMethod(): boolean;
  isConfigurationMethod(): boolean;
  getTestMethod(): ITestNGMethod;
  getTestResult(): ITestResult;
}

export interface ITestListener {
  onStart?(context: ITestContext): unknown;
  onFinish?(context: ITestContext): unknown;
  onTestStart?(result: ITestResult): unknown;
  onTestSuccess?(result: ITestResult): unknown;
  onTestFailure?(result: ITestResult): unknown;
  onTestSkipped?(result: ITestResult): unknown;
  onTestFailedButWithinSuccessPercentage?(result: ITestResult): unknown;
  /** Without it, `onTestFailure` is called. */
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

/** Java tells these from `ITestListener`'s `onStart` and `onFinish` by overloading; here they have their own names. */
export interface ISuiteListener {
  onSuiteStart?(suite: ISuite): unknown;
  onSuiteFinish?(suite: ISuite): unknown;
}

export interface ITestNGListener
  extends ITestListener,
    IInvokedMethodListener,
    IConfigurationListener,
    IClassListener,
    ISuiteListener {}
