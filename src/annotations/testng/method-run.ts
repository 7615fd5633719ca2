import { reasonOf } from "../../assert/wording.ts";
import { TestCanceledError } from "../../model/errors.ts";
import { argumentsOf, rowSuffix } from "../../model/rows.ts";
import { type Errors, outcomeOf } from "../../model/steps.ts";
import type { CaseSpec, TestRun } from "../../model/tree.ts";
import { buildRow, isLazyRow } from "../reader/lazy-row.ts";
import { argumentsFor, argumentsForRow, type Signature, signatureOf } from "./arguments.ts";
import type { GroupHooks } from "./group-hooks.ts";
import type { HookRunner } from "./hook-runner.ts";
import { type ITestNGMethod, ITestResult } from "./interfaces.ts";
import { type Attempt, type FailureCounts, Invoker } from "./invoker.ts";
import { statusOf } from "./listeners.ts";
import type { Parallel } from "./parallel.ts";
import { type BoundTest, isPooled, nameOf } from "./plan.ts";
import { type Row, RowSource } from "./providers.ts";
import type { TestResult } from "./test-result.ts";
import { descriptionOf, methodOf, type TestNGMethod } from "./testng-method.ts";

type Call = Pick<Attempt, "row" | "lane" | "args" | "lateArgs" | "isLast"> & {
  readonly suffix: string;
  /** Calls the provider again to get the arguments of a retry. */
  readonly refresh?: (() => Promise<Attempt["lateArgs"]>) | undefined;
};

/** A dependency that did not succeed. */
export interface Blocker {
  readonly test: BoundTest;
  readonly reason: string;
}

/** What a call leaves for those that follow it. Each of the calls that overlap has its own. */
interface CallState {
  failureCounts: FailureCounts;
  firstWasRetried: boolean;
  latest?: TestResult;
}

/**
 * Runs one test completely: each of its `invocationCount` invocations, each row of an invocation, and their retries.
 */
export class MethodRun {
  #passed = false;
  #skipped = false;
  /** Each invocation starts from these counts. */
  readonly #firstCounts: FailureCounts = { failures: 0, byRow: new Map(), isRetry: false };
  readonly #state: CallState = { failureCounts: this.#firstCounts, firstWasRetried: false };
  /** Of the calls that overlap, the one that ended last. */
  #lastOverlapping: { readonly row: number; readonly result: TestResult | undefined } | undefined;
  readonly #testNGMethod: TestNGMethod;
  readonly #invoker: Invoker;
  readonly #signature: Signature;
  readonly #invocationCount: number;
  /** Whether `skipFailedInvocations` has canceled the remaining invocations. */
  #skipsRest = false;

