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
import { listed } from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { Only } from "../reader/shared-annotations.ts";
import { Listeners } from "./annotations.ts";
import { argumentsFor, constructorOf } from "./arguments.ts";
import { SectionRun } from "./block-run.ts";
import { parametersOf } from "./context.ts";
import type { SuiteState } from "./failure-policy.ts";
import { Configuration } from "./hook-runner.ts";
import type { ISuite } from "./interfaces.ts";
import { Audience, listenerMistake } from "./listeners.ts";
import { passesOf } from "./method-run.ts";
import {
  type BoundHook,
  type BoundTest,
  type Instance,
  nameOf,
  runs,
  type Section,
  type SuiteOutline,
} from "./plan.ts";

const STOPPED = "A mistake in the suite keeps it from running";

/** The tree of one suite: a scope that holds a scope for each section, which holds its tests in running order. */
export class SuiteTree {
  readonly #state: SuiteState;
  readonly #audience: Audience;
  readonly #configurations: readonly Configuration[];
  readonly #nodes = new Map<BoundTest, Test>();
  readonly #ignored = new Map<ClassModel, Set<Member>>();
  /** The section that is running. None is while a mistake keeps the suite from going on. */
  #running: SectionRun | undefined;
  #isStopped: boolean;
  #sectionsBegun = 0;

  constructor(
    private readonly outline: SuiteOutline,
    private readonly view: ISuite,
    private readonly sections: readonly Section[],
    private readonly place: Place,
    hasFailedFactory: boolean,
  ) {
    const listed = outline.sections.map(({ listings }) => listings.map(({ model }) => model.type));
    this.#state = { continues: outline.continues, listed };
    this.#audience = new Audience(place);
    this.#configurations = sections.map((section) => new Configuration(section, this.#audience, this.#state));
    this.#isStopped = hasFailedFactory || sections.some(({ mistakes }) => mistakes.some(({ isLate }) => !isLate));
  }

