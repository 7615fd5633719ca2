import type { Step } from "../../model/steps.ts";
import type { Supervision, Test, TestRun } from "../../model/tree.ts";
import { TestNGMethod, toTestClass } from "./context.ts";
import { GroupHooks } from "./group-hooks.ts";
import type { HookCall, HookRunner } from "./hook-runner.ts";
import { MethodRun } from "./method-run.ts";
import { type BoundTest, type Instance, nameOf } from "./plan.ts";

/**
 * Runs the tests of one `<test>` block. The tests of different classes may interleave, so class and group hooks cannot
 * be scopes of the tree. They run when their first test starts and when their last test ends.
 *
 * Only the tests that this process still has to run are counted. So after a crash, the new worker runs the set-up again
 * and still runs the tear-down.
 */
export class BlockRun {
  readonly #testNGMethods = new Map<BoundTest, TestNGMethod>();
  /** How many tests each instance has left. */
  readonly #left = new Map<Instance, number>();
  readonly #open = new Set<Instance>();
  readonly #passedDespiteSkip = new Map<BoundTest, boolean | undefined>();
  readonly #groups: GroupHooks;

  constructor(
    private readonly hookRunner: HookRunner,
    private readonly nodes: ReadonlyMap<BoundTest, Test>,
    pending: readonly BoundTest[],
  ) {
    const { block } = hookRunner;
    for (const test of pending) {
      this.#testNGMethods.set(test, new TestNGMethod(test));
      this.#left.set(test.instance, (this.#left.get(test.instance) ?? 0) + 1);
    }
    block.context.methods.length = 0;
    for (const testNGMethod of this.#testNGMethods.values()) block.context.methods.push(testNGMethod);
    this.#groups = new GroupHooks(block.hooks("BeforeGroups"), block.hooks("AfterGroups"), pending);
  }

  async around(run: Supervision, tests: Step): Promise<void> {
    const { hookRunner } = this;
    const { block, listeners } = hookRunner;
    const call = { parameters: [block.definition.parameters] };
    await listeners.notify(run, "onStart", block.context);
    await hookRunner.run(run, block.hooks("BeforeTest"), call);
    await tests();
    const missed = this.#groups.remaining().filter(({ options }) => options.enabled !== false);
    if (run.stopping) await hookRunner.run(run, missed);
    for (const hook of run.stopping ? [] : missed) {
      const why = "a test of its group never reached its last invocation or row";
      run.warn(hook.instance.place, `@AfterGroups ${nameOf(hook)} did not run, as in TestNG: ${why}.`);
    }
    for (const instance of this.#open) await this.#tearDown(run, instance);
    await hookRunner.run(run, block.hooks("AfterTest"), call);
    await listeners.notify(run, "onFinish", block.context);
  }

  async runTest(run: TestRun, test: BoundTest): Promise<void> {
    const { hookRunner } = this;
    const { instance } = test;
    const call = { instance, parameters: [instance.listedClass.parameters, test.include?.parameters] };
    if (!this.#open.has(instance)) {
      this.#open.add(instance);
      await hookRunner.listeners.notify(run, "onBeforeClass", toTestClass(instance));
      await hookRunner.run(run, hookRunner.block.hooks("BeforeClass", instance), call);
    }
    const methodRun = new MethodRun(run, test, this.#testNGMethods.get(test) as TestNGMethod, hookRunner, this.#groups);
    const skipReason = this.#skipReasonOf(run, test);
    await (skipReason === undefined ? methodRun.runAll() : methodRun.skip(skipReason));
    this.#passedDespiteSkip.set(test, methodRun.passedDespiteSkip);

    const left = (this.#left.get(instance) ?? 1) - 1;
    this.#left.set(instance, left);
    if (left === 0 && !run.stopping) await this.#tearDown(run, instance, call);
  }

  async #tearDown(run: Supervision, instance: Instance, call: HookCall = { instance }): Promise<void> {
    const { hookRunner } = this;
    this.#open.delete(instance);
    await hookRunner.listeners.notify(run, "onAfterClass", toTestClass(instance));
    await hookRunner.run(run, hookRunner.block.hooks("AfterClass", instance), call);
  }

  /**
   * Why a dependency makes the test skip. A dependency that reported no case, for example because it had no rows, does
   * not.
   */
  #skipReasonOf(run: TestRun, test: BoundTest): string | undefined {
    for (const needed of test.mustSucceed) {
      const passedDespiteSkip = this.#passedDespiteSkip.get(needed);
      const outcomes = passedDespiteSkip ? [] : run.outcomesOf(this.nodes.get(needed) as Test);
      if (outcomes.includes("failed")) return `It depends on ${nameOf(needed)}, which failed`;
      if (outcomes.includes("canceled") || outcomes.includes("pending"))
        return `It depends on ${nameOf(needed)}, which was skipped`;
      if (passedDespiteSkip === false) return `It depends on ${nameOf(needed)}, which was retried and never passed`;
    }
    return undefined;
  }
}
