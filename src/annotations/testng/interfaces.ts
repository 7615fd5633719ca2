// The objects that TestNG gives to users' code. They share this file because each leads to the others.
import type { Class } from "../../model/source-facts.ts";
import type { ConstructorOrMethod, Method } from "./reflection-interfaces.ts";
import type { XmlSuite, XmlTest } from "./xml-interfaces.ts";

export interface IAttributes {
  /** The value that `setAttribute` stored under this name. */
  getAttribute(name: string): unknown;
  /** Stores a value for later hooks, tests and listeners. */
  setAttribute(name: string, value: unknown): void;
  /** Removes a value, and returns it. */
  removeAttribute(name: string): unknown;
  /** The names of the stored values. */
  getAttributeNames(): Set<string>;
}

export interface CustomAttribute {
  readonly name: string;
  readonly values?: readonly string[];
}

export interface ITestClass {
  /** The class's name in reports. */
  getName(): string;
  /** The class of the instance. */
  getRealClass(): Class;
  /** The `testName` of the class's `@Test`. */
  getTestName(): string | undefined;
  /** The `<test>` element that it runs in. */
  getXmlTest(): XmlTest;
  /** The tests of the instance that run. */
  getTestMethods(): ITestNGMethod[];
}

/** TestNG's name for the class that a result gives. Here it has all that an `ITestClass` has. */
export type IClass = ITestClass;

