import { findCycle } from "../../model/graph.ts";
import { didYouMean } from "../../model/spelling.ts";
import { listed } from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { TestMethod } from "./test-method.ts";

/** For each test that has `dependsOnMethods`, the tests it names. Unknown names and cycles are recorded as mistakes. */
export function dependenciesOf(model: ClassModel, tests: readonly TestMethod[]): Map<TestMethod, TestMethod[]> {
  const dependencies = new Map<TestMethod, TestMethod[]>();
  const dependants = tests.filter(({ options }) => options.dependsOnMethods ?? options.dependsOnGroups);
  if (dependants.length === 0) return dependencies;

  const byName = new Map([
    ...tests.map((test) => [test.name, test] as const),
    ...tests.map((test) => [test.method.name, test] as const),
  ]);
  for (const test of dependants) {
    const found = listed(test.options.dependsOnMethods).flatMap((name) => {
      if (!byName.has(name)) {
        const hint = didYouMean(name, byName.keys());
        model.mistake(`It depends on "${name}", which is not a test of this class.${hint}`, test.method);
      }
      return byName.get(name) ?? [];
    });
    dependencies.set(test, found);
  }
  recordCycles(model, tests, dependencies);
  return dependencies;
}

function recordCycles(
  model: ClassModel,
  tests: readonly TestMethod[],
  dependencies: ReadonlyMap<TestMethod, readonly TestMethod[]>,
): void {
  const inGroup = (test: TestMethod, group: string) =>
    tests.filter((other) => other !== test && other.tags.includes(group));
  const reported = new Set<TestMethod>();
  const next = (test: TestMethod) =>
    reported.has(test)
      ? []
      : [
          ...(dependencies.get(test) ?? []),
          ...listed(test.options.dependsOnGroups).flatMap((name) => inGroup(test, name)),
        ];
  for (let cycle = findCycle(tests, next); cycle?.[0]; cycle = findCycle(tests, next)) {
    const path = cycle.map(({ name }) => name).join(" -> ");
    model.mistake(`Its dependencies form a cycle: ${path}. Remove one of them.`, cycle[0].method);
    reported.add(cycle[0]);
  }
}
