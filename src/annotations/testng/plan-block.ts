import type { Class } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import type { Supervision } from "../../model/tree.ts";
import { isSubclass } from "../reader/class-level.ts";
import type { Member } from "../reader/member.ts";
import { HOOKS, type HookKind } from "./annotations.ts";
import { createTestContext } from "./context.ts";
import { resolveDependencies } from "./dependencies.ts";
import { instancesOf, type TestClasses } from "./instances.ts";
import { MethodSelector, matchesAnyOf } from "./method-selector.ts";
import { inHookOrder, inRunningOrder } from "./order.ts";
import {
  type BlockDefinition,
  type BoundHook,
  type BoundTest,
  type Instance,
  type Mistake,
  type SuiteContext,
  type TestBlock,
  willRun,
} from "./plan.ts";

const KINDS = Object.keys(HOOKS) as HookKind[];

/** Decides what runs in one `<test>` block, and in what order. The only user code that this runs is the factories. */
export async function planBlock(
  run: Supervision,
  definition: BlockDefinition,
  suite: SuiteContext,
  classes: TestClasses,
): Promise<TestBlock> {
  const context = createTestContext(definition, suite, run.settings);
  const instances = await instancesOf(run, definition, context, classes);
  const all = instances.flatMap(testsOf);
  warnOfUnmatchedIncludes(run, definition, classes);
  const selector = new MethodSelector(definition, run.settings);
  selector.selectTests(all, instances);
  if (definition.isHeading && !all.some(({ selected }) => selected)) warnOfEmptyBlock(run, definition, instances);
  const mistakes = resolveDependencies(all, definition);
  const tests = withSkippedTests(inRunningOrder(all.filter(willRun), definition), all);
  context.tests = tests.filter(willRun);
  context.excluded = tests.filter((test) => !willRun(test));
  return { definition, context, instances, tests, hooks: hookTable(instances, selector, mistakes), mistakes };
}

function testsOf(instance: Instance): BoundTest[] {
  const includes = instance.position === undefined ? [] : instance.listedClass.includes;
  return instance.tests.map((test) => {
    const { name } = test.method;
    const include =
      includes.find(({ pattern }) => pattern === name) ??
      includes.find(({ pattern }) => matchesAnyOf([pattern])([name]));
    return { ...test, instance, include, selected: false, runsAfter: [], mustSucceed: [] };
  });
}

function warnOfUnmatchedIncludes(run: Supervision, { listedClasses }: BlockDefinition, classes: TestClasses): void {
  for (const { model, includes } of listedClasses) {
    const { tests, hooks } = classes.read(model);
    const names = [...tests, ...hooks].map(({ method }) => method.name);
    for (const { pattern, at } of includes) {
      if (
        matchesAnyOf([pattern])(names) ||
        model.methods().some(({ name, uses }) => name === pattern && uses.length > 0)
      )
        continue;
      run.warn(
        model.place,
        `${at}: ${model.place.suite} has no test that matches "${pattern}".${didYouMean(pattern, names)}`,
      );
    }
  }
}

/**
 * It is no mistake if a `<test>` exists only for its classes' hooks, or if the command line's groups leave it empty.
 */
function warnOfEmptyBlock(run: Supervision, { name }: BlockDefinition, instances: readonly Instance[]): void {
  const { includeGroups, excludeGroups } = run.settings;
  const withTests = instances.find(({ tests }) => tests.length > 0);
  if (!withTests || includeGroups.length + excludeGroups.length > 0) return;
  run.warn(withTests.place, `<test name="${name}"> selects no test. Check its groups and methods.`);
}

/**
 * Adds the tests that do not run. Each goes after the last running test of its instance, so that reports show them
 * together.
 */
function withSkippedTests(running: readonly BoundTest[], all: readonly BoundTest[]): BoundTest[] {
  const lastOf = new Map(running.map((test, index) => [test.instance, index]));
  const positions = new Map(running.map((test, index) => [test, index]));
  const position = (test: BoundTest) => positions.get(test) ?? (lastOf.get(test.instance) ?? running.length) + 0.5;
  return all.toSorted((a, b) => position(a) - position(b));
}

function hookTable(instances: readonly Instance[], selector: MethodSelector, mistakes: Mistake[]): TestBlock["hooks"] {
  const table = new Map<Instance | undefined, Map<HookKind, BoundHook[]>>([[undefined, new Map()]]);
  const bound = (instance: Instance, kind: HookKind) =>
    instance.hooks
      .filter((hook) => hook.kind === kind && selector.selectsHook(hook))
      .map((hook) => ({ ...hook, instance }));
  // When a factory made several instances of a class, the last one runs the hooks that belong to the whole block.
  const lastInstances = [...new Map(instances.map((instance) => [instance.model.type, instance])).values()];
  for (const instance of instances) table.set(instance, new Map());
  for (const kind of KINDS) {
    if (kind.endsWith("Groups")) {
      // Group hooks are sorted only within each class. One that several classes inherit runs once.
      const hooks = lastInstances.flatMap((instance) => inHookOrder(bound(instance, kind), mistakes));
      const isFirst = (hook: BoundHook) => hooks.find(({ method }) => isSameMethod(method, hook.method)) === hook;
      table.get(undefined)?.set(kind, hooks.filter(isFirst));
      continue;
    }
    const isShared = !/(Class|Method)$/.test(kind);
    for (const holder of isShared ? [undefined] : instances) {
      const hooks = holder
        ? bound(holder, kind)
        : withoutRepeats(lastInstances.flatMap((instance) => bound(instance, kind)));
      if (hooks.length > 0) table.get(holder)?.set(kind, inHookOrder(hooks, mistakes));
    }
  }
  return (kind, instance) => table.get(instance)?.get(kind) ?? [];
}

function isSameMethod(a: Member, b: Member): boolean {
  return a.owner === b.owner && a.key === b.key;
}

/** A hook that several classes inherit or override runs once, on the first of them. */
function withoutRepeats(hooks: readonly BoundHook[]): BoundHook[] {
  const isRelated = (a: Class, b: Class) => a === b || isSubclass(a, b) || isSubclass(b, a);
  const kept: BoundHook[] = [];
  for (const hook of hooks) {
    const { key, owner } = hook.method;
    if (!kept.some(({ method }) => method.key === key && isRelated(method.owner, owner))) kept.push(hook);
  }
  return kept;
}
