import type { Concurrency, Pool } from "../../model/concurrency.ts";
import { currentTest } from "../../model/context.ts";
import type { ParallelMode } from "../../model/suite-spec.ts";
import type { Site, Supervision } from "../../model/tree.ts";
import {
  type BoundHook,
  type BoundTest,
  type Instance,
  nameOf,
  type SuiteDefinition,
  type TestBlock,
  willRun,
} from "./plan.ts";
import { variablesSetBy } from "./shared-state.ts";

/** The set-up hooks that run at the same time as other tests, in each mode. */
const OVERLAPPING_HOOKS: Readonly<Record<ParallelMode, readonly ("BeforeMethod" | "BeforeClass" | "BeforeTest")[]>> = {
  none: [],
  methods: ["BeforeMethod", "BeforeClass"],
  classes: ["BeforeMethod", "BeforeClass"],
  instances: ["BeforeMethod", "BeforeClass"],
  tests: ["BeforeMethod", "BeforeClass", "BeforeTest"],
};

/**
 * Turns a suite's `parallel` and thread counts into pools. Tests whose hooks would overwrite each other's variables are
 * a race in Java. Here they run one at a time, with a warning.
 */
export class Parallel {
  /** The pool of the `<test>` elements, if they overlap. */
  readonly blockPool: Pool | undefined;
  readonly #sharedRows: Pool | undefined;
  readonly #warnings = new Map<string, Site>();

  constructor(
    private readonly suite: SuiteDefinition,
    private readonly blocks: readonly TestBlock[],
  ) {
    const { parallel, threadCount, rowLimit, dataProviderThreadCount } = suite;
    const overlaps = parallel === "tests" && threadCount > 1 && blocks.length > 1;
    this.blockPool =
      overlaps && !blocks.some((block) => this.#setsGlobal(block, "tests")) ? { limit: threadCount } : undefined;
    if (rowLimit !== "own") this.#sharedRows = { limit: rowLimit === "global" ? threadCount : dataProviderThreadCount };
  }

  /** The pool for the rows of one parallel data provider. */
  rowPool(): Pool {
    return this.#sharedRows ?? { limit: this.suite.dataProviderThreadCount };
  }

  /** Says how each test of a block runs beside the others. */
  testsOf(block: TestBlock): (test: BoundTest) => Concurrency {
    const { parallel, threadCount } = block.definition;
    const running = block.tests.filter(willRun);
    const unitOf = (test: BoundTest) =>
      parallel === "classes" ? test.instance.model : parallel === "instances" ? test.instance : test;
    const overlaps =
      parallel !== "none" && parallel !== "tests" && threadCount > 1 && new Set(running.map(unitOf)).size > 1;
    if (!overlaps || this.#setsGlobal(block, parallel)) return () => ({});

    const sequences = new Map(block.instances.map((instance) => [instance, this.#sequenceOf(block, instance)]));
    const isGlobal = this.suite.rowLimit === "global" && threadCount === this.suite.threadCount;
    const first = (isGlobal && this.#sharedRows) || { limit: threadCount };
    const pools = new Map<number, Pool>();
    return (test) => {
      // With a pool for each priority, one priority ends before the next starts. A sequence keeps its order anyway.
      const priority = parallel === "methods" ? (test.options.priority ?? 0) : 0;
      if (!willRun(test) && pools.size > 0) return { concurrent: [...pools.values()].at(-1) };
      const concurrent = pools.get(priority) ?? (pools.size === 0 ? first : { limit: threadCount });
      pools.set(priority, concurrent);
      return { concurrent, sequence: sequences.get(test.instance) };
    };
  }

  async giveWarnings(run: Supervision): Promise<void> {
    for (const [message, site] of this.#warnings) await run.call("A warning", () => currentTest()?.warn(message, site));
  }

  /** What an instance's tests have in common with those that they must not overlap with. */
  #sequenceOf(block: TestBlock, instance: Instance): object | undefined {
    const { parallel } = block.definition;
    const { model, classOptions } = instance;
    if (parallel === "classes" || classOptions?.singleThreaded) return model;
    if (parallel === "instances") return instance;
    if (block.tests.filter((test) => test.instance === instance && willRun(test)).length < 2) return undefined;
    const effect = `the tests of ${instance.place.suite} run one at a time. Keep it in a ThreadLocal, or put @Test({ singleThreaded: true }) on the class.`;
    for (const hook of block.hooks("BeforeMethod", instance)) {
      const [field] = variablesSetBy(hook.method, model.type);
      if (!field) continue;
      this.#warn(hook, field.name, effect);
      return instance;
    }
    // Fields such as `@Mock` are made anew before each test.
    return model.needsPreparing ? instance : undefined;
  }

  /** Whether a set-up that would overlap with other tests sets a static field or a module's variable. */
  #setsGlobal(block: TestBlock, mode: ParallelMode): boolean {
    const hooks = OVERLAPPING_HOOKS[mode].flatMap((kind) =>
      kind === "BeforeTest" ? block.hooks(kind) : block.instances.flatMap((instance) => block.hooks(kind, instance)),
    );
    return hooks.some((hook) => {
      if (hook.kind !== "BeforeMethod" && this.#runs(hook, mode === "tests" ? undefined : block) < 2) return false;
      const variable = variablesSetBy(hook.method, hook.instance.model.type).find(({ isField }) => !isField);
      if (variable) this.#warn(hook, variable.name, `parallel="${mode}" has no effect. Keep it in a ThreadLocal.`);
      return variable !== undefined;
    });
  }

  /** How often a class or test hook runs in a block, or in the whole suite. One that runs once overwrites nothing. */
  #runs({ method }: BoundHook, only: TestBlock | undefined): number {
    const has = ({ hooks }: Instance) => hooks.some((hook) => hook.method === method);
    return only ? only.instances.filter(has).length : this.blocks.filter(({ instances }) => instances.some(has)).length;
  }

  #warn(hook: BoundHook, variable: string, effect: string): void {
    const subject = `@${hook.kind} ${nameOf(hook)} sets "${variable}"`;
    this.#warnings.set(`${subject}, which overlapping tests would overwrite. So ${effect}`, hook.method.site);
  }
}
