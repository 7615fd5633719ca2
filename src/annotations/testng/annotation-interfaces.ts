// The annotations that an `IAnnotationTransformer` edits. A getter returns Java's default for an absent attribute.
import type { Class } from "../../model/source-facts.ts";
import type { TestOptions } from "./options.ts";

type Analyzer = NonNullable<TestOptions["retryAnalyzer"]>;
type CustomAttributes = Extract<TestOptions["attributes"], readonly unknown[]>;

export interface ITestOrConfiguration {
  getEnabled(): boolean;
  setEnabled(value: boolean): void;
  getDescription(): string;
  setDescription(value: string): void;
  getTimeOut(): number;
  setTimeOut(value: number): void;
  getAlwaysRun(): boolean;
  setAlwaysRun(value: boolean): void;
  getGroups(): string[];
  setGroups(value: readonly string[]): void;
  getDependsOnGroups(): string[];
  setDependsOnGroups(value: readonly string[]): void;
  getDependsOnMethods(): string[];
  setDependsOnMethods(value: readonly string[]): void;
}

export interface ITestAnnotation extends ITestOrConfiguration {
  getRetryAnalyzerClass(): Analyzer | undefined;
  /** TestNG 6's name for `getRetryAnalyzerClass`. */
  getRetryAnalyzer(): Analyzer | undefined;
  setRetryAnalyzer(value: Analyzer): void;
  getPriority(): number;
  setPriority(value: number): void;
  getInvocationCount(): number;
  setInvocationCount(value: number): void;
  invocationTimeOut(): number;
  setInvocationTimeOut(value: number): void;
  getThreadPoolSize(): number;
  setThreadPoolSize(value: number): void;
  getSuccessPercentage(): number;
  setSuccessPercentage(value: number): void;
  skipFailedInvocations(): boolean;
  setSkipFailedInvocations(value: boolean): void;
  ignoreMissingDependencies(): boolean;
  setIgnoreMissingDependencies(value: boolean): void;
  getSingleThreaded(): boolean;
  setSingleThreaded(value: boolean): void;
  getDataProvider(): string;
  setDataProvider(value: string): void;
  getDataProviderClass(): Class | undefined;
  setDataProviderClass(value: Class | undefined): void;
  getExpectedExceptions(): Class[];
  setExpectedExceptions(value: readonly Class[]): void;
  getExpectedExceptionsMessageRegExp(): string | RegExp;
  setExpectedExceptionsMessageRegExp(value: string | RegExp): void;
  getSuiteName(): string;
  setSuiteName(value: string): void;
  getTestName(): string;
  setTestName(value: string): void;
  getAttributes(): CustomAttributes;
  setAttributes(value: CustomAttributes): void;
}

export interface IConfigurationAnnotation extends ITestOrConfiguration {
  getInheritGroups(): boolean;
  getBeforeSuite(): boolean;
  getAfterSuite(): boolean;
  getBeforeTest(): boolean;
  getAfterTest(): boolean;
  getBeforeTestClass(): boolean;
  getAfterTestClass(): boolean;
  getBeforeTestMethod(): boolean;
  getAfterTestMethod(): boolean;
  isBeforeGroups(): boolean;
  isAfterGroups(): boolean;
}
