// The objects that TestNG gives to users' code, and the interfaces that it asks that code to implement.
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

/** The test method. A method hook, a data provider or the test itself gets it through a parameter of this type. */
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

/**
 * The statuses that `result.getStatus()` returns.
 * @example
 * export class UploadTest {
 *   \@Test uploads() { assertEquals("file".length, 4); }
 *   \@AfterMethod check(result: ITestResult) { assertEquals(result.getStatus(), ITestResult.SUCCESS); }
 * }
 */
export const ITestResult = {
  /** The invocation has not started yet. A `@BeforeMethod` hook sees this status. */
  CREATED: -1,
  /** The invocation passed. */
  SUCCESS: 1,
  /** The invocation failed. */
  FAILURE: 2,
  /** The invocation was skipped, or it failed and will be retried. */
  SKIP: 3,
  /** The invocation failed, but the test's `successPercentage` tolerates that. */
  SUCCESS_PERCENTAGE_FAILURE: 4,
  /** The invocation is running. */
  STARTED: 16,
} as const;

/** One invocation of a test or a hook. */
export interface ITestResult extends IAttributes {
  getName(): string;
  getStatus(): number;
  /** A listener calls this to change the outcome that is reported. */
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

/**
 * The running `<test>` element. A hook, test, provider, factory or constructor gets it through a parameter of this
 * type.
 */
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

/** Decides whether a failed test runs again. Each test, and each of its rows, gets its own instance of the analyzer. */
export interface IRetryAnalyzer {
  /** Is called after a failure. Return true to run the test again. */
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

export interface ITestNGListener
  extends ITestListener,
    IInvokedMethodListener,
    IConfigurationListener,
    IClassListener,
    ISuiteListener {}
