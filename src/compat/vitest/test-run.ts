import { currentTest } from "../../model/context.ts";
import { peek, TestFailedError, TestTimedOutError } from "../../model/errors.ts";
import { type Errors, NO_ERRORS, untilError } from "../../model/steps.ts";
import type { TestRun } from "../../model/tree.ts";
import type { RuntimeConfig } from "../../model/vitest-options.ts";
import { sleep } from "../../platform/clock.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { blocksAround } from "../shared/blocks.ts";
import { Skipped, TestContext } from "./context.ts";
import { countProblem, type Expect, resetCount } from "./expect.ts";
import { reportable } from "./failures.ts";
import { FixtureScope } from "./fixtures.ts";
import { HookRunner, type Invoke, limitOf } from "./hooks.ts";
import type { VitestPackages } from "./packages.ts";
import type { RunningTests } from "./running-tests.ts";
import type { Hook, Task, UserFunction, VitestTest } from "./tasks.ts";

const { now } = Date;

/** What the tests of one file share. */
export interface FileState {
  readonly config: RuntimeConfig;
  readonly packages: VitestPackages;
  readonly fixtures: FixtureScope;
  readonly running: RunningTests;
  readonly expect: Expect;
  createExpect(task: Task): Expect;
  /** Does what `clearMocks` and its kin ask for. */
  beforeAttempt(): void;
}

/** Runs one test with its hooks, retries and repeats. */
export class VitestTestRun {
  readonly #context: TestContext;
  readonly #hooks: HookRunner;
  #fixtures: FixtureScope;
  #errors: unknown[] = [];
  #retries = 0;

  constructor(
    private readonly run: TestRun,
    private readonly test: VitestTest,
    private readonly file: FileState,
  ) {
    this.#context = new TestContext(test.task, file.createExpect);
    this.#hooks = new HookRunner(run, file.config);
    this.#fixtures = file.fixtures;
  }

