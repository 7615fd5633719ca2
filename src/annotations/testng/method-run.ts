import { reasonOf } from "../../assert/wording.ts";
import { TestCanceledError } from "../../model/errors.ts";
import { argumentsOf, rowSuffix } from "../../model/rows.ts";
import { type Errors, outcomeOf } from "../../model/steps.ts";
import type { CaseSpec, TestRun } from "../../model/tree.ts";
import { buildRow, isLazyRow } from "../reader/lazy-row.ts";
import { argumentsFor, argumentsForRow, type Signature, signatureOf } from "./arguments.ts";
import { descriptionOf, type TestNGMethod, type TestResult } from "./context.ts";
import type { GroupHooks } from "./group-hooks.ts";
import type { HookRunner } from "./hook-runner.ts";
import { ITestResult } from "./interfaces.ts";
import { type Attempt, type FailureCounts, Invoker } from "./invoker.ts";
import { statusOf } from "./listeners.ts";
import { type BoundTest, nameOf } from "./plan.ts";
import { type Row, RowSource } from "./providers.ts";

type Call = Pick<Attempt, "row" | "args" | "lateArgs" | "isLast"> & {
  readonly suffix: string;
  /** Calls the provider again to get the arguments of a retry. */
  readonly refresh?: (() => Promise<Attempt["lateArgs"]>) | undefined;
};

/**
 * Runs one test completely: each of its `invocationCount` invocations, each row of an invocation, and their retries.
 */
export class MethodRun {
  #passed = false;
  #skipped = false;
  /** Each invocation starts from these counts. */
  readonly #firstCounts: FailureCounts = { failures: 0, byRow: new Map(), isRetry: false };
  #failureCounts = this.#firstCounts;
  #firstWasRetried = false;
  #latest: TestResult | undefined;
  readonly #invoker: Invoker;
  readonly #signature: Signature;
  readonly #invocationCount: number;
  /** Whether `skipFailedInvocations` has canceled the remaining invocations. */
  #skipsRest = false;

  constructor(
    private readonly run: TestRun,
    private readonly test: BoundTest,
    private readonly testNGMethod: TestNGMethod,
    private readonly hookRunner: HookRunner,
    private readonly groups: GroupHooks,
  ) {
    this.#invoker = new Invoker(run, test, testNGMethod, hookRunner);
    this.#signature = signatureOf(test.method);
    this.#invocationCount = invocationCountOf(test);
  }

  /**
   * If an invocation was skipped or retried, this says whether another one passed. TestNG takes such a pass for a
   * successful retry, and runs the tests that depend on this one. A failure that `successPercentage` tolerates is not a
   * pass.
   */
  get passedDespiteSkip(): boolean | undefined {
    return this.#skipped ? this.#passed : undefined;
  }

