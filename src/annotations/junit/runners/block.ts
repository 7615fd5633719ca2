import { reasonOf } from "../../../assert/wording.ts";
import type { Step } from "../../../model/steps.ts";
import type { Scope, ScopeRun, TestRun } from "../../../model/tree.ts";
import { toList } from "../../reader/checks.ts";
import { levelsOf } from "../../reader/class-level.ts";
import type { ClassModel } from "../../reader/class-model.ts";
import type { Member } from "../../reader/member.ts";
import { Ignore } from "../../standard/annotations.ts";
import { runCases } from "../../standard/cases.ts";
import { type AroundHooks, type Fixture, freshInstances, withClassHooks } from "../../standard/fixture.ts";
import { classScope, testNodes } from "../../standard/nodes.ts";
import { isTest, type TestClass, testClassOf } from "../../standard/test-class.ts";
import { type TestMethod, testMethodOf } from "../../standard/test-method.ts";
import { validateEmpty } from "../../standard/validate.ts";
import {
  Category,
  type CategoryName,
  ClassRule,
  FixMethodOrder,
  type RunnerRules,
  RunWith,
  runnerOf,
} from "../annotations.ts";
import { hookOrdering, inMethodOrder } from "../ordering.ts";
import { testRules, withClassRules } from "../run-rules.ts";
import { Theory } from "../theories/annotations.ts";
import { theoriesFixture } from "../theories/fixture.ts";
import { validateJUnit, validateUnparameterized } from "../validate.ts";
import { type ClassRows, classRowsOf } from "./parameterized.ts";

/** The scope of a class whose own methods are the tests, as under `JUnit4`, `Parameterized` and `Theories`. */
export function blockScope(model: ClassModel): Scope | undefined {
  const testClass = testClassOf(model, hookOrdering(model));
  const runner = runnerOf(model)?.runner;
  const methods = inMethodOrder(model, model.select(isTest));
  if (runner === "Theories") methods.sort((a, b) => Number(a.has(Theory)) - Number(b.has(Theory)));
  validateJUnit(model);
  if (methods.length === 0) {
    if (model.levels[0].has(RunWith)) model.mistake("No runnable methods. Put @Test on the class's test methods.");
    return validateEmpty(testClass);
  }
  const rows = runner === "Parameterized" ? classRowsOf(testClass) : undefined;
  if (runner !== "Parameterized" && runner !== "Theories") validateUnparameterized(model);
  const added = runnerRules(model);
  const around = testRules(model, added);
  const tests = methods.map((method) => categorized(model, method));
  const fixture =
    runner === "Theories" ? theoriesFixture(testClass, around) : freshInstances(testClass, undefined, around);
  const nodes = rows ? rowNodes(testClass, tests, rows, around) : plainNodes(testClass, tests, fixture);
  if (model.levels[0].has(Ignore)) model.mistakes = [];
  if (model.mistakes.length > 0) return undefined;

  const scope = classScope(testClass, tests, nodes);
  const wrapped = aroundClass(testClass, added);
  const aroundRows = async (run: ScopeRun, children: Step) => {
    const all = await rows?.read(run);
    if (rows && all) await wrapped(run, () => rows.forEach(run, all, children));
  };
  return {
    ...scope,
    tags: [...(scope.tags ?? []), ...groupsFor(model.inherited(Category)?.value)],
    ordered: scope.ordered || model.levels.some((level) => level.has(FixMethodOrder)),
    repeats: rows !== undefined,
    ...((scope.around || added.classRule || model.annotated(ClassRule).length > 0) && { around: wrapped }),
    ...(rows && { around: aroundRows }),
  };
}

/** Runs the children of a class inside its class rules and class hooks. */
export function aroundClass(testClass: TestClass, added: RunnerRules): NonNullable<Scope["around"]> {
  return (run, children) => withClassRules(run, testClass.model, added, () => withClassHooks(run, testClass, children));
}

export function runnerRules(model: ClassModel): RunnerRules {
  try {
    return runnerOf(model)?.rules?.(model.type) ?? {};
  } catch (error) {
    model.mistake(`The runner could not make its rules: ${reasonOf(error)}`);
    return {};
  }
}

function plainNodes(testClass: TestClass, tests: readonly TestMethod[], fixture: Fixture): Scope["children"] {
  const context = { fixture, expectsAssumptions: true };
  return testNodes(testClass, tests, (run, test) => runCases(run, test, context), false);
}

/**
 * Each node runs once for each row. JUnit reports an ignored test for each row too, so the engine must not skip the
 * node.
 */
function rowNodes(
  testClass: TestClass,
  tests: readonly TestMethod[],
  rows: ClassRows,
  around: AroundHooks,
): Scope["children"] {
  const fixture = freshInstances(testClass, () => rows.construct(), around);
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
export function groupsFor(categories: CategoryName | readonly CategoryName[] | undefined): string[] {
  return toList(categories).flatMap((category) =>
    typeof category === "string" ? category : levelsOf(category).map(({ type }) => type.name),
  );
}
