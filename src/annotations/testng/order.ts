import { findCycle } from "../../model/graph.ts";
import { compare } from "../../util/compare.ts";
import { isSubclass } from "../reader/class-level.ts";
import { cycleMistake, methodsNamed, neededGroups } from "./dependencies.ts";
import { matchesAnyOf } from "./method-selector.ts";
import type { BlockDefinition, BoundHook, BoundTest, Instance, Mistake } from "./plan.ts";

type Key<T> = (item: T) => number | string;

function sortedBy<T>(items: readonly T[], ...keys: Key<T>[]): T[] {
  return items.toSorted((a, b) => keys.reduce((order, key) => order || compare(key(a), key(b)), 0));
}

const className = ({ method }: BoundTest | BoundHook) => method.owner.name;
const methodName = ({ method }: BoundTest | BoundHook) => method.name;
const priority = ({ options }: BoundTest) => options.priority ?? 0;

/**
 * Sorts tests as TestNG does. Classes run one after another, unless some test depends on a group. Among the tests that
 * are ready, the one with the lowest priority goes next. If no test has a priority, all the ready tests run before any
 * test that was waiting for them. If an interceptor has sorted the tests, their order takes the place of the priorities.
 */
export function inRunningOrder(
  tests: readonly BoundTest[],
  definition: BlockDefinition,
  isIntercepted = false,
): BoundTest[] {
  const byName = sortedBy(tests, priority, className, methodName, ({ instance }) => instance.model.type.name);
  const listed = definition.preserveOrder ? sortedBy(byName, classPosition, includePosition) : byInstance(byName);
  const hasPriorities = isIntercepted || tests.some((test) => priority(test) !== 0);
  const stage = hasPriorities && definition.parallel === "methods" ? () => 0 : stagesOf(listed, definition);
  const queue = isIntercepted ? tests : hasPriorities ? sortedBy(listed, priority, methodName) : listed;
  const ranks = new Map(queue.map((test, rank) => [test, rank]));
  const staged = new Set(
    sortedBy(
      queue.filter((test) => stage(test) !== undefined),
      (test) => stage(test) ?? 0,
    ),
  );
  const unstaged = new Set(queue.filter((test) => !staged.has(test)));
  const nextIn = (left: ReadonlySet<BoundTest>) => {
    const free: BoundTest[] = [];
    for (const test of left) {
      if (free[0] && (hasPriorities || stage(test) !== stage(free[0]))) break;
      if (!test.runsAfter.some((needed) => staged.has(needed) || unstaged.has(needed))) free.push(test);
    }
    return free;
  };
  const order: BoundTest[] = [];
  while (order.length < tests.length) {
    const ready = sortedBy([...nextIn(staged), ...nextIn(unstaged)], (test) => ranks.get(test) ?? 0);
    for (const test of hasPriorities ? ready.slice(0, 1) : ready) {
      staged.delete(test);
      unstaged.delete(test);
      order.push(test);
    }
  }
  return order;
}

function classPosition({ instance }: BoundTest): number {
  return instance.position ?? Number.POSITIVE_INFINITY;
}

/** Only an `<include>` with the method's exact name sets its position. */
function includePosition({ instance, include, method }: BoundTest): number {
  return include?.pattern === method.name ? instance.listedClass.includes.indexOf(include) : Number.POSITIVE_INFINITY;
}

function ranksOf(tests: readonly BoundTest[]): Map<Instance, number> {
  return new Map([...new Set(tests.map(({ instance }) => instance))].map((instance, rank) => [instance, rank]));
}

function byInstance(tests: readonly BoundTest[]): BoundTest[] {
  const ranks = ranksOf(tests);
  return sortedBy(tests, ({ instance }) => ranks.get(instance) ?? 0);
}

/**
 * Assigns each test a stage. A later stage starts only when no test of an earlier one can run. A class that only a
 * factory brings in has no stage.
 */
function stagesOf(tests: readonly BoundTest[], definition: BlockDefinition): (test: BoundTest) => number | undefined {
  if (definition.groupByInstances) {
    const ranks = ranksOf(tests);
    return ({ instance }) => ranks.get(instance) ?? 0;
  }
  const dependsOnGroups = tests.some((test) => neededGroups(test, definition.groupDependencies).length > 0);
  if (!definition.preserveOrder || dependsOnGroups) return () => 0;
  return ({ instance }) => instance.position;
}

/**
 * Sorts hooks of one kind. A base class sets up first and tears down last, and otherwise the names decide. Hooks whose
 * order is constrained by inheritance or by a dependency come before the rest.
 */
export function inHookOrder(hooks: readonly BoundHook[], mistakes: Mistake[]): BoundHook[] {
  const sorted = sortedBy(hooks, className, methodName);
  const declared = new Map(sorted.map((hook) => [hook, declaredDependencies(hook, sorted, mistakes)]));
  const follows = (hook: BoundHook, other: BoundHook) => {
    if (!(hook.kind.startsWith("Before") ? isInBaseClassOf(other, hook) : isInBaseClassOf(hook, other))) return false;
    return hook.dependsOnGroups.length + other.dependsOnGroups.length === 0 && !declared.get(other)?.includes(hook);
  };
  const runsAfter = new Map(
    sorted.map((hook) => [hook, [...(declared.get(hook) ?? []), ...sorted.filter((other) => follows(hook, other))]]),
  );
  const cycle = findCycle(sorted, (hook) => runsAfter.get(hook) ?? []);
  if (cycle) {
    mistakes.push(cycleMistake(cycle));
    return sorted;
  }
  const constrained = new Set([...runsAfter].flatMap(([hook, needed]) => (needed.length > 0 ? [hook, ...needed] : [])));
  const order = new Set<BoundHook>();
  const isNext = (hook: BoundHook) =>
    constrained.has(hook) && !order.has(hook) && runsAfter.get(hook)?.every((each) => order.has(each));
  for (let ready = sorted.filter(isNext); ready[0]; ready = sorted.filter(isNext)) {
    order.add(ready.find((hook) => !waitsForSibling(hook, ready, hooks)) ?? ready[0]);
  }
  return [...new Set([...order, ...sorted])];
}

function isInBaseClassOf(base: BoundHook, derived: BoundHook): boolean {
  return isSubclass(derived.method.owner, base.method.owner);
}

/**
 * When several classes share a base class's tear-down hook, their own tear-down hooks run in the order in which the
 * classes are listed.
 */
function waitsForSibling(hook: BoundHook, ready: readonly BoundHook[], asListed: readonly BoundHook[]): boolean {
  if (hook.kind.startsWith("Before")) return false;
  const bases = asListed.filter((base) => isInBaseClassOf(base, hook));
  const earlier = asListed.slice(
    0,
    asListed.findIndex(({ instance }) => instance === hook.instance),
  );
  return earlier.some((other) => bases.some((base) => isInBaseClassOf(base, other)) && ready.includes(other));
}

function declaredDependencies(hook: BoundHook, others: readonly BoundHook[], mistakes: Mistake[]): BoundHook[] {
  const methods = hook.dependsOnMethods.flatMap((name) => {
    const found = methodsNamed(name, hook, others);
    if (found.length === 0 && !hook.options.alwaysRun) {
      const message = `depends on "${name}", which is not a selected @${hook.kind} method. A hook can wait only for its own kind.`;
      mistakes.push({ at: hook, message });
    }
    return found;
  });
  const isNeeded = matchesAnyOf(hook.dependsOnGroups);
  return [...methods, ...others.filter((other) => other !== hook && isNeeded(other.groups))];
}