  /** Reports the test as skipped, because a dependency did not succeed. */
  async skip(reason: string): Promise<void> {
    await this.#report("", ITestResult.SKIP, [new TestCanceledError(reason)]);
    if (++this.testNGMethod.invoked >= this.#invocationCount) await this.#endGroups();
  }

  async runAll(): Promise<void> {
    const { run, test } = this;
    if (this.#invocationCount === 0) return this.#neverRan("Its invocationCount is 0");
    for (let invocation = 0; invocation < this.#invocationCount && !run.stopping; invocation++) {
      const suffix = this.#invocationCount > 1 ? `[${invocation}]` : "";
      this.#failureCounts = this.#firstCounts;
      if (this.#skipsRest)
        await this.#report(suffix, ITestResult.SKIP, [new TestCanceledError("An earlier invocation failed")]);
      else if (test.options.dataProvider === undefined) await this.#runPlain(suffix, invocation);
      else await this.#runRows(suffix);
    }
  }

  async #runPlain(suffix: string, invocation: number): Promise<void> {
    let args: unknown[];
    try {
      args = this.test.method.invoker ? [] : argumentsFor(this.#signature, this.#invoker.callContext);
    } catch (error) {
      return this.#report(suffix, ITestResult.FAILURE, [error]);
    }
    // Retries count as invocations. After a crash that count is lost, and only the loop's index is known.
    const isLast = () => Math.max(this.testNGMethod.invoked, invocation + 1) >= this.#invocationCount;
    await this.#runCall({ suffix, row: 0, args, isLast });
  }

  async #runRows(prefix: string): Promise<void> {
    const { run, test } = this;
    const { instance, options, include } = test;
    const { callContext } = this.#invoker;
    const source = new RowSource({
      ...instance,
      options,
      signature: this.#signature,
      callContext,
      rows: include?.rows,
    });
    const toArguments = (value: unknown) => argumentsForRow(this.#signature, argumentsOf(value), callContext);
    const late = (value: unknown) => async () =>
      toArguments(isLazyRow(value) ? await buildRow(value, instance.object as object) : value);
    const refresh = async (row: number) => {
      let found: Attempt["lateArgs"];
      await source.forEach(run, ({ value, index }) => {
        if (index === row) found = late(value);
        return index < row;
      });
      return found;
    };
    let latest: Row | undefined;
    const { errors, threw, visited, isComplete } = await source.forEach(run, async (row) => {
      const { value, index, isLast } = row;
      const isLazy = isLazyRow(value);
      const suffix = prefix + rowSuffix(index, isLazy ? undefined : argumentsOf(value));
      let args: unknown[];
      latest = undefined;
      try {
        args = isLazy ? [] : toArguments(value);
      } catch (error) {
        await this.#report(suffix, ITestResult.FAILURE, [error]);
        return false;
      }
      latest = row;
      return this.#runCall({
        suffix,
        row: index,
        args,
        lateArgs: isLazy ? late(value) : undefined,
        refresh: source.options.cacheDataForTestRetries === false ? () => refresh(index) : undefined,
        isLast: () => isLast === true,
      });
    });

    if (threw && outcomeOf(errors) === "failed" && !source.options.propagateFailureAsTestFailure) {
      const reason = `${source.label} failed: ${reasonOf(errors[0])}`;
      await this.#report(prefix, ITestResult.SKIP, [new TestCanceledError(reason, { cause: errors[0] })]);
      run.warn(instance.place, `${nameOf(test)} did not run. ${reason}`);
    } else if (errors.length > 0) {
      await this.#report(prefix, statusOf(errors), errors);
    } else if (visited === 0) {
      this.#neverRan(`${source.label} yielded no rows`, prefix);
    } else if (isComplete && latest && latest.isLast === undefined) {
      if (this.#latest) await this.#invoker.finishRows(latest.index, this.#latest);
      await this.#endGroups();
    }
  }

  async #runCall(call: Call): Promise<void> {
    await this.#invoker.runGroupHooks(this.groups.before(this.test));
    // TestNG does not reset its retry flag between invocations. So after one retry, it repeats each later invocation
    // that does not succeed.
    const hasStaleRetryFlag = this.#firstWasRetried && this.#failureCounts === this.#firstCounts;
    const attempts = await this.#runCase(call);
    if (hasStaleRetryFlag && attempts === 1 && !this.#latest?.isSuccess()) {
      this.#startRetrying();
      await this.#runCase({ ...call, suffix: `${call.suffix}[again]` });
    }
    const skips = this.test.options.skipFailedInvocations || this.hookRunner.block.definition.skipFailedInvocations;
    if (skips && this.#failureCounts.failures > 0) this.#skipsRest = true;
  }

  /** Reports one case, and returns how many attempts it took. */
  async #runCase(call: Call): Promise<number> {
    const { run, test } = this;
    const { retryAnalyzer } = test.options;
    const spec = { ...this.#spec(call.suffix), retries: retryAnalyzer && (() => this.#latest?.retried === true) };
    const name = test.method.name + spec.suffix;
    let attempts = 0;
    const outcome = await run.case(spec, async () => {
      if (attempts === 1 && retryAnalyzer) this.#startRetrying();
      const lateArgs = (attempts > 0 && (await call.refresh?.())) || call.lateArgs;
      const hasRetriesLeft = attempts++ < run.settings.retries;
      const { result, errors } = await this.#invoker.attempt({
        ...call,
        name,
        lateArgs,
        hasRetriesLeft,
        failureCounts: this.#failureCounts,
      });
      this.#latest = result;
      this.#skipped ||= result.status === ITestResult.SKIP && (!result.retried || retryAnalyzer !== undefined);
      return errors;
    });
    this.#passed ||= outcome === "succeeded" && this.#latest?.isSuccess() === true;
    // No failure was counted if an earlier process reported the case, or if it failed by an error that no call threw.
    if (outcome === "failed" && this.#failureCounts.failures === 0) this.#failureCounts.failures++;
    if (call.isLast()) await this.#endGroups();
    return attempts;
  }

  #startRetrying(): void {
    this.#firstWasRetried ||= this.#failureCounts === this.#firstCounts;
    this.#failureCounts = { failures: this.#failureCounts.failures, byRow: new Map(), isRetry: true };
  }

  #endGroups(): Promise<void> {
    return this.#invoker.runGroupHooks(this.groups.after(this.test));
  }

  #spec(own: string): CaseSpec {
    const suffix = this.test.instance.suffix + own;
    const description = descriptionOf(this.test);
    return { suffix, title: description ? `${this.test.method.name}${suffix}: ${description}` : undefined };
  }

  async #report(suffix: string, status: number, errors: Errors): Promise<void> {
    await this.run.case({ ...this.#spec(suffix), retries: 0 }, () => this.#invoker.withoutRunning(status, errors));
  }

  #neverRan(reason: string, suffix = ""): void {
    if (this.run.stopping) return;
    this.run.skip(reason, this.#spec(suffix));
    this.run.warn(this.test.instance.place, `${nameOf(this.test)} did not run. ${reason}.`);
  }
}

/** With `invocationTimeOut`, all the calls of the method form one invocation. */
export function invocationCountOf({ options }: BoundTest): number {
  return options.invocationTimeOut ? 1 : (options.invocationCount ?? 1);
}
