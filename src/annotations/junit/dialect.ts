import type { Scope, Supervision, TreeNode } from "../../model/tree.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { STANDARD, suiteOf as standardSuiteOf } from "../standard/dialect.ts";
import { isRefSpec } from "../standard/ref-spec-tests.ts";
import { suiteMethodOf } from "../standard/suite-method.ts";
import { runnerOf } from "./annotations.ts";
import { isTestCase } from "./junit3/case-lifecycle.ts";
import { testCaseScope, testMethodsOf, warnOfUnmarked } from "./junit3/nodes.ts";
import { suiteMethodScope } from "./junit3/suite-nodes.ts";
import { blockScope } from "./runners/block.ts";
import { isSuiteRunner, suiteScope } from "./runners/suite.ts";
import { validateRefSpec } from "./validate.ts";

/**
 * JUnit 4: the lifecycle of the default decorators, inside rules and `Parameterized`, with these differences.
 * - A subclass's tests run before those that it inherits.
 * - Two failed assumptions in one test, or in one class's hooks, are a failure.
 * - `expected: Error` accepts a failed assumption.
 * - A mistake anywhere in a class stops the whole class, unless the class is ignored.
 */
export const JUNIT: Dialect = {
  name: "specular/junit",
  refines: STANDARD.name,
  hasTests: (model) =>
    STANDARD.hasTests(model) ||
    isSuiteRunner(runnerOf(model)) ||
    usesSuiteMethod(model) ||
    (isTestCase(model.type) && testMethodsOf(model).length > 0),
  async build(classes, _settings, _unexported, run) {
    const nodes: TreeNode[] = [];
    for (const model of classes) {
      const scope = await scopeOf(model, run);
      if (scope) nodes.push(scope);
    }
    return nodes;
  },
};

function usesSuiteMethod(model: ClassModel): boolean {
  const runner = runnerOf(model)?.runner;
  return runner ? runner === "AllTests" : suiteMethodOf(model, isTestCase(model.type)) !== undefined;
}

/** Chooses the runner as JUnit does: `@RunWith` comes first, then a `suite()` method, and then `TestCase`. */
function scopeOf(model: ClassModel, run: Supervision): Scope | undefined | Promise<Scope | undefined> {
  if (isRefSpec(model.type)) {
    validateRefSpec(model);
    return standardSuiteOf(model);
  }
  const runner = runnerOf(model);
  if (isSuiteRunner(runner)) return suiteScope(model, run);
  if (usesSuiteMethod(model)) return suiteMethodScope(model, run);
  if (!isTestCase(model.type)) return blockScope(model);
  if (!runner) return testCaseScope(model, run);
  warnOfUnmarked(model, run);
  return blockScope(model);
}
