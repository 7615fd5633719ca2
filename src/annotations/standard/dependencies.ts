import { didYouMean } from "../../model/spelling.ts";
import { toList } from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { TestMethod } from "./test-method.ts";

/** For each test that has `dependsOnMethods`, the tests it names. An unknown name is recorded as a mistake. */
export function dependenciesOf(model: ClassModel, tests: readonly TestMethod[]): Map<TestMethod, TestMethod[]> {
  const dependencies = new Map<TestMethod, TestMethod[]>();
  const dependents = tests.filter(({ options }) => options.dependsOnMethods !== undefined);
  if (dependents.length === 0) return dependencies;

  const byName = new Map([
    ...tests.map((test) => [test.name, test] as const),
    ...tests.map((test) => [test.method.name, test] as const),
  ]);
  for (const test of dependents) {
    const found = toList(test.options.dependsOnMethods).flatMap((name) => {
      if (!byName.has(name)) {
        const hint = didYouMean(name, byName.keys());
        model.mistake(`It depends on "${name}", which is not a test of this class.${hint}`, test.method);
      }
      return byName.get(name) ?? [];
    });
    dependencies.set(test, found);
  }
  return dependencies;
}
