import { findCycle } from "../../model/graph.ts";
import { compare } from "../standard/suite.ts";
import { cycleMistake, methodsNamed, neededGroups } from "./dependencies.ts";
import type { BoundHook, BoundTest, Instance, Mistake, SectionOutline } from "./plan.ts";
import { anyOf } from "./selection.ts";

type Key<T> = (item: T) => number | string;

function sortedBy<T>(items: readonly T[], ...keys: Key<T>[]): T[] {
  return items.toSorted((a, b) => keys.reduce((order, key) => order || compare(key(a), key(b)), 0));
}

const className = ({ method }: BoundTest | BoundHook) => method.owner.name;
const methodName = ({ method }: BoundTest | BoundHook) => method.name;
const priority = ({ options }: BoundTest) => options.priority ?? 0;

/**
 * TestNG's order. Classes run one after another, unless some test depends on a group. Among the tests that wait for
 * nothing, the lowest priority goes next. Where no test has a priority, they all go before any that they set free.
 */
export function inRunningOrder(tests: readonly BoundTest[], outline: SectionOutline): BoundTest[] {
  const byName = sortedBy(tests, priority, className, methodName);
  const listed = outline.preserveOrder ? sortedBy(byName, classPosition, includePosition) : byInstance(byName);
  const stage = stagesOf(listed, outline);
  const hasPriorities = tests.some((test) => priority(test) !== 0);
  const left = new Set(hasPriorities ? sortedBy(listed, stage, priority, methodName) : sortedBy(listed, stage));
  const order: BoundTest[] = [];
  while (left.size > 0) {
    const wave: BoundTest[] = [];
    for (const test of left) {
      if (wave[0] && (hasPriorities || stage(test) !== stage(wave[0]))) break;
      if (!test.needs.some((needed) => left.has(needed))) wave.push(test);
    }
    for (const test of wave) {
      left.delete(test);
      order.push(test);
    }
  }
  return order;
}

function classPosition({ instance }: BoundTest): number {
  return instance.position ?? Number.POSITIVE_INFINITY;
}

function includePosition({ instance, include }: BoundTest): number {
  return include ? instance.listing.includes.indexOf(include) : 0;
}

function ranksOf(tests: readonly BoundTest[]): Map<Instance, number> {
  return new Map([...new Set(tests.map(({ instance }) => instance))].map((instance, rank) => [instance, rank]));
}

function byInstance(tests: readonly BoundTest[]): BoundTest[] {
  const ranks = ranksOf(tests);
  return sortedBy(tests, ({ instance }) => ranks.get(instance) ?? 0);
}

/** A later stage starts only when no test of an earlier one can run. What only a factory brings in waits for none. */
function stagesOf(tests: readonly BoundTest[], outline: SectionOutline): (test: BoundTest) => number {
  if (outline.groupByInstances) {
    const ranks = ranksOf(tests);
    return ({ instance }) => ranks.get(instance) ?? 0;
  }
  const dependsOnGroups = tests.some((test) => neededGroups(test, outline.groupDependencies).length > 0);
  if (!outline.preserveOrder || dependsOnGroups) return () => 0;
  const first = tests[0]?.instance.position ?? 0;
  return ({ instance }) => instance.position ?? first;
}

/**
 * Orders hooks of one kind: a base class sets up first and tears down last, and otherwise names decide. The hooks
 * that are tied to another, by inheritance or by a dependency, come before the rest.
 */
export function inHookOrder(hooks: readonly BoundHook[], mistakes: Mistake[]): BoundHook[] {
  const sorted = sortedBy(hooks, className, methodName);
  const declared = new Map(sorted.map((hook) => [hook, declaredNeeds(hook, sorted, mistakes)]));
  const follows = (hook: BoundHook, other: BoundHook) => {
    const [base, derived] = hook.kind.startsWith("Before") ? [other, hook] : [hook, other];
    if (!Object.prototype.isPrototypeOf.call(base.method.owner, derived.method.owner)) return false;
    return hook.dependsOnGroups.length + other.dependsOnGroups.length === 0 && !declared.get(other)?.includes(hook);
  };
  const needs = new Map(
    sorted.map((hook) => [hook, [...(declared.get(hook) ?? []), ...sorted.filter((other) => follows(hook, other))]]),
  );
  const cycle = findCycle(sorted, (hook) => needs.get(hook) ?? []);
  if (cycle) {
    mistakes.push(cycleMistake(cycle));
    return sorted;
  }
  const tied = new Set([...needs].flatMap(([hook, needed]) => (needed.length > 0 ? [hook, ...needed] : [])));
  const order = new Set<BoundHook>();
  const isNext = (hook: BoundHook) =>
    tied.has(hook) && !order.has(hook) && needs.get(hook)?.every((each) => order.has(each));
  for (let next = sorted.find(isNext); next; next = sorted.find(isNext)) order.add(next);
  return [...new Set([...order, ...sorted])];
}

function declaredNeeds(hook: BoundHook, others: readonly BoundHook[], mistakes: Mistake[]): BoundHook[] {
  const methods = hook.dependsOnMethods.flatMap((name) => {
    const found = methodsNamed(name, hook, others);
    if (found.length === 0 && !hook.options.alwaysRun) {
      const message = `depends on "${name}", which is not a selected @${hook.kind} method. A hook can wait only for its own kind.`;
      mistakes.push({ at: hook, message });
    }
    return found;
  });
  const isNeeded = anyOf(hook.dependsOnGroups);
  return [...methods, ...others.filter((other) => other !== hook && isNeeded(other.groups))];
}
