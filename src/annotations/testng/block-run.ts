import type { Step } from "../../model/steps.ts";
import type { ScopeRun, Supervision, Test, TestRun } from "../../model/tree.ts";
import { GroupHooks } from "./group-hooks.ts";
import type { HookCall, HookRunner } from "./hook-runner.ts";
import { intercept } from "./interceptors.ts";
import { type Blocker, MethodRun } from "./method-run.ts";
import type { Parallel } from "./parallel.ts";
import { type BoundTest, type Instance, nameOf } from "./plan.ts";
import { SharedWork } from "./shared-work.ts";
import { toTestClass } from "./testng-method.ts";

// Tests may replace `Date`.
const { now } = Date;

/**
 * Runs the tests of one `<test>` block. The tests of different classes may interleave, so class and group hooks cannot
 * be scopes of the tree. They run when their first test starts and when their last test ends.
 *
 * Only the tests that this process still has to run are counted. So after a crash, the new worker runs the set-up again
 * and still runs the tear-down.
 */
export class BlockRun {
  /** How many tests each instance has left. */
  readonly #left = new Map<Instance, number>();
  readonly #open = new Set<Instance>();
  readonly #setUps = new SharedWork<Instance>();
  readonly #passedDespiteSkip = new Map<BoundTest, boolean | undefined>();
  #groups!: GroupHooks;

  constructor(
    private readonly hookRunner: HookRunner,
    private readonly nodes: ReadonlyMap<BoundTest, Test>,
    private readonly pending: readonly BoundTest[],
    private readonly parallel: Parallel,
  ) {}

  async around(run: ScopeRun, tests: Step): Promise<void> {
    const { hookRunner } = this;
    const { block, listeners } = hookRunner;
    const call = { parameters: [block.definition.parameters] };
    block.context.tests = this.pending;
    block.context.startedAt = now();
    await listeners.notify(run, "onStart", block.context);
    await hookRunner.run(run, block.hooks("BeforeTest"), call);
    const chosen = await this.#choose(run);
    for (const { instance } of chosen ?? []) this.#left.set(instance, (this.#left.get(instance) ?? 0) + 1);
    this.#groups = new GroupHooks(block.hooks("BeforeGroups"), block.hooks("AfterGroups"), chosen ?? []);
    if (chosen) await tests();
    const missed = this.#groups.remaining().filter(({ options }) => options.enabled !== false);
    if (run.stopping) await hookRunner.run(run, missed);
    for (const hook of run.stopping ? [] : missed) {
      const why = "a test of its group never reached its last invocation or row";
      run.warn(hook.instance.place, `@AfterGroups ${nameOf(hook)} did not run, as in TestNG: ${why}.`);
    }
    for (const instance of this.#open) await this.#tearDown(run, instance);
    await hookRunner.run(run, block.hooks("AfterTest"), call);
    block.context.endedAt = now();
    await listeners.notify(run, "onFinish", block.context);
  }

  /** The tests to run, or `undefined` if an interceptor has failed. */
  async #choose(run: ScopeRun): Promise<readonly BoundTest[] | undefined> {
    const { block, listeners } = this.hookRunner;
    if (this.pending.length === 0 || !listeners.all.some((listener) => listener.intercept)) return this.pending;
    const tests = await intercept(run, block, listeners, this.pending);
    if (tests) run.reorder(tests.map((test) => this.nodes.get(test) as Test));
    return tests;
  }

  async runTest(run: TestRun, test: BoundTest): Promise<void> {
    const { hookRunner } = this;
    const { instance } = test;
    const call = { instance, parameters: [instance.listedClass.parameters, test.include?.parameters] };
    if (!this.#open.has(instance)) {
      this.#open.add(instance);
      await this.#setUps.run([instance], async () => {
        await hookRunner.listeners.notify(run, "onBeforeClass", toTestClass(instance, hookRunner.block.context));
        await hookRunner.run(run, hookRunner.block.hooks("BeforeClass", instance), call);
      });
    } else await this.#setUps.wait(run, [instance]);
    const methodRun = new MethodRun(run, test, hookRunner, this.#groups, this.parallel);
    const blockers = this.#blockersOf(run, test);
    await (blockers.length === 0 ? methodRun.runAll() : methodRun.skip(blockers));
    this.#passedDespiteSkip.set(test, methodRun.passedDespiteSkip);

    const left = (this.#left.get(instance) ?? 1) - 1;
    this.#left.set(instance, left);
    if (left === 0 && !run.stopping) await this.#tearDown(run, instance, call);
  }

  async #tearDown(run: Supervision, instance: Instance, call: HookCall = { instance }): Promise<void> {
    const { hookRunner } = this;
    this.#open.delete(instance);
    await hookRunner.listeners.notify(run, "onAfterClass", toTestClass(instance, hookRunner.block.context));
    await hookRunner.run(run, hookRunner.block.hooks("AfterClass", instance), call);
  }

  /** The dependencies that make the test skip. One that reported no case, for example because it had no rows, does not. */
  #blockersOf(run: TestRun, test: BoundTest): Blocker[] {
    return test.mustSucceed.flatMap((needed) => {
      const problem = this.#problemWith(run, needed);
      return problem ? { test: needed, reason: `It depends on ${nameOf(needed)}, which ${problem}` } : [];
    });
  }

  #problemWith(run: TestRun, needed: BoundTest): string | undefined {
    const passedDespiteSkip = this.#passedDespiteSkip.get(needed);
    const outcomes = passedDespiteSkip ? [] : run.outcomesOf(this.nodes.get(needed) as Test);
    if (outcomes.includes("failed")) return "failed";
    if (outcomes.includes("canceled") || outcomes.includes("pending")) return "was skipped";
    return passedDespiteSkip === false ? "was retried and never passed" : undefined;
  }
}
