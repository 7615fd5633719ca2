import { reasonOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { TestCanceledError } from "../../model/errors.ts";
import { type Errors, joinErrors, NO_ERRORS } from "../../model/steps.ts";
import type { TestRun } from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import type { CallContext } from "./arguments.ts";
import { expecting } from "./expected.ts";
import type { HookCall, HookRunner } from "./hook-runner.ts";
import { callWrapped } from "./hookable.ts";
import { type IRetryAnalyzer, type ITestNGMethod, ITestResult } from "./interfaces.ts";
import { errorsOf } from "./listeners.ts";
import { type BoundHook, type BoundTest, isPooled, parametersOf } from "./plan.ts";
import { SharedWork } from "./shared-work.ts";
import { setCurrentResult, TestResult } from "./test-result.ts";
import type { TestNGMethod } from "./testng-method.ts";

/** The failures of a test so far. As in TestNG, a retry continues from a copy of the count. */
export interface FailureCounts {
  failures: number;
  readonly byRow: Map<string, number>;
  /** A retry runs even if a hook has failed. */
  readonly isRetry: boolean;
}

/** One call of a test method. */
export interface Attempt {
  /** The name of its case. */
  readonly name: string;
  readonly row: number;
  /** Set if other invocations or rows of the test overlap with it. It tells them apart. */
  readonly lane?: string | undefined;
  readonly failureCounts: FailureCounts;
  /** The arguments, if they are known before the set-up. */
  readonly args: readonly unknown[];
  /** Returns the arguments after the set-up. This runs user code. */
  readonly lateArgs?: (() => Promise<readonly unknown[]>) | undefined;
  /** Whether `--retries` would repeat it. */
  readonly hasRetriesLeft: boolean;
  /** Whether this was the test's last invocation. Ask only after the attempt has ended. */
  isLast(): boolean;
}

let nextId = 0;

/** Runs single attempts of one test method, each between its method hooks. */
export class Invoker {
  readonly callContext: CallContext;
  readonly #id = nextId++;
  readonly #analyzers = new Map<number | string, IRetryAnalyzer>();
  readonly #firstSetUp = new SharedWork<BoundTest>();
  #attempts = 0;

  constructor(
    private readonly run: TestRun,
    private readonly test: BoundTest,
    private readonly testNGMethod: TestNGMethod,
    private readonly hookRunner: HookRunner,
  ) {
    const parameters = () => parametersOf(...this.#levels, ...hookRunner.block.context.overrides);
    this.callContext = { context: hookRunner.block.context, parameters, test: { method: test.method, testNGMethod } };
  }

  /** Returns the result, and the errors for the attempt's case. */
  async attempt(attempt: Attempt): Promise<{ result: TestResult; errors: Errors }> {
    const { run, test, hookRunner } = this;
    const { model, object } = test.instance;
    const result = this.#newResult();
    result.args = attempt.args;
    // Results are kept to the end, and a closure would keep all of this call's variables with them.
    result.analyzer = this.#analyzerOf.bind(this, attempt.lane ?? attempt.row);
    const number = this.#attempts++;
    // The count of invocations that have ended cannot tell overlapping ones apart.
    const lane = attempt.lane && `${this.#id} attempt ${number}`;
    const unprepared = model.needsPreparing ? await model.prepare(run, object as object) : NO_ERRORS;
    const isFirst = attempt.lane ? number === 0 : this.testNGMethod.invoked === 0;
    const setUps = this.#hooks("BeforeMethod").filter(({ options }) => isFirst || !options.firstTimeOnly);
    const setUp = () => hookRunner.run(run, setUps, this.#call(attempt.row, result, attempt.name, lane));
    if (lane) await this.#firstSetUp.wait(run, [test]);
    await (lane && setUps.some(({ options }) => options.firstTimeOnly) ? this.#firstSetUp.run([test], setUp) : setUp());

    const target = { ...this.#call(attempt.row, undefined, undefined, lane), subject: test.instance };
    const skipReason = attempt.failureCounts.isRetry ? undefined : hookRunner.policy.skipReason(target, test.groups);
    result.start();
    await hookRunner.listeners.notify(run, "onTestStart", result);
    await hookRunner.listeners.invoke(run, result, async () => {
      if (skipReason !== undefined) return [new TestCanceledError(skipReason)];
      return unprepared.length > 0 ? unprepared : this.#callTest(attempt, result);
    });
    if (result.status === ITestResult.FAILURE) await this.#handleFailure(attempt, result);
    this.testNGMethod.invoked++;
    await hookRunner.listeners.notifyFinished(run, result);
    const errors = result.retried ? result.errors : errorsOf(result);

    const isLast = attempt.isLast();
    const tearDowns = this.#hooks("AfterMethod").filter(({ options }) => isLast || !options.lastTimeOnly);
    await hookRunner.run(run, tearDowns, this.#call(attempt.row, result, attempt.name, lane));
    return { result, errors };
  }

  /** Runs the `lastTimeOnly` hooks, after a row that turned out to be the last. */
  finishRows(row: number, result: TestResult): Promise<void> {
    const hooks = this.#hooks("AfterMethod").filter(({ options }) => options.lastTimeOnly);
    return this.hookRunner.run(this.run, hooks, this.#call(row, result));
  }

  runGroupHooks(hooks: readonly BoundHook[]): Promise<void> {
    return this.hookRunner.run(this.run, hooks, { instance: this.test.instance, parameters: this.#levels });
  }

  /** Tells the listeners about an invocation that ended before its hooks could run. */
  async withoutRunning(status: number, errors: Errors, causes: readonly ITestNGMethod[]): Promise<Errors> {
    const result = this.#newResult();
    result.skipCauses = causes;
    result.start();
    await this.hookRunner.listeners.notify(this.run, "onTestStart", result);
    result.end(status, errors);
    await this.hookRunner.listeners.notifyFinished(this.run, result);
    return errorsOf(result);
  }

  get #levels(): NonNullable<HookCall["parameters"]> {
    return [this.test.instance.listedClass.parameters, this.test.include?.parameters];
  }

  #newResult(): TestResult {
    const { context } = this.hookRunner.block;
    const result = new TestResult(this.testNGMethod, context);
    context.results.add(result);
    return result;
  }

  #call(row: number, result?: TestResult, within?: string, lane?: string): HookCall {
    const { instance } = this.test;
    const invocation = lane ?? `${this.#id} ${this.testNGMethod.invoked} ${row}`;
    return {
      subject: instance,
      instance,
      invocation,
      parameters: this.#levels,
      test: this.callContext.test,
      result,
      within,
    };
  }

  #hooks(kind: "BeforeMethod" | "AfterMethod"): BoundHook[] {
    const { instance, groups } = this.test;
    return this.hookRunner.block.hooks(kind, instance).filter(({ options }) => {
      const only = toList(options.onlyForGroups);
      return only.length === 0 || only.some((group) => groups.includes(group));
    });
  }

  async #callTest({ lateArgs }: Attempt, result: TestResult): Promise<Errors> {
    const { method, options, instance } = this.test;
    const { invocationTimeOut, invocationCount = 1, timeOut } = options;
    if (lateArgs) {
      const errors = await this.run.call("The row", async () => {
        result.args = await lateArgs();
      });
      if (errors.length > 0) return errors;
    }
    const object = instance.object as object;
    const once = () =>
      callWrapped(result, object, this.hookRunner.listeners.all, () => method.invoke(object, result.args));
    const repeatedly = async () => {
      for (let count = 0; count < invocationCount && !currentTest()?.signal.aborted; count++) await once();
    };
    const limit = invocationTimeOut
      ? timeOut || invocationTimeOut
      : (timeOut ?? this.hookRunner.block.definition.timeOut);
    return this.run.call(
      "The test",
      expecting(options, invocationTimeOut && !isPooled(this.test) ? repeatedly : once),
      limit,
    );
  }

  /**
   * Marks a failure for a retry if one is due. Otherwise it checks whether `successPercentage` tolerates the failure.
   */
  async #handleFailure(attempt: Attempt, result: TestResult): Promise<void> {
    const { retryAnalyzer, successPercentage = 100, invocationCount = 1, dataProvider } = this.test.options;
    result.errors = errorsOf(result);
    if (retryAnalyzer ? await this.#askAnalyzer(retryAnalyzer.name, result) : attempt.hasRetriesLeft) {
      result.status = ITestResult.SKIP;
      result.retried = true;
      return;
    }
    const { failureCounts } = attempt;
    let count = failureCounts.failures++;
    if (successPercentage === 100) return;
    if (dataProvider !== undefined) {
      // TestNG counts the failures of each row separately, and there it includes the current failure.
      const key = pretty(result.args);
      count = (failureCounts.byRow.get(key) ?? 0) + 1;
      failureCounts.byRow.set(key, count);
    }
    if (count >= ((100 - successPercentage) * invocationCount) / 100) return;
    result.status = ITestResult.SUCCESS_PERCENTAGE_FAILURE;
    await this.run.call("Reading the error", () =>
      currentTest()?.note(`Failed, within successPercentage: ${reasonOf(result.errors[0])}`),
    );
  }

  #analyzerOf(key: number | string): IRetryAnalyzer | undefined {
    const Analyzer = this.test.options.retryAnalyzer;
    if (Analyzer && !this.#analyzers.has(key)) this.#analyzers.set(key, new Analyzer());
    return this.#analyzers.get(key);
  }

  async #askAnalyzer(name: string, result: TestResult): Promise<boolean> {
    let again = false;
    const errors = await this.run.call(`The retry analyzer ${name}`, async () => {
      setCurrentResult(result);
      again = (await result.analyzer?.()?.retry(result)) ?? false;
    });
    result.errors = joinErrors(result.errors, errors);
    return again && errors.length === 0 && !this.run.stopping;
  }
}
