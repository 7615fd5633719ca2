import { brokenTest, type Scope, type TreeNode } from "../../model/tree.ts";
import { readChildClass } from "../reader/child-classes.ts";
import { baseFirst, type ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { runCases } from "./cases.ts";
import { type Fixture, freshInstances } from "./fixture.ts";
import { nestedFixture, nestedSpecs } from "./nested-specs.ts";
import { classScope, testNodes } from "./nodes.ts";
import { isRefSpec, testsByName } from "./ref-spec-tests.ts";
import { isTest, type Plan, planOf } from "./test-class.ts";
import { type TestMethod, testMethodOf } from "./test-method.ts";
import { validateConstructor, validateEmpty } from "./validate.ts";

/** The rules of the default decorators: JUnit 4's lifecycle, with tests in the order in which they are declared. */
export const STANDARD: Dialect = {
  name: "specular",
  hasTests: (model) => isRefSpec(model.type) || model.select(isTest).length > 0,
  build: (classes) => classes.flatMap((model) => suiteOf(model) ?? []),
};

export function suiteOf(model: ClassModel): Scope | undefined {
  const plan = planOf(model);
  const methods = baseFirst(model.select(isTest));
  if (methods.length === 0 && !isRefSpec(model.type)) return validateEmpty(plan);
  validateConstructor(model);
  const fixture = freshInstances(plan, () => model.construct());
  if (isRefSpec(model.type)) return refSpecScope(plan, fixture, fixture.construct, []);
  const tests = methods.map((method) => testMethodOf(model, method));
  return scopeOf(plan, fixture, tests, []);
}

function scopeOf(plan: Plan, fixture: Fixture, tests: readonly TestMethod[], inner: TreeNode[]): Scope | undefined {
  const context = { fixture };
  const nodes = testNodes(plan, tests, (run, test) => runCases(run, test, context), true);
  return plan.model.mistakes.length > 0 ? undefined : classScope(plan, tests, [...nodes, ...inner]);
}

/** Fields exist only on an instance, so `sample` makes one on which no test runs. */
function refSpecScope(plan: Plan, fixture: Fixture, sample: () => object, outer: object[]): Scope | undefined {
  const { model } = plan;
  const { place } = model;
  let instance: object;
  try {
    instance = model.mistakes.length > 0 ? {} : sample();
  } catch (error) {
    return classScope(plan, [], [brokenTest(place, "initializationError", error, model.site)]);
  }
  const enclosing = [...outer, instance];
  const inner = nestedSpecs(model, instance, enclosing).flatMap((spec) => {
    const nested = planOf(readChildClass(model, spec.type, { ...place, scopes: [...place.scopes, spec.field] }));
    const within = () => spec.within(instance);
    return refSpecScope(nested, nestedFixture(fixture, nested, spec), within, enclosing) ?? [];
  });
  return scopeOf(plan, fixture, testsByName(model), inner);
}