  constructor(
    private readonly run: TestRun,
    private readonly test: BoundTest,
    private readonly hookRunner: HookRunner,
    private readonly groups: GroupHooks,
    private readonly parallel: Parallel,
  ) {
    this.#testNGMethod = methodOf(test, hookRunner.block.context);
    this.#invoker = new Invoker(run, test, this.#testNGMethod, hookRunner);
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
  async skip(blockers: readonly Blocker[]): Promise<void> {
    const causes = blockers.map(({ test }) => methodOf(test, this.hookRunner.block.context));
    await this.#report("", ITestResult.SKIP, [new TestCanceledError(blockers[0]?.reason)], causes);
    if (++this.#testNGMethod.invoked >= this.#invocationCount) await this.#endGroups();
  }

  async runAll(): Promise<void> {
    const { run, test } = this;
    if (this.#invocationCount === 0) return this.#neverRan("Its invocationCount is 0");
    const overlap = isPooled(test) ? run.overlap({ limit: test.options.threadPoolSize as number }) : undefined;
    for (let invocation = 0; invocation < this.#invocationCount && !run.stopping; invocation++) {
      if (overlap) await overlap.start(() => this.#runInvocation(invocation));
      else await this.#runInvocation(invocation);
    }
    await overlap?.join();
    // None of the calls that overlap knows that it is the last.
    if (this.#lastOverlapping) await this.#finishLate(this.#lastOverlapping.row, this.#lastOverlapping.result);
  }

  #runInvocation(invocation: number): Promise<void> {
    const suffix = this.#invocationCount > 1 ? `[${invocation}]` : "";
    this.#state.failureCounts = this.#firstCounts;
    if (this.#skipsRest)
      return this.#report(suffix, ITestResult.SKIP, [new TestCanceledError("An earlier invocation failed")]);
    return this.test.options.dataProvider === undefined ? this.#runPlain(suffix, invocation) : this.#runRows(suffix);
  }

  async #finishLate(row: number, result: TestResult | undefined): Promise<void> {
    if (result) await this.#invoker.finishRows(row, result);
    await this.#endGroups();
  }

  async #runPlain(suffix: string, invocation: number): Promise<void> {
    let args: unknown[];
    try {
      args = this.test.method.invoker ? [] : argumentsFor(this.#signature, this.#invoker.callContext);
    } catch (error) {
      return this.#report(suffix, ITestResult.FAILURE, [error]);
    }
    // Retries count as invocations. After a crash that count is lost, and only the loop's index is known.
    const isLast = () => Math.max(this.#testNGMethod.invoked, invocation + 1) >= this.#invocationCount;
    await this.#runCall({ suffix, row: 0, args, isLast }, isPooled(this.test));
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
    const pool = source.options.parallel ? this.parallel.rowPool() : undefined;
    const overlaps = pool !== undefined || isPooled(test);
    const { listeners, block } = this.hookRunner;
    const info = listeners.all.length > 0 ? source.info : undefined;
    const about = [this.#testNGMethod, block.context] as const;
    let isAnnounced = false;
    const announceOpened = async () => {
      if (!info || isAnnounced) return;
      isAnnounced = true;
      await listeners.notify(run, "afterDataProviderExecution", info, ...about);
    };
    let latest: Row | undefined;
    const visit = async (row: Row) => {
      await announceOpened();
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
      return this.#runCall(
        {
          suffix,
          row: index,
          args,
          lateArgs: isLazy ? late(value) : undefined,
          refresh: source.options.cacheDataForTestRetries === false ? () => refresh(index) : undefined,
          isLast: () => isLast === true,
        },
        overlaps,
      );
    };
    if (info) await listeners.notify(run, "beforeDataProviderExecution", info, ...about);
    const { errors, threw, visited, isComplete } = await source.forEach(run, visit, pool);
    await (threw ? listeners.notify(run, "onDataProviderFailure", ...about, errors[0]) : announceOpened());

    if (threw && outcomeOf(errors) === "failed" && !source.options.propagateFailureAsTestFailure) {
      const reason = `${source.label} failed: ${reasonOf(errors[0])}`;
      await this.#report(prefix, ITestResult.SKIP, [new TestCanceledError(reason, { cause: errors[0] })]);
      run.warn(instance.place, `${nameOf(test)} did not run. ${reason}`);
    } else if (errors.length > 0) {
      await this.#report(prefix, statusOf(errors), errors);
    } else if (visited === 0) {
      this.#neverRan(`${source.label} yielded no rows`, prefix);
    } else if (isComplete && latest && latest.isLast === undefined && !overlaps) {
      await this.#finishLate(latest.index, this.#state.latest);
    }
  }

  async #runCall(given: Call, overlaps: boolean): Promise<void> {
    const call = overlaps ? { ...given, lane: given.suffix, isLast: () => false } : given;
    const state: CallState = overlaps ? { failureCounts: this.#firstCounts, firstWasRetried: false } : this.#state;
    await this.groups.before(this.run, this.test, (hooks) => this.#invoker.runGroupHooks(hooks));
    // TestNG does not reset its retry flag between invocations. So after one retry, it repeats each later invocation
    // that does not succeed.
    const hasStaleRetryFlag = state.firstWasRetried && state.failureCounts === this.#firstCounts;
    const attempts = await this.#runCase(call, state);
    if (hasStaleRetryFlag && attempts === 1 && !state.latest?.isSuccess()) {
      this.#startRetrying(state);
      await this.#runCase({ ...call, suffix: `${call.suffix}[again]` }, state);
    }
    const skips = this.test.options.skipFailedInvocations || this.hookRunner.block.definition.skipFailedInvocations;
    if (skips && state.failureCounts.failures > 0) this.#skipsRest = true;
    if (overlaps) this.#lastOverlapping = { row: call.row, result: state.latest ?? this.#lastOverlapping?.result };
  }

  /** Reports one case, and returns how many attempts it took. */
  async #runCase(call: Call, state: CallState): Promise<number> {
    const { run, test } = this;
    const { retryAnalyzer } = test.options;
    const spec = { ...this.#spec(call.suffix), retries: retryAnalyzer && (() => state.latest?.retried === true) };
    const name = test.method.name + spec.suffix;
    let attempts = 0;
    const outcome = await run.case(spec, async () => {
      if (attempts === 1 && retryAnalyzer) this.#startRetrying(state);
      const lateArgs = (attempts > 0 && (await call.refresh?.())) || call.lateArgs;
      const hasRetriesLeft = attempts++ < run.settings.retries;
      const { result, errors } = await this.#invoker.attempt({
        ...call,
        name,
        lateArgs,
        hasRetriesLeft,
        failureCounts: state.failureCounts,
      });
      state.latest = result;
      this.#skipped ||= result.status === ITestResult.SKIP && (!result.retried || retryAnalyzer !== undefined);
      return errors;
    });
    this.#passed ||= outcome === "succeeded" && state.latest?.isSuccess() === true;
    // No failure was counted if an earlier process reported the case, or if it failed by an error that no call threw.
    if (outcome === "failed" && state.failureCounts.failures === 0) state.failureCounts.failures++;
    if (call.isLast()) await this.#endGroups();
    return attempts;
  }

  #startRetrying(state: CallState): void {
    state.firstWasRetried ||= state.failureCounts === this.#firstCounts;
    state.failureCounts = { failures: state.failureCounts.failures, byRow: new Map(), isRetry: true };
  }

  #endGroups(): Promise<void> {
    return this.#invoker.runGroupHooks(this.groups.after(this.test));
  }

  #spec(own: string): CaseSpec {
    const suffix = this.test.instance.suffix + own;
    const description = descriptionOf(this.test);
    return { suffix, title: description ? `${this.test.method.name}${suffix}: ${description}` : undefined };
  }

  async #report(suffix: string, status: number, errors: Errors, causes: readonly ITestNGMethod[] = []): Promise<void> {
    await this.run.case({ ...this.#spec(suffix), retries: 0 }, () =>
      this.#invoker.withoutRunning(status, errors, causes),
    );
  }

  #neverRan(reason: string, suffix = ""): void {
    if (this.run.stopping) return;
    this.run.skip(reason, this.#spec(suffix));
    this.run.warn(this.test.instance.place, `${nameOf(this.test)} did not run. ${reason}.`);
  }
}

/** With `invocationTimeOut`, all the calls of the method form one invocation, unless they overlap. */
export function invocationCountOf(test: BoundTest): number {
  const { options } = test;
  return options.invocationTimeOut && !isPooled(test) ? 1 : (options.invocationCount ?? 1);
}