/** A test or a hook, on one instance. */
export interface ITestNGMethod {
  /** The method's name. */
  getMethodName(): string;
  /** The class's name and the method's, as in "LoginTest.opens". */
  getQualifiedName(): string;
  /** The description from the decorator or the suite file, or "". */
  getDescription(): string;
  /** Its own groups and those of its class. */
  getGroups(): string[];
  /** Lower runs earlier. The default is 0. */
  getPriority(): number;
  /** How often the test is to run. */
  getInvocationCount(): number;
  /** How many invocations, rows and retries have ended. */
  getCurrentInvocationCount(): number;
  /** The `attributes` of its `@Test`. */
  getAttributes(): CustomAttribute[];
  /** The object that the method is called on. */
  getInstance(): unknown;
  /** The class that declares the method, which may be a base class. */
  getRealClass(): Class;
  /** The class of the instance. */
  getTestClass(): ITestClass;
  /** False for a hook. */
  isTest(): boolean;
  /** Leads to the method and its annotations. */
  getConstructorOrMethod(): ConstructorOrMethod;
  /** The `<test>` element that it runs in. */
  getXmlTest(): XmlTest;
  /** The parameters that the suite file gives the method. */
  findMethodParameters(test?: XmlTest): Map<string, string>;
  /** False if the method is disabled or ignored. */
  getEnabled(): boolean;
  /** Whether it has `alwaysRun`. */
  isAlwaysRun(): boolean;
  /** Whether it names a data provider. */
  isDataDriven(): boolean;
  /** Its `dependsOnGroups`. */
  getGroupsDependedUpon(): string[];
  /** Each is written as "LoginTest.opens". */
  getMethodsDependedUpon(): string[];
  /** Its own limit or the suite file's, in milliseconds, or else 0. */
  getTimeOut(): number;
  /** The milliseconds for all invocations together, or 0. */
  getInvocationTimeOut(): number;
  /** How many invocations may overlap, or 0. */
  getThreadPoolSize(): number;
  /** The percentage of invocations that must succeed. */
  getSuccessPercentage(): number;
  /** Whether a failure skips the remaining invocations. */
  skipFailedInvocations(): boolean;
  /** Whether it runs although a dependency is not in the run. */
  ignoreMissingDependencies(): boolean;
  /** Its `retryAnalyzer`, if it has one. */
  getRetryAnalyzerClass(): (new () => IRetryAnalyzer) | undefined;
  /** The analyzer that decides about this result. */
  getRetryAnalyzer(result: ITestResult): IRetryAnalyzer | undefined;
  /** Gives the test a retry analyzer. Call it before the test starts. */
  setRetryAnalyzerClass(type: new () => IRetryAnalyzer): void;
  /** Changes the description, which later cases show. */
  setDescription(description: string): void;
  /** Changes the time limit of later calls. 0 is no limit. */
  setTimeOut(milliseconds: number): void;
  /** Changes how often the test runs. Call it before the test starts. */
  setInvocationCount(count: number): void;
  /** Changes how many invocations overlap. Call it before the test starts. */
  setThreadPoolSize(size: number): void;
  /** Changes whether a failure skips the remaining invocations. */
  setSkipFailedInvocations(skips: boolean): void;
  /** The order is settled by then, so this changes only what `getPriority` returns. */
  setPriority(priority: number): void;
  /** Whether it is a hook with `@BeforeSuite`. */
  isBeforeSuiteConfiguration(): boolean;
  /** Whether it is a hook with `@AfterSuite`. */
  isAfterSuiteConfiguration(): boolean;
  /** Whether it is a hook with `@BeforeTest`. */
  isBeforeTestConfiguration(): boolean;
  /** Whether it is a hook with `@AfterTest`. */
  isAfterTestConfiguration(): boolean;
  /** Whether it is a hook with `@BeforeGroups`. */
  isBeforeGroupsConfiguration(): boolean;
  /** Whether it is a hook with `@AfterGroups`. */
  isAfterGroupsConfiguration(): boolean;
  /** Whether it is a hook with `@BeforeClass`. */
  isBeforeClassConfiguration(): boolean;
  /** Whether it is a hook with `@AfterClass`. */
  isAfterClassConfiguration(): boolean;
  /** Whether it is a hook with `@BeforeMethod`. */
  isBeforeMethodConfiguration(): boolean;
  /** Whether it is a hook with `@AfterMethod`. */
  isAfterMethodConfiguration(): boolean;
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
  /** The method's name, unless `ITest` or `setTestName` gives another. */
  getName(): string;
  /** One of the constants of `ITestResult`. */
  getStatus(): number;
  /** A listener calls this to change the outcome that is reported. */
  setStatus(status: number): void;
  /** Whether the status is `SUCCESS`. */
  isSuccess(): boolean;
  /** Whether the invocation failed and runs again. Its status is then `SKIP`. */
  wasRetried(): boolean;
  /** What the method threw, if anything. */
  getThrowable(): unknown;
  /** Replaces the error that is reported. */
  setThrowable(thrown: unknown): void;
  /** The arguments of the invocation. */
  getParameters(): unknown[];
  /** The test or hook that was invoked. */
  getMethod(): ITestNGMethod;
  /** The object that the method is called on. */
  getInstance(): unknown;
  /** The class of the instance. */
  getTestClass(): IClass;
  /** The `<test>` that it ran in. */
  getTestContext(): ITestContext;
  /** When it started, in milliseconds since the epoch. */
  getStartMillis(): number;
  /** When it ended, in milliseconds since the epoch, or 0 until then. */
  getEndMillis(): number;
  /** Changes what `getEndMillis` returns. */
  setEndMillis(milliseconds: number): void;
  /** Changes what `getParameters` returns, but not what the test gets. */
  setParameters(parameters: readonly unknown[]): void;
  /** Changes what `wasRetried` returns. */
  setWasRetried(wasRetried: boolean): void;
  /** The name of the test's class. */
  getInstanceName(): string;
  /** What the instance's own `getTestName` returns, or else the `testName` of the class's `@Test`. */
  getTestName(): string | undefined;
  /** Changes what `getName` returns. */
  setTestName(name: string): void;
  /** The dependencies that made the test skip. */
  getSkipCausedBy(): ITestNGMethod[];
  /** Tests never run on another host. */
  getHost(): undefined;
  /** Tells it from every other result of the process. */
  id(): string;
  /** Compares the times at which two results started. */
  compareTo(other: ITestResult): number;
}