  report(): Promise<unknown> {
    const { run, test } = this;
    // The engine's retries show in reports, but they can only repeat a whole case.
    if (test.repeats > 0 || test.fails) return run.case({ retries: 0 }, () => this.#repeat());
    const retries = test.retry === undefined ? undefined : () => this.#takeRetry();
    return run.case({ retries }, () => this.#attempt(0));
  }

  async #repeat(): Promise<Errors> {
    let failure = NO_ERRORS;
    for (let repeat = 0; repeat <= this.test.repeats; repeat++) {
      this.#retries = 0;
      let errors = await this.#attempt(repeat);
      while (errors.length > 0 && this.#takeRetry()) errors = await this.#attempt(repeat);
      if (this.#context.skipped !== undefined) return NO_ERRORS;
      if (failure.length === 0) failure = errors;
    }
    if (!this.test.fails) return failure;
    return failure.length > 0 ? NO_ERRORS : [new TestFailedError('The test is marked "fails", but it passed.')];
  }

  #takeRetry(): boolean {
    const { retry = 0 } = this.test;
    const { count = 0, condition } = typeof retry === "number" ? { count: retry } : retry;
    const error = this.#errors.at(-1);
    if (this.#retries++ >= count) return false;
    if (typeof condition === "function") return Boolean(condition(error));
    return !condition || new RegExp(condition as string | RegExp).test(String(peek(error, "message") ?? ""));
  }

  async #attempt(repeatCount: number): Promise<Errors> {
    const { task, retry } = this.test;
    if (this.#retries > 0 && typeof retry === "object" && retry.delay) await sleep(retry.delay);
    this.#errors = [];
    this.#fixtures = new FixtureScope(this.file.fixtures);
    task.result = { state: "run", retryCount: this.#retries, repeatCount, startTime: now() };
    const leave = this.file.running.enter(task);
    const hooks = blocksAround(this.test).flatMap((block) => block.hooks.aroundEach);
    this.#add(await this.#hooks.around("aroundEach", hooks, this.#invoke, () => this.#withHooks()));
    this.#add(await this.#hooks.tearDown(this.#fixtures));
    leave();
    const { skipped } = this.#context;
    if (skipped === undefined) return this.#errors.map((error) => reportable(error, this.file.packages));
    this.run.skip(skipped);
    return NO_ERRORS;
  }

  async #withHooks(): Promise<Errors> {
    const { run, test, file } = this;
    const { task } = test;
    const hooks = this.#hooks;
    const blocks = blocksAround(test);
    const outerFixtures = this.#fixtures.tearDowns.length;
    const cleanUps: Hook[] = [];
    let errors = this.#prepare();
    if (errors.length === 0)
      errors = await untilError(blocks, (block) =>
        hooks.before("beforeEach", block.hooks.beforeEach, this.#invoke, cleanUps),
      );
    if (errors.length > 0) cleanUps.length = 0;
    else errors = await run.call("The test", () => this.#body(), limitOf(test.timeout));
    if (errors.length === 0) errors = countProblem(this.#context.expect ?? file.expect, file.config);
    this.#add(errors);
    if (task.result?.state === "run") task.result.state = this.#context.skipped === undefined ? "pass" : "skip";

    errors = await untilError(blocks.reverse(), (block) =>
      hooks.after("afterEach", block.hooks.afterEach, this.#invoke),
    );
    if (errors.length === 0) errors = await hooks.cleanUp("beforeEach", cleanUps);
    this.#add(errors);
    if (errors.length === 0) this.#add(await hooks.tearDown(this.#fixtures, outerFixtures));
    const invoke: Invoke = ({ fn }) => fn(this.#context.argument);
    const onFinished = (task.onFinished ?? []).map((hook) => (typeof hook === "function" ? { fn: hook } : hook));
    this.#add(await hooks.each("onTestFinished", onFinished, invoke));
    if (this.#errors.length > 0) this.#add(await hooks.each("onTestFailed", task.onFailed ?? [], invoke));
    task.onFinished = undefined;
    task.onFailed = undefined;
    return NO_ERRORS;
  }

  #prepare(): Errors {
    try {
      this.file.beforeAttempt();
      for (const expect of [this.file.expect, this.#context.expect]) if (expect) resetCount(expect, this.test.task);
      return NO_ERRORS;
    } catch (error) {
      return [error];
    }
  }

  /** Vitest awaits the assertions that the test has not awaited itself. */
  #body(): unknown {
    const { fn, row, task } = this.test;
    const result = this.#call(fn as UserFunction, row, []);
    if (!isPromiseLike(result) && !task.promises?.length) return undefined;
    return (async () => {
      await result;
      for (const outcome of await Promise.allSettled(task.promises ?? []))
        if (outcome.status === "rejected") throw outcome.reason;
    })();
  }

  readonly #invoke: Invoke = ({ fn }, ...leading) =>
    this.#call(fn, leading, leading.length > 0 ? [this.test.parent.task] : []);

  #call(fn: UserFunction, before: readonly unknown[], after: readonly unknown[]): unknown {
    const { argument } = this.#context;
    const { task, fixtures, parent } = this.test;
    this.file.running.noteCase(currentTest()?.runningCase, task);
    const call = () => fn(...before, argument, ...after);
    const set = fixtures?.in(parent);
    return set?.size ? this.#fixtures.provide(set, fn, before.length, argument).then(call) : call();
  }

  /** `expect.soft` and hooks that look at `task.result` use the same list. */
  #add(errors: Errors): void {
    const { result } = this.test.task;
    if (!result || (errors.length === 0 && !result.errors)) return;
    result.errors ??= [];
    result.errors.push(...errors.filter((error) => !(error instanceof Skipped)));
    this.#errors = result.errors;
    if (result.errors.length > 0) result.state = "fail";
    const timeout = errors.find((error) => error instanceof TestTimedOutError);
    if (timeout) this.#context.abort(timeout);
  }
}
