import { currentTest } from "../../model/context.ts";
import { peek, TestFailedError } from "../../model/errors.ts";
import type { JestOptions } from "../../model/jest-options.ts";
import { despiteErrors, type Errors, joinErrors, NO_ERRORS, type Step } from "../../model/steps.ts";
import type { Place, ScopeRun, Supervision, TestRun } from "../../model/tree.ts";
import { now, sleep } from "../../platform/clock.ts";
import { type BlockRules, LEFT_OUT_BY_ONLY } from "../shared/block-tree.ts";
import { blocksAround, testsIn, titlesOf } from "../shared/blocks.ts";
import { type Block, type Callable, type Hook, hooksOf, type Retry, type Test } from "./blocks.ts";
import type { FileExpect } from "./expect.ts";
import { callFunction } from "./invocation.ts";
import type { Rejections } from "./rejections.ts";

const { setImmediate } = globalThis;

/** Jest awaits its own event handlers after each hook, and tests come to rely on what promises get done meanwhile. */
const TICKS_AFTER_HOOK = 16;

/** Runs the tests and hooks of one file as jest-circus does. */
export class Lifecycle implements BlockRules<Block, Test> {
  readonly maxConcurrency: number;
  /** `jest.setTimeout` and `jest.retryTimes` change these while the file loads. */
  timeout: number;
  retry: Retry;
  /** What the `beforeAll` hooks of a block threw. Each test below fails with it. */
  readonly #setUpErrors = new Map<Block, Errors>();
  readonly #pattern: RegExp | undefined;
  #hasFocus: boolean | undefined;

  constructor(
    options: JestOptions,
    private readonly root: Block,
    private readonly expect: FileExpect,
    private readonly rejections: Rejections,
  ) {
    this.maxConcurrency = options.maxConcurrency;
    this.timeout = options.timeout;
    this.retry = { times: options.retries, wait: 0 };
    this.#pattern = options.testNamePattern ? new RegExp(options.testNamePattern, "i") : undefined;
  }

  whyIgnored(test: Test): string | undefined {
    if (test.mode === "skip" || test.parent.mode === "skip") return "";
    if (test.mode === "todo") return "todo";
    this.#hasFocus ??= testsIn<Block, Test>(this.root).some(
      ({ mode, parent }) => mode === "only" && parent.mode !== "skip",
    );
    if (this.#hasFocus && test.mode !== "only") return LEFT_OUT_BY_ONLY;
    return this.#pattern?.test(titlesOf(test).join(" ")) === false ? "Jest's testNamePattern leaves it out" : undefined;
  }

  countLeftOutByOnly(): number {
    return testsIn<Block, Test>(this.root).filter((test) => this.whyIgnored(test) === LEFT_OUT_BY_ONLY).length;
  }

  /** The concurrent tests of a block all start where the first one stands. */
  childrenOf({ children }: Block): readonly (Block | Test)[] {
    const first = children.findIndex(({ concurrent }) => concurrent);
    if (first < 0) return children;
    const rest = children.slice(first);
    return [
      ...children.slice(0, first),
      ...rest.filter(({ concurrent }) => concurrent),
      ...rest.filter(({ concurrent }) => !concurrent),
    ];
  }

  async aroundBlock(run: ScopeRun, block: Block, place: Place, children: Step): Promise<void> {
    for (const hook of hooksOf(block, "beforeAll")) {
      let errors = NO_ERRORS;
      const step = async () => {
        errors = await this.#callHook(run, hook, {});
        return NO_ERRORS;
      };
      const uncaught = await run.hook(place, "beforeAll", step, hook.site);
      this.#setUpErrors.set(block, [...(this.#setUpErrors.get(block) ?? []), ...errors, ...uncaught]);
    }
    await children();
    for (const hook of hooksOf(block, "afterAll")) {
      const step = async () => joinErrors(await this.#callHook(run, hook, {}), this.expect.takeSuppressed());
      await run.hook(place, "afterAll", step, hook.site);
    }
  }

  runTest(run: TestRun, test: Test): Promise<unknown> {
    const blocks = blocksAround(test);
    const inherited = blocks.flatMap((block) => this.#setUpErrors.get(block) ?? []);
    const { times, wait } = blocks.findLast((block) => block.retry)?.retry ?? this.retry;
    let attempts = 0;
    return run.case({ retries: inherited.length > 0 ? 0 : times }, async () => {
      if (attempts++ > 0 && wait > 0) await sleep(wait);
      return this.#attempt(run, test, test.concurrent ? [] : blocks, inherited);
    });
  }

  async #attempt(run: TestRun, test: Test, blocks: readonly Block[], inherited: Errors): Promise<Errors> {
    const context = Object.create(null);
    const name = titlesOf(test).join(" ");
    this.expect.startTest(name, test.failing);
    let errors = inherited;
    for (const hook of blocks.flatMap((block) => hooksOf(block, "beforeEach")))
      if (errors.length === 0) errors = await this.#callHook(run, hook, context);
    if (errors.length === 0) {
      const onStart = test.concurrent ? () => this.expect.nameRunningCase(currentTest()?.runningCase, name) : undefined;
      errors = await this.#call(run, "The test", test, context, onStart);
      if (test.failing) errors = errors.length > 0 ? NO_ERRORS : [new TestFailedError(NO_LONGER_FAILS)];
    }
    const after = blocks.toReversed().flatMap((block) => hooksOf(block, "afterEach"));
    if (after.length > 0)
      errors = joinErrors(errors, await despiteErrors(after, (hook) => this.#callHook(run, hook, context)));
    return this.expect.endTest(errors);
  }

  async #callHook(run: Supervision, hook: Hook, context: object): Promise<Errors> {
    const errors = await this.#call(run, `The ${hook.kind} hook`, hook, context);
    for (let tick = 0; tick < TICKS_AFTER_HOOK; tick++) await undefined;
    return errors;
  }

  async #call(
    run: Supervision,
    label: string,
    callable: Callable,
    context: object,
    onStart?: () => void,
  ): Promise<Errors> {
    const timeout = limitOf(callable.timeout || this.timeout);
    const call = run.prepare(label, timeout);
    this.rejections.call = call;
    const startedAt = now();
    // Only a timer ends a test in Jest, so one that was too busy for that to fire has passed.
    const forgiveDelay = () => (now() - startedAt >= timeout - 1 ? call.limitTo(0) : undefined);
    const errors = await call.run(() => {
      onStart?.();
      const pending = callFunction(callable, context, call, "kind" in callable);
      if (!pending) return forgiveDelay();
      return (async () => {
        await pending;
        forgiveDelay();
      })();
    });
    const timedOut = errors.find((error) => peek(error, "name") === "TestTimedOutError") as Error | undefined;
    if (timedOut && callable.fn.length > 0) timedOut.message += ". It has not called done().";
    if (!this.rejections.hasAnyOf(call)) return errors;
    // The runtime says only after a turn that a rejection has been handled after all.
    await new Promise((resolve) => setImmediate(resolve));
    for (const error of this.rejections.takeThoseOf(call)) call.fail(error);
    return errors;
  }
}

const NO_LONGER_FAILS = 'The test is marked "failing", but it passed. Remove ".failing".';

/** A timer cannot hold more than 2 ** 31 milliseconds. */
const limitOf = (timeout: unknown): number => (Number(timeout) < 2 ** 31 ? Number(timeout) : 0);
