import { type Class, factsOf } from "../../../model/source-facts.ts";
import type { Scope, Supervision, TreeNode } from "../../../model/tree.ts";
import { isClass, toList } from "../../reader/checks.ts";
import { ClassModel } from "../../reader/class-model.ts";
import { dialectOf } from "../../reader/dialect.ts";
import { Ignore } from "../../standard/annotations.ts";
import { STANDARD } from "../../standard/dialect.ts";
import { type ListedClass, listedNodes, readListedClass, withTests } from "../../standard/listed-classes.ts";
import { classScope } from "../../standard/nodes.ts";
import { isTest, testClassOf } from "../../standard/test-class.ts";
import { validate } from "../../standard/validate.ts";
import {
  type CategoryFilterOptions,
  ExcludeCategory,
  IncludeCategory,
  type Runner,
  runnerOf,
  SuiteClasses,
} from "../annotations.ts";
import { hookOrdering } from "../ordering.ts";
import { validateJUnit } from "../validate.ts";
import { aroundClass, runnerRules } from "./block.ts";

export function isSuiteRunner(given: Runner | undefined): boolean {
  return given?.runner === "Suite" || given?.runner === "Categories" || given?.runner === "Enclosed";
}

/** The scope of a class that runs other classes, inside its own class rules and class hooks. */
export async function suiteScope(model: ClassModel, run: Supervision): Promise<Scope | undefined> {
  const testClass = testClassOf(model, hookOrdering(model));
  const runner = runnerOf(model)?.runner;
  const listed = runner === "Enclosed" ? enclosedClasses(model) : suiteClasses(model);
  validateJUnit(model);
  validate(testClass, []);
  let children: TreeNode[] = [];
  for (const each of listed) children.push(...(await listedNodes(each, run)));
  if (runner === "Categories") children = inCategories(model, children);
  const added = runnerRules(model);
  if (model.levels[0].has(Ignore)) model.mistakes = [];
  if (model.mistakes.length > 0) return undefined;

  const { place } = model;
  if (listed.length === 0) run.warn(place, `${place.suite} has no classes for the ${runner} runner to run.`);
  // An enclosed class may extend the outer one, and then runs its tests.
  const isInherited = listed.some((each) => each.model.levels.some(({ type }) => type === model.type));
  for (const { name } of isInherited ? [] : model.select(isTest)) {
    run.warn(place, `${place.suite}.${name} does not run, because the ${runner} runner runs only other classes.`);
  }
  return {
    ...classScope(testClass, [], children),
    ordered: runner !== "Enclosed",
    around: aroundClass(testClass, added),
  };
}

function suiteClasses(model: ClassModel): ListedClass[] {
  const given = model.inherited(SuiteClasses);
  if (!given && model.mistakes.length === 0) model.mistake("The suite needs @SuiteClasses, which lists its classes.");
  return toList(given?.value).map((type) => readListedClass(model, type));
}

/** Java also runs a helper class, and fails for it, unless it is not public. A field cannot show that, so it is left out. */
function enclosedClasses(model: ClassModel): ListedClass[] {
  const values = model.levels.flatMap(({ type }) => Object.values(Object.getOwnPropertyDescriptors(type)));
  const runs = (type: Class) => {
    const inner = new ClassModel(type, model.place);
    return !factsOf(type)?.abstract && (inner.mistakes.length > 0 || (dialectOf(inner) ?? STANDARD).hasTests(inner));
  };
  const types = new Set(values.map(({ value }) => value).filter(isClass));
  return [...types].filter(runs).map((type) => readListedClass(model, type, { prefix: `${model.place.suite}$` }));
}

function inCategories(model: ClassModel, nodes: readonly TreeNode[]): TreeNode[] {
  const [own] = model.levels;
  const isIncluded = matcherOf(own.get(IncludeCategory), true);
  const isExcluded = matcherOf(own.get(ExcludeCategory), false);
  const kept = withTests(nodes, (_test, groups) => isIncluded(groups) && !isExcluded(groups));
  if (nodes.length > 0 && kept.length === 0) {
    model.mistake(
      "No test of the listed classes is in the chosen categories. Check @IncludeCategory and @ExcludeCategory.",
    );
  }
  return kept;
}

function matcherOf(
  filter: CategoryFilterOptions | undefined,
  ifEmpty: boolean,
): (groups: readonly string[]) => boolean {
  const names = toList(filter?.value).map((category) => (typeof category === "string" ? category : category.name));
  if (names.length === 0) return () => ifEmpty;
  return (groups) => names[filter?.matchAny === false ? "every" : "some"]((name) => groups.includes(name));
}
