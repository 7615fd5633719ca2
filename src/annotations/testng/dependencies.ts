import { findCycle } from "../../model/graph.ts";
import { didYouMean } from "../../model/spelling.ts";
import { hasName, matchesAnyOf } from "./method-selector.ts";
import { type BlockDefinition, type BoundHook, type BoundTest, type Mistake, nameOf, willRun } from "./plan.ts";

type Bound = BoundTest | BoundHook;

/** The methods among `others` that a value of `dependsOnMethods` stands for. */
export function methodsNamed<T extends Bound>(name: string, from: Bound, others: readonly T[]): T[] {
  const exact = others.filter((other) => other !== from && hasName(other, name, from.instance));
  if (exact.length > 0) return exact;
  const matches = matchesAnyOf([name]);
  const matching = others.filter((other) => other !== from && matches([other.method.name, nameOf(other)]));
  const own = matching.filter(({ instance }) => instance === from.instance);
  return own.length > 0 ? own : matching;
}

export function cycleMistake(cycle: readonly Bound[], isLate = false): Mistake {
  const path = cycle.map(nameOf).join(" -> ");
  return { at: cycle[0] as Bound, isLate, message: `is in a cycle of dependencies: ${path}. Remove one of them.` };
}

/** Sets `runsAfter` and `mustSucceed` on each test that will run, and returns the mistakes in the dependencies. */
export function resolveDependencies(all: readonly BoundTest[], { groupDependencies }: BlockDefinition): Mistake[] {
  const running = all.filter(willRun);
  const mistakes: Mistake[] = [];
  const byMethods = new Map<BoundTest, BoundTest[]>();
  for (const test of running) {
    const { options, instance } = test;
    const groups = neededGroups(test, groupDependencies);
    if (test.dependsOnMethods.length + groups.length === 0) continue;

    const named = test.dependsOnMethods.map((name) => ({ name, found: methodsNamed(name, test, running) }));
    const methods = named.flatMap(({ found }) => found);
    const mayLackSome = options.ignoreMissingDependencies || (options.alwaysRun && methods.length > 0);
    for (const { name, found } of mayLackSome ? [] : named) {
      if (found.length > 0) continue;
      mistakes.push({ at: test, message: missingMethod(name, test, all), isLate: options.alwaysRun === true });
    }
    const members = groups.flatMap((group) => {
      const isMember = matchesAnyOf([group]);
      const found = running.filter((other) => isMember(other.groups));
      if (found.length === 0 && !options.ignoreMissingDependencies) {
        mistakes.push({ at: test, message: missingGroup(group, all), isLate: true });
      }
      return found;
    });
    byMethods.set(test, methods);
    test.runsAfter = [...new Set([...methods, ...members])].filter((other) => other !== test);
    // A test waits for a dependency on another instance of its own class, but runs whether or not that succeeds.
    const counts = (other: BoundTest) =>
      other.instance === instance || other.instance.model.type !== instance.model.type;
    test.mustSucceed = options.alwaysRun ? [] : test.runsAfter.filter(counts);
  }
  const ofMethods = findCycle(byMethods.keys(), (test) => byMethods.get(test) ?? []);
  const ofAll = () => findCycle(byMethods.keys(), (test) => test.runsAfter);
  if (!ofMethods && ofAll()) dropCyclicGroupDependencies(byMethods);
  const cycle = ofMethods ?? ofAll();
  if (cycle) mistakes.push(cycleMistake(cycle, !ofMethods));
  if (mistakes.length > 0) for (const test of running) test.runsAfter = test.mustSucceed = [];
  return mistakes;
}

/**
 * Breaks cycles. A test does not wait for a member of a group if that member waits for it through `dependsOnMethods`.
 */
function dropCyclicGroupDependencies(byMethods: ReadonlyMap<BoundTest, readonly BoundTest[]>): void {
  const leadsTo = (member: BoundTest, test: BoundTest) => {
    const reached = new Set(byMethods.get(member));
    for (const { runsAfter } of reached) for (const needed of runsAfter) reached.add(needed);
    return reached.has(test);
  };
  for (const [test, methods] of byMethods) {
    test.runsAfter = test.runsAfter.filter((needed) => methods.includes(needed) || !leadsTo(needed, test));
    test.mustSucceed = test.mustSucceed.filter((needed) => test.runsAfter.includes(needed));
  }
}

export function neededGroups(test: BoundTest, dependencies: BlockDefinition["groupDependencies"]): readonly string[] {
  if (dependencies.length === 0) return test.dependsOnGroups;
  return [
    ...test.dependsOnGroups,
    ...dependencies.flatMap(([group, needed]) => (test.groups.includes(group) ? needed : [])),
  ];
}

const OR_IGNORE = 'or set "ignoreMissingDependencies".';

function whyAbsent({ ignored }: BoundTest): string {
  return ignored === undefined ? `is not selected. Include it, ${OR_IGNORE}` : `is disabled. Enable it, ${OR_IGNORE}`;
}

function missingMethod(name: string, test: BoundTest, all: readonly BoundTest[]): string {
  const [absent] = methodsNamed(name, test, all);
  if (absent) return `depends on ${nameOf(absent)}, which ${whyAbsent(absent)}`;
  if (name === test.method.name) return "depends on itself. Remove the dependency.";
  const known = all
    .filter((other) => other !== test)
    .map((other) => (name.includes(".") ? nameOf(other) : other.method.name));
  return `depends on "${name}", which is not a test.${didYouMean(name, known) || " Put @Test on it, or add its file to the run."}`;
}

function missingGroup(group: string, all: readonly BoundTest[]): string {
  const isMember = matchesAnyOf([group]);
  const absent = all.find((other) => isMember(other.groups));
  if (absent) return `depends on the group "${group}", in which no test runs: ${nameOf(absent)} ${whyAbsent(absent)}`;
  const fix =
    didYouMean(
      group,
      all.flatMap(({ groups }) => groups),
    ) || " Put a test in it, or add its file to the run.";
  return `depends on the group "${group}", which has no test.${fix}`;
}
