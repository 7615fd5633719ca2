import type { Concurrency } from "../../model/concurrency.ts";
import { TestCanceledError, UsageError } from "../../model/errors.ts";
import type { Class } from "../../model/source-facts.ts";
import { type Errors, NO_ERRORS, type Step, untilError } from "../../model/steps.ts";
import {
  brokenTest,
  type Place,
  type Scope,
  type ScopeRun,
  type Test,
  type TestRun,
  type TreeNode,
} from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { Only } from "../reader/shared-annotations.ts";
import { Listeners } from "./annotations.ts";
import { argumentsFor, constructorOf } from "./arguments.ts";
import { BlockRun } from "./block-run.ts";
import type { Execution } from "./execution.ts";
import type { SuiteState } from "./failure-policy.ts";
import { HookRunner } from "./hook-runner.ts";
import type { ISuite } from "./interfaces.ts";
import { ListenerSet } from "./listeners.ts";
import { invocationCountOf } from "./method-run.ts";
import { Parallel } from "./parallel.ts";
import {
  type BoundHook,
  type BoundTest,
  type Instance,
  nameOf,
  parametersOf,
  type SuiteDefinition,
  type TestBlock,
  willRun,
} from "./plan.ts";

const STOPPED = "A mistake in the suite keeps it from running";

/**
 * The tree of one suite. The suite's scope holds a scope for each block, which holds the block's tests in running
 * order.
 */
export class SuiteTree {
  readonly #state: SuiteState;
  readonly #listeners: ListenerSet;
  readonly #hookRunners: readonly HookRunner[];
  readonly #nodes = new Map<BoundTest, Test>();
  readonly #ignored = new Map<ClassModel, Set<Member>>();
  readonly #parallel: Parallel;
  /** The blocks that are running. A block is absent while a mistake keeps the suite from going on. */
  readonly #running = new Map<TestBlock, BlockRun>();
  #isStopped: boolean;
  #blocksBegun = 0;

  constructor(
    private readonly definition: SuiteDefinition,
    private readonly suiteInfo: ISuite,
    private readonly blocks: readonly TestBlock[],
    private readonly place: Place,
    hasPlanningFailed: boolean,
    private readonly execution: Execution,
  ) {
    const listed = definition.blocks.map(({ listedClasses }) => listedClasses.map(({ model }) => model.type));
    this.#state = { continues: definition.continues, listed };
    this.#listeners = new ListenerSet(place);
    this.#parallel = new Parallel(definition, blocks);
    this.#hookRunners = blocks.map((block) => new HookRunner(block, this.#listeners, this.#state));
    this.#isStopped = hasPlanningFailed || blocks.some(({ mistakes }) => mistakes.some(({ isLate }) => !isLate));
  }

