import type { Step } from "../../model/steps.ts";
import type { Scope, ScopeRun, TestRun } from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import { levelsOf } from "../reader/class-level.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import type { Member } from "../reader/member.ts";
import { Ignore } from "../standard/annotations.ts";
import { runCases } from "../standard/cases.ts";
import { STANDARD, suiteOf as standardSuiteOf } from "../standard/dialect.ts";
import { freshInstances, withClassHooks } from "../standard/fixture.ts";
import { classScope, testNodes } from "../standard/nodes.ts";
import { isRefSpec } from "../standard/ref-spec-tests.ts";
import { isTest, type TestClass, testClassOf } from "../standard/test-class.ts";
import { type TestMethod, testMethodOf } from "../standard/test-method.ts";
import { validateEmpty } from "../standard/validate.ts";
import { Category, type CategoryName, ClassRule, FixMethodOrder, RunWith } from "./annotations.ts";
import { hookOrdering, inMethodOrder } from "./ordering.ts";
import { type ClassRows, classRowsOf } from "./parameterized.ts";
import { testRules, withClassRules } from "./run-rules.ts";
import { isParameterized, validateJUnit, validateRefSpec, validateUnparameterized } from "./validate.ts";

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
  hasTests: STANDARD.hasTests,
  build: (classes) =>
    classes.flatMap((model) => {
      if (!isRefSpec(model.type)) return suiteOf(model) ?? [];
      validateRefSpec(model);
      return standardSuiteOf(model) ?? [];
    }),
};

function suiteOf(model: ClassModel): Scope | undefined {
  const testClass = testClassOf(model, hookOrdering(model));
  const methods = inMethodOrder(model, model.select(isTest));
  validateJUnit(model);
  if (methods.length === 0) {
    if (model.levels[0].has(RunWith)) model.mistake("No runnable methods. Put @Test on the class's test methods.");
    return validateEmpty(testClass);
  }
  const rows = isParameterized(model) ? classRowsOf(testClass) : undefined;
  if (!isParameterized(model)) validateUnparameterized(model);
  const tests = methods.map((method) => categorized(model, method));
  const nodes = rows ? rowNodes(testClass, tests, rows) : plainNodes(testClass, tests);
  if (model.levels[0].has(Ignore)) model.mistakes = [];
  if (model.mistakes.length > 0) return undefined;

  const scope = classScope(testClass, tests, nodes);
  const wrapped = (run: ScopeRun, children: Step) =>
    withClassRules(run, model, () => withClassHooks(run, testClass, children));
  const aroundRows = async (run: ScopeRun, children: Step) => {
    const all = await rows?.read(run);
    if (rows && all) await wrapped(run, () => rows.forEach(run, all, children));
  };
  return {
    ...scope,
    tags: [...(scope.tags ?? []), ...groupsFor(model.inherited(Category)?.value)],
    ordered: scope.ordered || model.levels.some((level) => level.has(FixMethodOrder)),
    repeats: rows !== undefined,
    ...((scope.around || model.annotated(ClassRule).length > 0) && { around: wrapped }),
    ...(rows && { around: aroundRows }),
  };
}

function plainNodes(testClass: TestClass, tests: readonly TestMethod[]): Scope["children"] {
  const { model } = testClass;
  const context = {
    fixture: freshInstances(testClass, () => model.construct(), testRules(model)),
    expectsAssumptions: true,
  };
  return testNodes(testClass, tests, (run, test) => runCases(run, test, context), false);
}

/**
 * Each node runs once for each row. JUnit reports an ignored test for each row too, so the engine must not skip the
 * node.
 */
function rowNodes(testClass: TestClass, tests: readonly TestMethod[], rows: ClassRows): Scope["children"] {
  const fixture = freshInstances(testClass, () => rows.construct(), testRules(testClass.model));
  const runTest = async (run: TestRun, test: TestMethod) => {
    const { suffix } = rows.current;
    if (test.ignored !== undefined) run.skip(test.ignored, { suffix });
    else await runCases(run, test, { fixture, suffix, expectsAssumptions: true });
  };
  return testNodes(testClass, tests, runTest, false).map((node) => ({ ...node, ignored: undefined, single: false }));
}

function categorized(model: ClassModel, method: Member): TestMethod {
  const test = testMethodOf(model, method);
  const categories = method.get(Category)?.value;
  return categories === undefined ? test : { ...test, tags: [...test.tags, ...groupsFor(categories)] };
}

/** A category that is a class also belongs to the categories that it extends. */
function groupsFor(categories: CategoryName | readonly CategoryName[] | undefined): string[] {
  return toList(categories).flatMap((category) =>
    typeof category === "string" ? category : levelsOf(category).map(({ type }) => type.name),
  );
}
