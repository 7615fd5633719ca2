import { didYouMean } from "../../model/spelling.ts";
import type { Supervision } from "../../model/tree.ts";
import type { Member } from "../reader/member.ts";
import { HOOKS, type HookKind } from "./annotations.ts";
import { contextView } from "./context.ts";
import { linkTests } from "./dependencies.ts";
import { type Classes, instancesOf } from "./instances.ts";
import type { ISuite } from "./interfaces.ts";
import { Admission, anyOf } from "./method-selector.ts";
import { inHookOrder, inRunningOrder } from "./order.ts";
import {
  type BoundHook,
  type BoundTest,
  type Instance,
  type Mistake,
  runs,
  type Section,
  type SectionOutline,
} from "./plan.ts";

const KINDS = Object.keys(HOOKS) as HookKind[];

/** Decides what runs in one `<test>`, and in what order. Only its factories are called. */
export async function planSection(
  run: Supervision,
  outline: SectionOutline,
  suite: ISuite,
  classes: Classes,
): Promise<Section> {
  const context = contextView(outline, suite, run.settings);
  const instances = await instancesOf(run, outline, context, classes);
  const all = instances.flatMap(testsOf);
  warnOfIdleIncludes(run, outline, classes);
  const admission = new Admission(outline, run.settings);
  admission.admitTests(all, instances);
  if (outline.isHeading && !all.some(({ admitted }) => admitted)) warnOfIdleSection(run, outline, instances);
  const mistakes = linkTests(all, outline);
  const tests = withOthers(inRunningOrder(all.filter(runs), outline), all);
  return { outline, context, instances, tests, hooks: hookTable(instances, admission, mistakes), mistakes };
}

function testsOf(instance: Instance): BoundTest[] {
  const includes = instance.position === undefined ? [] : instance.listing.includes;
  return instance.tests.map((test) => {
    const { name } = test.method;
    const include =
      includes.find(({ pattern }) => pattern === name) ?? includes.find(({ pattern }) => anyOf([pattern])([name]));
    return { ...test, instance, include, admitted: false, needs: [], requires: [] };
  });
}

function warnOfIdleIncludes(run: Supervision, { listings }: SectionOutline, classes: Classes): void {
  for (const { model, includes } of listings) {
    const { tests, hooks } = classes.read(model);
    const names = [...tests, ...hooks].map(({ method }) => method.name);
    for (const { pattern, at } of includes) {
      if (anyOf([pattern])(names) || model.methods().some(({ name, uses }) => name === pattern && uses.length > 0))
        continue;
      run.warn(
        model.place,
        `${at}: ${model.place.suite} has no test that matches "${pattern}".${didYouMean(pattern, names)}`,
      );
    }
  }
}

/** A `<test>` may be there only for its classes' hooks, or be emptied by the command line's groups. */
function warnOfIdleSection(run: Supervision, { name }: SectionOutline, instances: readonly Instance[]): void {
  const { includeGroups, excludeGroups } = run.settings;
  const idle = instances.find(({ tests }) => tests.length > 0);
  if (!idle || includeGroups.length + excludeGroups.length > 0) return;
  run.warn(idle.place, `<test name="${name}"> selects no test. Check its groups and methods.`);
}

/** Puts each test that does not run after the last of its instance that does, so that reports show them together. */
function withOthers(running: readonly BoundTest[], all: readonly BoundTest[]): BoundTest[] {
  const lastOf = new Map(running.map((test, index) => [test.instance, index]));
  const positions = new Map(running.map((test, index) => [test, index]));
  const position = (test: BoundTest) => positions.get(test) ?? (lastOf.get(test.instance) ?? running.length) + 0.5;
  return all.toSorted((a, b) => position(a) - position(b));
}

function hookTable(instances: readonly Instance[], admission: Admission, mistakes: Mistake[]): Section["hooks"] {
  const table = new Map<Instance | undefined, Map<HookKind, BoundHook[]>>([[undefined, new Map()]]);
  const bound = (instance: Instance, kind: HookKind) =>
    instance.hooks
      .filter((hook) => hook.kind === kind && admission.admitsHook(hook))
      .map((hook) => ({ ...hook, instance }));
  // Of a factory's instances, the last one runs the hooks that belong to the whole section.
  const representatives = [...new Map(instances.map((instance) => [instance.model.type, instance])).values()];
  for (const instance of instances) table.set(instance, new Map());
  for (const kind of KINDS) {
    if (kind.endsWith("Groups")) {
      // These are ordered only within each class, and one that several classes inherit runs once.
      const hooks = representatives.flatMap((instance) => inHookOrder(bound(instance, kind), mistakes));
      const isFirst = (hook: BoundHook) => hooks.find(({ method }) => isSameMethod(method, hook.method)) === hook;
      table.get(undefined)?.set(kind, hooks.filter(isFirst));
      continue;
    }
    const isShared = !/(Class|Method)$/.test(kind);
    for (const holder of isShared ? [undefined] : instances) {
      const hooks = holder ? bound(holder, kind) : once(representatives.flatMap((instance) => bound(instance, kind)));
      if (hooks.length > 0) table.get(holder)?.set(kind, inHookOrder(hooks, mistakes));
    }
  }
  return (kind, instance) => table.get(instance)?.get(kind) ?? [];
}

function isSameMethod(a: Member, b: Member): boolean {
  return a.owner === b.owner && a.key === b.key;
}

/** A hook that several classes inherit or override runs once, on the first of them. */
function once(hooks: readonly BoundHook[]): BoundHook[] {
  const isRelated = (a: object, b: object) =>
    a === b || Object.prototype.isPrototypeOf.call(a, b) || Object.prototype.isPrototypeOf.call(b, a);
  const kept: BoundHook[] = [];
  for (const hook of hooks) {
    const { key, owner } = hook.method;
    if (!kept.some(({ method }) => method.key === key && isRelated(method.owner, owner))) kept.push(hook);
  }
  return kept;
}