export interface IInvokedMethod {
  isTestMethod(): boolean;
  isConfigurationMethod(): boolean;
  getTestMethod(): ITestNGMethod;
  getTestResult(): ITestResult;
  getDate(): number;
}

export interface IResultMap {
  /** How many results there are. */
  size(): number;
  /** The results, in the order in which they started. */
  getAllResults(): ITestResult[];
  /** The results of one method. */
  getResults(method: ITestNGMethod): ITestResult[];
  /** The method of each result. */
  getAllMethods(): ITestNGMethod[];
  /** Removes a result, or all those of a method, from what listeners see. specular's reports keep them. */
  removeResult(resultOrMethod: ITestResult | ITestNGMethod): void;
}

export interface ISuiteResult {
  getTestContext(): ITestContext;
}

export interface ISuite extends IAttributes {
  /** The name of the `<suite>`. */
  getName(): string;
  /** The value from the suite file or from `-D`. */
  getParameter(name: string): string | undefined;
  /** What the suite file says. */
  getXmlSuite(): XmlSuite;
  /** "none", "methods", "classes", "instances" or "tests". */
  getParallel(): string;
  /** `test-output/<suite>` in the project. specular does not make this folder. */
  getOutputDirectory(): string;
  /** Tests never run on another host. */
  getHost(): undefined;
  /** The `<test>` elements that have ended, by name. */
  getResults(): Map<string, ISuiteResult>;
  /** The tests of all `<test>` elements that run. */
  getAllMethods(): ITestNGMethod[];
  /** The tests that are disabled, or that the groups and the suite file leave out. */
  getExcludedMethods(): ITestNGMethod[];
  /** The tests that run, by group. */
  getMethodsByGroups(): Map<string, ITestNGMethod[]>;
  /** Each call of a test or hook so far. */
  getAllInvokedMethods(): IInvokedMethod[];
}

/**
 * The running `<test>` element. A hook, test, provider, factory or constructor gets it through a parameter of this
 * type.
 */
export interface ITestContext extends IAttributes {
  /** The name of the `<test>`. */
  getName(): string;
  /** The suite that it belongs to. */
  getSuite(): ISuite;
  /** What the suite file says about this `<test>`. */
  getCurrentXmlTest(): XmlTest;
  /** The groups that the suite file and the command line include. */
  getIncludedGroups(): string[];
  /** The groups that the suite file and the command line exclude. */
  getExcludedGroups(): string[];
  /** The tests that run. */
  getAllTestMethods(): ITestNGMethod[];
  /** The invocations that have passed so far. */
  getPassedTests(): IResultMap;
  /** The invocations that have failed so far. */
  getFailedTests(): IResultMap;
  /** The invocations that were skipped or retried so far. */
  getSkippedTests(): IResultMap;
  /** The failures so far that `successPercentage` tolerates. */
  getFailedButWithinSuccessPercentageTests(): IResultMap;
  /** The calls of hooks that have passed so far. */
  getPassedConfigurations(): IResultMap;
  /** The calls of hooks that have failed so far. */
  getFailedConfigurations(): IResultMap;
  /** The calls of hooks that were skipped so far. */
  getSkippedConfigurations(): IResultMap;
  /** The tests that are disabled, or that the groups and the suite file leave out. */
  getExcludedMethods(): ITestNGMethod[];
  /** When the `<test>` started. */
  getStartDate(): Date;
  /** When the `<test>` ended, once it has. */
  getEndDate(): Date | undefined;
  /** `test-output/<suite>` in the project. specular neither makes this folder nor writes to it. */
  getOutputDirectory(): string;
  /** Tests never run on another host. */
  getHost(): undefined;
}

/** Decides whether a failed test runs again. Each test, and each of its rows, gets its own instance of the analyzer. */
export interface IRetryAnalyzer {
  /** Is called after a failure. Return true to run the test again. */
  retry(result: ITestResult): boolean | PromiseLike<boolean>;
}

export interface IRetryDataProvider {
  retry(provider: Method): boolean | PromiseLike<boolean>;
}
