import type { Step } from "../../model/steps.ts";
import type { Supervision, Test, TestRun } from "../../model/tree.ts";
import { classView, MethodView } from "./context.ts";
import { GroupHooks } from "./group-hooks.ts";
import type { Configuration, HookCall } from "./hook-runner.ts";
import { Repetition } from "./method-run.ts";
import { type BoundTest, type Instance, nameOf } from "./plan.ts";

/**
 * Runs the tests of one section. Classes may take turns, so class and group hooks are no scopes: they run when their
 * first test starts and their last one ends. Only the tests left to this process count, which is what makes a new
 * worker set up again, and still tear down, after a crash.
 */
export class SectionRun {
  readonly #views = new Map<BoundTest, MethodView>();
  /** How many tests each instance has left. */
  readonly #left = new Map<Instance, number>();
  readonly #open = new Set<Instance>();
  readonly #recovered = new Map<BoundTest, boolean | undefined>();
  readonly #groups: GroupHooks;

  constructor(
    private readonly configuration: Configuration,
    private readonly nodes: ReadonlyMap<BoundTest, Test>,
    pending: readonly BoundTest[],
  ) {
    const { section } = configuration;
    for (const test of pending) {
      this.#views.set(test, new MethodView(test));
      this.#left.set(test.instance, (this.#left.get(test.instance) ?? 0) + 1);
    }
    section.context.methods.length = 0;
    for (const view of this.#views.values()) section.context.methods.push(view);
    this.#groups = new GroupHooks(section.hooks("BeforeGroups"), section.hooks("AfterGroups"), pending);
  }

  async around(run: Supervision, tests: Step): Promise<void> {
    const { configuration } = this;
    const { section, audience } = configuration;
    const call = { parameters: [section.outline.parameters] };
    await audience.tell(run, "onStart", section.context);
    await configuration.run(run, section.hooks("BeforeTest"), call);
    await tests();
    const missed = this.#groups.abandon().filter(({ options }) => options.enabled !== false);
    if (run.stopping) await configuration.run(run, missed);
    for (const hook of run.stopping ? [] : missed) {
      const why = "a test of its group never reached its last invocation or row";
      run.warn(hook.instance.place, `@AfterGroups ${nameOf(hook)} did not run, as in TestNG: ${why}.`);
    }
    for (const instance of this.#open) await this.#tearDown(run, instance);
    await configuration.run(run, section.hooks("AfterTest"), call);
    await audience.tell(run, "onFinish", section.context);
  }

  async runTest(run: TestRun, test: BoundTest): Promise<void> {
    const { configuration } = this;
    const { instance } = test;
    const call = { instance, parameters: [instance.listing.parameters, test.include?.parameters] };
    if (!this.#open.has(instance)) {
      this.#open.add(instance);
      await configuration.audience.tell(run, "onBeforeClass", classView(instance));
      await configuration.run(run, configuration.section.hooks("BeforeClass", instance), call);
    }
    const repetition = new Repetition(run, test, this.#views.get(test) as MethodView, configuration, this.#groups);
    const blocker = this.#blockerOf(run, test);
    await (blocker === undefined ? repetition.runAll() : repetition.block(blocker));
    this.#recovered.set(test, repetition.seemsRecovered);

    const left = (this.#left.get(instance) ?? 1) - 1;
    this.#left.set(instance, left);
    if (left === 0 && !run.stopping) await this.#tearDown(run, instance, call);
  }

  async #tearDown(run: Supervision, instance: Instance, call: HookCall = { instance }): Promise<void> {
    const { configuration } = this;
    this.#open.delete(instance);
    await configuration.audience.tell(run, "onAfterClass", classView(instance));
    await configuration.run(run, configuration.section.hooks("AfterClass", instance), call);
  }

  /** A dependency that reported nothing, as for want of rows, blocks nothing. */
  #blockerOf(run: TestRun, test: BoundTest): string | undefined {
    for (const needed of test.requires) {
      const recovered = this.#recovered.get(needed);
      const outcomes = recovered ? [] : run.outcomesOf(this.nodes.get(needed) as Test);
      if (outcomes.includes("failed")) return `It depends on ${nameOf(needed)}, which failed`;
      if (outcomes.includes("canceled") || outcomes.includes("pending"))
        return `It depends on ${nameOf(needed)}, which was skipped`;
      if (recovered === false) return `It depends on ${nameOf(needed)}, which was retried and never passed`;
    }
    return undefined;
  }
}
