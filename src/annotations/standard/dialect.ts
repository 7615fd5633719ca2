import { brokenTest, type Scope, type TreeNode } from "../../model/tree.ts";
import { readChildClass } from "../reader/child-classes.ts";
import { baseFirst, type ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { runCases } from "./cases.ts";
import { type Fixture, freshInstances } from "./fixture.ts";
import { nestedFixture, nestedSpecs } from "./nested-specs.ts";
import { classScope, testNodes } from "./nodes.ts";
import { isRefSpec, testsByName } from "./ref-spec-tests.ts";
import { isTest, type TestClass, testClassOf } from "./test-class.ts";
import { type TestMethod, testMethodOf } from "./test-method.ts";
import { validateConstructor, validateEmpty } from "./validate.ts";

/** The rules of the default decorators: JUnit 4's lifecycle, with tests in the order in which they are declared. */
export const STANDARD: Dialect = {
  name: "specular",
  hasTests: (model) => isRefSpec(model.type) || model.select(isTest).length > 0,
  build: (classes) => classes.flatMap((model) => suiteOf(model) ?? []),
};

export function suiteOf(model: ClassModel): Scope | undefined {
  const testClass = testClassOf(model);
  const methods = baseFirst(model.select(isTest));
  if (methods.length === 0 && !isRefSpec(model.type)) return validateEmpty(testClass);
  validateConstructor(model);
  const fixture = freshInstances(testClass);
  if (isRefSpec(model.type)) return refSpecScope(testClass, fixture, fixture.construct, []);
  const tests = methods.map((method) => testMethodOf(model, method));
  return scopeOf(testClass, fixture, tests, []);
}

function scopeOf(
  testClass: TestClass,
  fixture: Fixture,
  tests: readonly TestMethod[],
  inner: TreeNode[],
): Scope | undefined {
  const context = { fixture };
  const nodes = testNodes(testClass, tests, (run, test) => runCases(run, test, context), true);
  return testClass.model.mistakes.length > 0 ? undefined : classScope(testClass, tests, [...nodes, ...inner]);
}

/**
 * Nested specs are held in fields, which exist only on an instance. So this makes an instance on which no test runs.
 */
function refSpecScope(
  testClass: TestClass,
  fixture: Fixture,
  newInstance: () => object,
  outer: object[],
): Scope | undefined {
  const { model } = testClass;
  const { place } = model;
  let instance: object;
  try {
    instance = model.mistakes.length > 0 ? {} : newInstance();
  } catch (error) {
    return classScope(testClass, [], [brokenTest(place, "initializationError", error, model.site)]);
  }
  const enclosing = [...outer, instance];
  const inner = nestedSpecs(model, instance, enclosing).flatMap((spec) => {
    const nested = testClassOf(readChildClass(model, spec.type, { ...place, scopes: [...place.scopes, spec.field] }));
    const within = () => spec.within(instance);
    return refSpecScope(nested, nestedFixture(fixture, nested, spec), within, enclosing) ?? [];
  });
  return scopeOf(testClass, fixture, testsByName(model), inner);
}