  nodes(): TreeNode[] {
    const mistakes = this.sections.flatMap((section) => section.mistakes);
    // Each instance of a class repeats its mistakes.
    const distinct = new Map(mistakes.map(({ at, message }) => [`${nameOf(at)} ${message}`, at]));
    const broken = [...distinct].map(([message, { instance, method }]) =>
      brokenTest(instance.place, "initializationError", new UsageError(message), method.site),
    );
    const children = this.#configurations.map((configuration) => this.#sectionScope(configuration));
    return [...broken, scopeOf(this.place, children, (run, inner) => this.#aroundSuite(run, inner))];
  }

  #sectionScope(configuration: Configuration): Scope {
    const { tests, mistakes } = configuration.section;
    const children = tests.filter((test) => this.#isNew(test)).map((test) => this.#nodeOf(test));
    return scopeOf(tests[0]?.instance.place ?? this.place, children, async (run, inner) => {
      if (this.#isStopped) return inner();
      await this.#runEmptySections(run, this.#configurations.indexOf(configuration));
      const sectionRun = new SectionRun(configuration, this.#nodes, this.#pendingIn(run, tests));
      this.#isStopped = mistakes.length > 0;
      this.#running = this.#isStopped ? undefined : sectionRun;
      await sectionRun.around(run, inner);
      this.#running = undefined;
    });
  }

  /** The engine enters no scope without tests, but the hooks of such a section run in their turn. */
  async #runEmptySections(run: ScopeRun, end: number): Promise<void> {
    const due = this.#configurations.slice(this.#sectionsBegun, end);
    this.#sectionsBegun = end + 1;
    for (const configuration of due) {
      const hasTests = configuration.section.tests.some((test) => test.admitted && this.#nodes.has(test));
      if (hasTests || this.#isStopped || run.stopping) continue;
      await new SectionRun(configuration, this.#nodes, []).around(run, async () => NO_ERRORS);
    }
  }

  /** A disabled test is reported once, however many instances its class has. */
  #isNew({ ignored, admitted, instance, method }: BoundTest): boolean {
    if (ignored === undefined || !admitted) return true;
    const reported = this.#ignored.get(instance.model) ?? new Set();
    if (reported.has(method)) return false;
    this.#ignored.set(instance.model, reported.add(method));
    return true;
  }

  /** A test comes after those that it needs, so their nodes exist. */
  #nodeOf(test: BoundTest): Test {
    const { method, instance, groups, ignored, admitted, options, needs } = test;
    const stop = (run: TestRun) => run.case({ suffix: instance.suffix }, async () => [new TestCanceledError(STOPPED)]);
    const node: Test = {
      kind: "test",
      place: instance.place,
      name: method.name,
      site: method.site,
      tags: groups,
      ignored,
      passesGroupFilter: admitted,
      only: method.has(Only) || instance.model.inherited(Only) !== undefined,
      single: options.dataProvider === undefined && passesOf(test) === 1,
      dependsOn: needs.map((needed) => this.#nodes.get(needed) as Test),
      run: (run) => this.#running?.runTest(run, test) ?? stop(run),
    };
    this.#nodes.set(test, node);
    return node;
  }

  #pendingIn(run: ScopeRun, tests: readonly BoundTest[]): BoundTest[] {
    const pending = new Set(run.pending);
    return tests.filter((test) => pending.has(this.#nodes.get(test) as Test));
  }

  async #aroundSuite(run: ScopeRun, sections: Step): Promise<void> {
    if ((await this.#construct(run)).length > 0 || (await this.#addListeners(run)).length > 0) return;
    if (this.#isStopped) return void (await sections());
    // As in TestNG, the suite's hooks are judged by the failures of its last section.
    const configuration = this.#configurations.at(-1) as Configuration;
    const { parameters } = this.outline;
    // The tear-down also sees what the sections have set.
    const changes = this.sections.map(({ outline }) =>
      Object.fromEntries(Object.entries(outline.parameters).filter(([name, value]) => value !== parameters[name])),
    );
    await this.#audience.tell(run, "onSuiteStart", this.view);
    await configuration.run(run, this.#suiteHooks("BeforeSuite"), { parameters: [parameters] });
    await sections();
    await this.#runEmptySections(run, this.sections.length);
    if (!this.#isStopped)
      await configuration.run(run, this.#suiteHooks("AfterSuite"), { parameters: [parameters, ...changes] });
    await this.#audience.tell(run, "onSuiteFinish", this.view);
  }

  #suiteHooks(kind: "BeforeSuite" | "AfterSuite"): BoundHook[] {
    return [...new Map(this.sections.flatMap(({ hooks }) => hooks(kind)).map((hook) => [hook.method, hook])).values()];
  }

  /** Makes every instance before anything runs, except those whose tests are all deselected or done. */
  #construct(run: ScopeRun): Promise<Errors> {
    return untilError(this.sections, ({ instances, tests, context }) => {
      const busy = new Set(this.#pendingIn(run, tests).map(({ instance }) => instance));
      const idle = new Set(tests.filter(runs).map(({ instance }) => instance));
      const serves = ({ hooks }: Instance) => hooks.some(({ kind }) => /(Suite|Test|Groups)$/.test(kind));
      const needed = instances.filter((each) => !each.object && (busy.has(each) || !idle.has(each) || serves(each)));
      return untilError(needed, (instance) => {
        const { model, place, listing } = instance;
        const label = `The constructor of ${place.suite}`;
        const parameters = () => parametersOf(listing.parameters, run.settings.parameters);
        const construct = () => {
          instance.object = model.construct(argumentsFor(constructorOf(model), { context, parameters }));
        };
        return run.hook(place, label, () => run.call(label, construct), model.site);
      });
    });
  }

  #addListeners(run: ScopeRun): Promise<Errors> {
    const models = this.sections.flatMap(({ outline, instances }) =>
      [...outline.listings, ...instances].map(({ model }) => model),
    );
    const declared = models.flatMap(({ levels }) => levels.flatMap((level) => listed(level.get(Listeners)?.value)));
    this.#audience.listeners.length = 0;
    return untilError(new Set<Class>([...this.outline.listeners, ...declared]), (type) => {
      const label = `The listener ${type.name}`;
      const add = () => {
        const listener: object = Reflect.construct(type, []);
        const mistake = listenerMistake(type, listener);
        if (mistake) throw new UsageError(mistake);
        this.#audience.listeners.push(listener);
      };
      return run.hook(this.place, label, () => run.call(label, add));
    });
  }
}

function scopeOf(place: Place, children: readonly TreeNode[], around: NonNullable<Scope["around"]>): Scope {
  return { kind: "scope", place, children, around, ordered: true, entersWhenIgnored: true };
}
