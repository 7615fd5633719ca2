import { currentTest, type TestContext } from "../../model/context.ts";
import { type Errors, NO_ERRORS } from "../../model/steps.ts";
import { Attributes } from "./attributes.ts";
import type * as api from "./interfaces.ts";
import { ITestResult } from "./interfaces.ts";
import type { ITest } from "./listener-interfaces.ts";

// Tests may replace `Date`.
const { now } = Date;

let lastId = 0;

/** Holds the result that a call of user code works on. A `WeakMap` would slow every hook and test. */
const RESULT = Symbol("result");

type WithResult = TestContext & { [RESULT]?: api.ITestResult | undefined };

export function currentResult(): api.ITestResult | undefined {
  return (currentTest() as WithResult | undefined)?.[RESULT];
}

/** Call this inside the call of user code. */
export function setCurrentResult(result: api.ITestResult | undefined): void {
  const test: WithResult | undefined = currentTest();
  if (test) test[RESULT] = result;
}

export function toInvokedMethod(result: api.ITestResult): api.IInvokedMethod {
  const method = result.getMethod();
  return {
    isTestMethod: () => method.isTest(),
    isConfigurationMethod: () => !method.isTest(),
    getTestMethod: () => method,
    getTestResult: () => result,
    getDate: () => result.getStartMillis(),
  };
}

export class TestResult extends Attributes implements api.ITestResult {
  status: number = ITestResult.CREATED;
  errors: Errors = NO_ERRORS;
  args: readonly unknown[] = [];
  retried = false;
  /** Whether the method was called, or skipped at the moment of its call. */
  wasInvoked = false;
  skipCauses: readonly api.ITestNGMethod[] | undefined;
  /** Returns the retry analyzer of the invocation's row. It may run user code. */
  analyzer: (() => api.IRetryAnalyzer | undefined) | undefined;
  readonly #id = ++lastId;
  #name: string | undefined;
  #saysRetried: boolean | undefined;
  /** As in Java, `setParameters` changes what reports show, and not what the test gets. */
  #shownArgs: readonly unknown[] | undefined;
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
    return this.#name ?? (this.#method.isTest() ? this.#ownName() : undefined) ?? this.#method.getMethodName();
  }

  getTestName(): string | undefined {
    return this.#ownName() ?? this.getTestClass().getTestName();
  }

  setTestName(name: string): void {
    this.#name = name;
  }

  getInstanceName(): string {
    return this.getTestClass().getName();
  }

  #ownName(): string | undefined {
    const instance = this.getInstance() as Partial<ITest> | undefined;
    return typeof instance?.getTestName === "function" ? instance.getTestName() : undefined;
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
    return this.#saysRetried ?? this.retried;
  }

  setWasRetried(wasRetried: boolean): void {
    this.#saysRetried = wasRetried;
  }

  getSkipCausedBy(): api.ITestNGMethod[] {
    return [...(this.skipCauses ?? [])];
  }

  getThrowable(): unknown {
    return this.errors[0];
  }

  setThrowable(thrown: unknown): void {
    this.errors = thrown === undefined || thrown === null ? [] : [thrown];
  }

  getParameters(): unknown[] {
    return [...(this.#shownArgs ?? this.args)];
  }

  setParameters(parameters: readonly unknown[]): void {
    this.#shownArgs = [...parameters];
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

  setEndMillis(milliseconds: number): void {
    this.#end = milliseconds;
  }

  getHost(): undefined {
    return undefined;
  }

  id(): string {
    return String(this.#id);
  }

  compareTo(other: api.ITestResult): number {
    return Math.sign(this.#start - other.getStartMillis());
  }
}
