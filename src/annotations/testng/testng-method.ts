import type { Annotation } from "../reader/annotation-type.ts";
import { HOOKS, type HookKind, Test } from "./annotations.ts";
import { readAttribute, withAttribute } from "./attribute-values.ts";
import type * as api from "./interfaces.ts";
import { toMethod } from "./method.ts";
import type { TestOptions } from "./options.ts";
import { type BoundHook, type BoundTest, type Instance, nameOf, parametersOf, type TestContext } from "./plan.ts";
import type { ConstructorOrMethod } from "./reflection-interfaces.ts";
import type { TestResult } from "./test-result.ts";
import type { XmlTest } from "./xml-interfaces.ts";

type Bound = BoundTest | BoundHook;

export function toTestClass(instance: Instance, context: TestContext): api.ITestClass {
  const { model, place } = instance;
  return {
    getName: () => place.suite,
    getRealClass: () => model.type,
    getTestName: () => instance.classOptions?.testName,
    getXmlTest: () => context.getCurrentXmlTest(),
    getTestMethods: () =>
      context.tests.filter((test) => test.instance === instance).map((test) => methodOf(test, context)),
  };
}

export function descriptionOf(bound: Bound): string | undefined {
  return bound.options.description ?? ("include" in bound ? bound.include?.description : undefined);
}

const methods = new WeakMap<Bound, TestNGMethod>();

/** There is one object for each test and hook, since users' code compares them and keeps them in maps. */
export function methodOf(bound: Bound, context: TestContext): TestNGMethod {
  const method = methods.get(bound) ?? new TestNGMethod(bound, context);
  methods.set(bound, method);
  return method;
}

export class TestNGMethod implements api.ITestNGMethod {
  /** How many invocations have ended. Retries and skipped invocations count too. */
  invoked = 0;
  readonly #bound: Bound;
  readonly #context: TestContext;

  constructor(bound: Bound, context: TestContext) {
    this.#bound = bound;
    this.#context = context;
  }

  getMethodName = () => this.#bound.method.name;
  getQualifiedName = () => nameOf(this.#bound);
  getDescription = () => descriptionOf(this.#bound) ?? "";
  getGroups = () => [...this.#bound.groups];
  getPriority = () => this.#read<number>("priority");
  getInvocationCount = () => this.#read<number>("invocationCount");
  getCurrentInvocationCount = () => this.invoked;
  getAttributes = () => this.#read<api.CustomAttribute[]>("attributes");
  getInstance = () => this.#bound.instance.object;
  getRealClass = () => this.#bound.method.owner;
  getTestClass = () => toTestClass(this.#bound.instance, this.#context);
  isTest = () => !("kind" in this.#bound);

  getConstructorOrMethod(): ConstructorOrMethod {
    const method = toMethod(this.#bound.method);
    const { getName, getDeclaringClass } = method;
    return { getName, getDeclaringClass, getMethod: () => method, getEnabled: () => this.getEnabled() };
  }

  getXmlTest(): XmlTest {
    return this.#context.getCurrentXmlTest();
  }

  findMethodParameters(): Map<string, string> {
    const bound = this.#bound;
    const own = "include" in bound ? bound.include?.parameters : undefined;
    return parametersOf(bound.instance.listedClass.parameters, own, ...this.#context.overrides);
  }

  getEnabled(): boolean {
    return "ignored" in this.#bound ? this.#bound.ignored === undefined : this.#read("enabled");
  }

  isDataDriven(): boolean {
    return this.#read("dataProvider") !== "";
  }

  getGroupsDependedUpon(): string[] {
    return [...this.#bound.dependsOnGroups];
  }

  getMethodsDependedUpon(): string[] {
    const { dependsOnMethods, instance } = this.#bound;
    return dependsOnMethods.map((name) => (/\.[\w$]/.test(name) ? name : `${instance.place.suite}.${name}`));
  }

  getTimeOut(): number {
    return this.#bound.options.timeOut ?? this.#context.timeOut ?? 0;
  }

  getRetryAnalyzer(result: api.ITestResult): api.IRetryAnalyzer | undefined {
    return (result as TestResult).analyzer?.();
  }

  isAlwaysRun(): boolean {
    return this.#read("alwaysRun");
  }

  getInvocationTimeOut(): number {
    return this.#read("invocationTimeOut");
  }

  getThreadPoolSize(): number {
    return this.#read("threadPoolSize");
  }

  getSuccessPercentage(): number {
    return this.#read("successPercentage");
  }

  skipFailedInvocations(): boolean {
    return this.#read("skipFailedInvocations");
  }

  ignoreMissingDependencies(): boolean {
    return this.#read("ignoreMissingDependencies");
  }

  getRetryAnalyzerClass(): TestOptions["retryAnalyzer"] {
    return this.#read("retryAnalyzer");
  }

  setRetryAnalyzerClass(value: new () => api.IRetryAnalyzer): void {
    this.#write("retryAnalyzer", value);
  }

  setDescription(value: string): void {
    this.#write("description", value);
  }

  setTimeOut(value: number): void {
    this.#write("timeOut", value);
  }

  setInvocationCount(value: number): void {
    this.#write("invocationCount", value);
  }

  setThreadPoolSize(value: number): void {
    this.#write("threadPoolSize", value);
  }

  setSkipFailedInvocations(value: boolean): void {
    this.#write("skipFailedInvocations", value);
  }

  setPriority(value: number): void {
    this.#write("priority", value);
  }

  isBeforeSuiteConfiguration = () => this.#is("BeforeSuite");
  isAfterSuiteConfiguration = () => this.#is("AfterSuite");
  isBeforeTestConfiguration = () => this.#is("BeforeTest");
  isAfterTestConfiguration = () => this.#is("AfterTest");
  isBeforeGroupsConfiguration = () => this.#is("BeforeGroups");
  isAfterGroupsConfiguration = () => this.#is("AfterGroups");
  isBeforeClassConfiguration = () => this.#is("BeforeClass");
  isAfterClassConfiguration = () => this.#is("AfterClass");
  isBeforeMethodConfiguration = () => this.#is("BeforeMethod");
  isAfterMethodConfiguration = () => this.#is("AfterMethod");

  #is(kind: HookKind): boolean {
    return "kind" in this.#bound && this.#bound.kind === kind;
  }

  #read<T>(key: keyof TestOptions): T {
    return readAttribute(Test, this.#bound.options, key) as T;
  }

  #write(key: keyof TestOptions, value: unknown): void {
    const bound = this.#bound;
    const annotation: Annotation = "kind" in bound ? HOOKS[bound.kind] : Test;
    bound.options = withAttribute(annotation, bound.options, key, value);
  }
}
