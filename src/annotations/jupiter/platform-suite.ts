import { reasonOf } from "../../assert/wording.ts";
import type { Class } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import { withHooks } from "../../model/steps.ts";
import { parseTagExpression } from "../../model/tag-expression.ts";
import type { Scope, Settings, Supervision, TreeNode } from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import { withChildClasses } from "../reader/child-classes.ts";
import { baseFirst, type ClassModel } from "../reader/class-model.ts";
import { runStatic } from "../standard/fixture.ts";
import { listedNodes, readListedClass, withTests } from "../standard/listed-classes.ts";
import { classScope } from "../standard/nodes.ts";
import { hooksOf, testClassOf } from "../standard/test-class.ts";
import { Disabled } from "./api/annotations.ts";
import { matchesWhole } from "./api/matches-whole.ts";
import * as suite from "./api/platform-suite.ts";
import { isTest } from "./test-nodes.ts";

export function isPlatformSuite(model: ClassModel): boolean {
  return model.levels.some((level) => level.has(suite.SelectClasses) || level.has(suite.SelectMethod));
}

/** The scope of a class that selects other classes. They run between its `@BeforeSuite` and `@AfterSuite` methods. */
export async function platformSuiteScope(
  model: ClassModel,
  settings: Settings,
  run: Supervision,
): Promise<Scope | undefined> {
  const levels = model.levels.toReversed();
  const given = levels
    .flatMap((level) => level.all(suite.ConfigurationParameter))
    .map(({ key, value }) => [key, value]);
  const own =
    given.length > 0 ? { ...settings, parameters: { ...settings.parameters, ...Object.fromEntries(given) } } : settings;
  const heading = model.levels[0].get(suite.SuiteDisplayName)?.value;
  const selected: TreeNode[] = [];
  for (const [type, names] of selectionOf(model)) {
    const listed = readListedClass(model, type, { heading });
    const nodes = await listedNodes(listed, run, own);
    selected.push(
      ...withTests(
        nodes,
        ({ name, place }) => !names || (names.includes(name) && place.suite === listed.model.place.suite),
      ),
    );
    const methods = listed.model.methods().map(({ name }) => name);
    for (const name of names?.filter((each) => !methods.includes(each)) ?? []) {
      model.mistake(`@SelectMethod names ${type.name}.${name}, which does not exist.${didYouMean(name, methods)}`);
    }
  }
  const children = withTags(model, selected);
  if (children.length === 0 && withChildClasses(model).every(({ mistakes }) => mistakes.length === 0)) {
    model.mistake("The suite selects no tests. Check its classes, tags and patterns.");
  }
  if (model.mistakes.length > 0) return undefined;
  for (const { name } of model.select(isTest)) {
    run.warn(
      model.place,
      `${model.place.suite}.${name} does not run, because a suite runs only the classes that it selects.`,
    );
  }
  const testClass = testClassOf(model);
  const setUps = hooksOf(model, suite.BeforeSuite, baseFirst);
  const tearDowns = hooksOf(model, suite.AfterSuite, (methods) => methods);
  const disabled = model.levels[0].get(Disabled);
  return {
    ...classScope(testClass, [], children),
    ordered: true,
    ignored: disabled && (disabled.value ?? ""),
    around: (run, inner) => withHooks(setUps, inner, tearDowns, (hook) => runStatic(run, testClass, hook)),
  };
}

/** Each selected class, with the names of its methods unless all of them run. */
function selectionOf(model: ClassModel): [Class, string[] | undefined][] {
  const selection = new Map<Class, string[] | undefined>();
  for (const type of toList(model.inherited(suite.SelectClasses)?.value)) selection.set(type, undefined);
  for (const { type, name } of model.levels.flatMap((level) => level.all(suite.SelectMethod))) {
    if (!selection.has(type)) selection.set(type, []);
    selection.get(type)?.push(name);
  }
  const included = toList(model.inherited(suite.IncludeClassNamePatterns)?.value);
  const excluded = toList(model.inherited(suite.ExcludeClassNamePatterns)?.value);
  const matches = (patterns: typeof included, { name }: Class) =>
    patterns.some((pattern) => matchesWhole(pattern, name));
  return [...selection].filter(
    ([type]) => (included.length === 0 || matches(included, type)) && !matches(excluded, type),
  );
}

function withTags(model: ClassModel, nodes: readonly TreeNode[]): TreeNode[] {
  try {
    const [included = [], excluded = []] = [suite.IncludeTags, suite.ExcludeTags].map((annotation) =>
      toList(model.inherited(annotation)?.value).map((text) => parseTagExpression(text, "The tag expression")),
    );
    return withTests(
      nodes,
      (_test, tags) =>
        (included.length === 0 || included.some((each) => each.matches(tags))) &&
        !excluded.some((each) => each.matches(tags)),
    );
  } catch (error) {
    model.mistake(reasonOf(error));
    return [];
  }
}
