// The implementations of the interfaces in interfaces.ts.

import type { Errors } from "../../model/steps.ts";
import type { ParameterTexts, SuiteSettings, TestSettings } from "../../model/suite-spec.ts";
import type { Settings } from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import type { Member } from "../reader/member.ts";
import type * as api from "./interfaces.ts";
import { ITestResult } from "./interfaces.ts";
import type { TestOptions } from "./options.ts";
import { type BoundHook, type BoundTest, type Instance, nameOf, type TestContext } from "./plan.ts";

// Tests may replace `Date`.
const { now } = Date;

class Attributes implements api.IAttributes {
  #values: Map<string, unknown> | undefined;

  getAttribute(name: string): unknown {
    return this.#values?.get(name);
  }

  setAttribute(name: string, value: unknown): void {
    this.#values ??= new Map();
    this.#values.set(name, value);
  }

  removeAttribute(name: string): unknown {
    const value = this.getAttribute(name);
    this.#values?.delete(name);
    return value;
  }

  getAttributeNames(): Set<string> {
    return new Set(this.#values?.keys());
  }
}

/** Merges the parameters of several levels. A later level overrides an earlier one. */
export function parametersOf(...levels: (ParameterTexts | undefined)[]): Map<string, string> {
  return new Map(levels.flatMap((level) => Object.entries(level ?? {})));
}

export function createSuite({ name, parameters }: SuiteSettings, settings: Settings): api.ISuite {
  const all = parametersOf(parameters, settings.parameters);
  return Object.assign(new Attributes(), { getName: () => name, getParameter: (key: string) => all.get(key) });
}

export function createTestContext(test: TestSettings, suite: api.ISuite, settings: Settings): TestContext {
  const parameters = parametersOf(test.parameters, settings.parameters);
  const [methods, results]: [api.ITestNGMethod[], api.ITestResult[]] = [[], []];
  const having = (status: number) => (): api.IResultMap => {
    const found = results.filter((result) => result.getStatus() === status);
    return { size: () => found.length, getAllResults: () => found };
  };
  const getName = () => test.name;
  const xmlTest = {
    getName,
    getParameter: (key: string) => parameters.get(key),
    getAllParameters: () => new Map(parameters),
  };
  return Object.assign(new Attributes(), {
    methods,
    results,
    getName,
    getSuite: () => suite,
    getCurrentXmlTest: () => xmlTest,
    getIncludedGroups: () => [...test.includedGroups, ...settings.includeGroups],
    getExcludedGroups: () => [...test.excludedGroups, ...settings.excludeGroups],
    getAllTestMethods: () => [...methods],
    getPassedTests: having(ITestResult.SUCCESS),
    getFailedTests: having(ITestResult.FAILURE),
    getSkippedTests: having(ITestResult.SKIP),
    getFailedButWithinSuccessPercentageTests: having(ITestResult.SUCCESS_PERCENTAGE_FAILURE),
  });
}

export function toMethod({ name, owner }: Member): api.Method {
  return { getName: () => name, getDeclaringClass: () => owner };
}

export function toTestClass({ model, place }: Instance): api.ITestClass {
  return { getName: () => place.suite, getRealClass: () => model.type };
}

export function descriptionOf(bound: BoundTest | BoundHook): string | undefined {
  return bound.options.description ?? ("include" in bound ? bound.include?.description : undefined);
}

export class TestNGMethod implements api.ITestNGMethod {
  /** How many invocations have ended. Retries and skipped invocations count too. */
  invoked = 0;
  readonly #bound: BoundTest | BoundHook;
  readonly #options: TestOptions;

  constructor(bound: BoundTest | BoundHook) {
    this.#bound = bound;
    this.#options = bound.options;
  }

  getMethodName = () => this.#bound.method.name;
  getQualifiedName = () => nameOf(this.#bound);
  getDescription = () => descriptionOf(this.#bound) ?? "";
  getGroups = () => [...this.#bound.groups];
  getPriority = () => this.#options.priority ?? 0;
  getInvocationCount = () => this.#options.invocationCount ?? 1;
  getCurrentInvocationCount = () => this.invoked;
  getAttributes = () => [...toList(this.#options.attributes)];
  getInstance = () => this.#bound.instance.object;
  getRealClass = () => this.#bound.method.owner;
  getTestClass = () => toTestClass(this.#bound.instance);
  isTest = () => !("kind" in this.#bound);
}

export class TestResult extends Attributes implements api.ITestResult {
  status: number = ITestResult.CREATED;
  errors: Errors = [];
  args: readonly unknown[] = [];
  retried = false;
  #start = now();
  #end = 0;
  readonly #method: api.ITestNGMethod;
  readonly #context: api.ITestContext;

  constructor(method: api.ITestNGMethod, context: api.ITestContext) {
    super();
    this.#method = method;
    this.#context = context;
  }

  start(): void {
    this.status = ITestResult.STARTED;
    this.#start = now();
  }

  end(status: number, errors: Errors): void {
    this.status = status;
    this.errors = errors;
    this.#end = now();
  }

  getName(): string {
    return this.#method.getMethodName();
  }

  getStatus(): number {
    return this.status;
  }

  setStatus(status: number): void {
    this.status = status;
  }

  isSuccess(): boolean {
    return this.status === ITestResult.SUCCESS;
  }

  wasRetried(): boolean {
    return this.retried;
  }

  getThrowable(): unknown {
    return this.errors[0];
  }

  setThrowable(thrown: unknown): void {
    this.errors = thrown === undefined || thrown === null ? [] : [thrown];
  }

  getParameters(): unknown[] {
    return [...this.args];
  }

  getMethod(): api.ITestNGMethod {
    return this.#method;
  }

  getInstance(): unknown {
    return this.#method.getInstance();
  }

  getTestClass(): api.ITestClass {
    return this.#method.getTestClass();
  }

  getTestContext(): api.ITestContext {
    return this.#context;
  }

  getStartMillis(): number {
    return this.#start;
  }

  getEndMillis(): number {
    return this.#end;
  }
}