  nodes(): TreeNode[] {
    const mistakes = this.blocks.flatMap((block) => block.mistakes);
    // Each instance of a class repeats its mistakes.
    const distinct = new Map(mistakes.map(({ at, message }) => [`${nameOf(at)} ${message}`, at]));
    const broken = [...distinct].map(([message, { instance, method }]) =>
      brokenTest(instance.place, "initializationError", new UsageError(message), method.site),
    );
    const children = this.#hookRunners.map((hookRunner) => this.#blockScope(hookRunner));
    return [...broken, scopeOf(this.place, children, (run, inner) => this.#aroundSuite(run, inner))];
  }

  #blockScope(hookRunner: HookRunner): Scope {
    const { block } = hookRunner;
    const { tests, mistakes } = block;
    const concurrencyOf = this.#parallel.testsOf(block);
    const children = tests
      .filter((test) => this.#isNew(test))
      .map((test) => this.#nodeOf(test, block, concurrencyOf(test)));
    const scope = scopeOf(tests[0]?.instance.place ?? this.place, children, async (run, inner) => {
      if (this.#isStopped) return inner();
      await this.#runEmptyBlocks(run, this.#hookRunners.indexOf(hookRunner));
      const blockRun = new BlockRun(hookRunner, this.#nodes, this.#pendingIn(run, tests), this.#parallel);
      if (mistakes.length > 0) this.#isStopped = true;
      else this.#running.set(block, blockRun);
      await blockRun.around(run, inner);
      this.#running.delete(block);
    });
    return { ...scope, concurrent: this.#parallel.blockPool };
  }

  /**
   * The engine never enters a scope without tests. TestNG runs the hooks of such a block, so this runs them in their
   * turn.
   */
  async #runEmptyBlocks(run: ScopeRun, end: number): Promise<void> {
    const due = this.#hookRunners.slice(this.#blocksBegun, end);
    this.#blocksBegun = end + 1;
    for (const hookRunner of due) {
      const hasTests = hookRunner.block.tests.some((test) => test.selected && this.#nodes.has(test));
      if (hasTests || this.#isStopped || run.stopping) continue;
      await new BlockRun(hookRunner, this.#nodes, [], this.#parallel).around(run, async () => NO_ERRORS);
    }
  }

  /** A disabled test is reported once, however many instances its class has. */
  #isNew({ ignored, selected, instance, method }: BoundTest): boolean {
    if (ignored === undefined || !selected) return true;
    const reported = this.#ignored.get(instance.model) ?? new Set();
    if (reported.has(method)) return false;
    this.#ignored.set(instance.model, reported.add(method));
    return true;
  }

  /** A test comes after its dependencies, so their nodes already exist. */
  #nodeOf(test: BoundTest, block: TestBlock, { concurrent, sequence }: Concurrency): Test {
    const { method, instance, groups, ignored, selected, options, runsAfter } = test;
    const stop = (run: TestRun) => run.case({ suffix: instance.suffix }, async () => [new TestCanceledError(STOPPED)]);
    const node: Test = {
      kind: "test",
      place: instance.place,
      name: method.name,
      site: method.site,
      tags: groups,
      ignored,
      passesGroupFilter: selected,
      only: method.has(Only) || instance.model.inherited(Only) !== undefined,
      single: options.dataProvider === undefined && invocationCountOf(test) === 1,
      row: instance.suffix || undefined,
      dependsOn: runsAfter.map((needed) => this.#nodes.get(needed) as Test),
      concurrent,
      sequence,
      run: (run) => this.#running.get(block)?.runTest(run, test) ?? stop(run),
    };
    this.#nodes.set(test, node);
    return node;
  }

  #pendingIn(run: ScopeRun, tests: readonly BoundTest[]): BoundTest[] {
    const pending = new Set(run.pending);
    return tests.filter((test) => pending.has(this.#nodes.get(test) as Test));
  }

  async #aroundSuite(run: ScopeRun, blocks: Step): Promise<void> {
    if ((await this.#construct(run)).length > 0 || (await this.#addListeners(run)).length > 0) return;
    if (this.#isStopped) return void (await blocks());
    // As in TestNG, the failures of the last block decide whether the suite's hooks are skipped.
    const hookRunner = this.#hookRunners.at(-1) as HookRunner;
    const { parameters } = this.definition;
    // `@AfterSuite` hooks also see the parameters that the blocks set.
    const changes = this.blocks.map(({ definition }) =>
      Object.fromEntries(Object.entries(definition.parameters).filter(([name, value]) => value !== parameters[name])),
    );
    await this.#parallel.giveWarnings(run);
    await this.#listeners.notify(run, "onSuiteStart", this.suiteInfo);
    await hookRunner.run(run, this.#suiteHooks("BeforeSuite"), { parameters: [parameters] });
    await blocks();
    await this.#runEmptyBlocks(run, this.blocks.length);
    if (!this.#isStopped)
      await hookRunner.run(run, this.#suiteHooks("AfterSuite"), { parameters: [parameters, ...changes] });
    await this.#listeners.notify(run, "onSuiteFinish", this.suiteInfo);
  }

  #suiteHooks(kind: "BeforeSuite" | "AfterSuite"): BoundHook[] {
    return [...new Map(this.blocks.flatMap(({ hooks }) => hooks(kind)).map((hook) => [hook.method, hook])).values()];
  }

  /**
   * Makes every instance before anything runs. It skips an instance whose tests are all filtered out or already done.
   */
  #construct(run: ScopeRun): Promise<Errors> {
    return untilError(this.blocks, ({ instances, tests, context }) => {
      const withPendingTests = new Set(this.#pendingIn(run, tests).map(({ instance }) => instance));
      const withTests = new Set(tests.filter(willRun).map(({ instance }) => instance));
      const hasSharedHooks = ({ hooks }: Instance) => hooks.some(({ kind }) => /(Suite|Test|Groups)$/.test(kind));
      const needed = instances.filter(
        (each) => !each.object && (withPendingTests.has(each) || !withTests.has(each) || hasSharedHooks(each)),
      );
      return untilError(needed, (instance) => {
        const { model, place, listedClass } = instance;
        const label = `The constructor of ${place.suite}`;
        const parameters = () => parametersOf(listedClass.parameters, ...context.overrides);
        const construct = () => {
          instance.object = model.construct(argumentsFor(constructorOf(model), { context, parameters }));
        };
        return run.hook(place, label, () => run.call(label, construct), model.site);
      });
    });
  }

  #addListeners(run: ScopeRun): Promise<Errors> {
    const models = this.blocks.flatMap(({ definition, instances }) =>
      [...definition.listedClasses, ...instances].map(({ model }) => model),
    );
    const declared = models.flatMap(({ levels }) => levels.flatMap((level) => toList(level.get(Listeners)?.value)));
    const types = new Set<Class>([...this.definition.listeners, ...declared]);
    return this.execution.begin(run, this.suiteInfo, types, this.#listeners);
  }
}

function scopeOf(place: Place, children: readonly TreeNode[], around: NonNullable<Scope["around"]>): Scope {
  return { kind: "scope", place, children, around, ordered: true, entersWhenIgnored: true };
}
