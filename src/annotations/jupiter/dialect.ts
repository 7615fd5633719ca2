import { placeOfFile } from "../../model/names.ts";
import type { Class } from "../../model/source-facts.ts";
import type { Scope, TreeNode } from "../../model/tree.ts";
import { readChildClass, withChildClasses } from "../reader/child-classes.ts";
import { levelsOf } from "../reader/class-level.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { SUITE_WITHOUT_TESTS } from "../reader/mistakes.ts";
import { Only, Suite } from "../reader/shared-annotations.ts";
import { Nested, TestClassOrder } from "./api/annotations.ts";
import { warnOfBareOverrides } from "./bare-overrides.ts";
import { runClass } from "./class-lifecycle.ts";
import { concurrencyOf } from "./concurrency.ts";
import { type Configuration, configurationOf } from "./configuration.ts";
import { findInNesting } from "./display-names.ts";
import { Context } from "./extensions/context.ts";
import { reasonOfDisabled } from "./extensions/disabled-reason.ts";
import { nestedIn, recordOwnFile } from "./nesting.ts";
import { inOrder } from "./ordering.ts";
import { validateParameterizedClass } from "./params/parameterized-class.ts";
import { isPlatformSuite, platformSuiteScope } from "./platform-suite.ts";
import { TestClass } from "./test-class.ts";
import { isTest, testNodes } from "./test-nodes.ts";

/** The rules of JUnit Jupiter. The lifecycle itself is in class-lifecycle.ts and test-lifecycle.ts. */
export const JUPITER: Dialect = {
  name: "specular/jupiter",
  hasTests: (model) =>
    model.select(isTest, "removes").length > 0 || nestedIn(model).length > 0 || isPlatformSuite(model),
  async build(classes, settings, unexported, run) {
    for (const model of classes) if (outerOf(model)) recordOwnFile(model);
    const roots = classes.filter((model) => !outerOf(model));
    const plain = roots.filter((model) => !isPlatformSuite(model));
    const files = [...new Set(plain.map(({ place }) => place.file))];
    const nodes = files.map((file) =>
      fileScope(
        file,
        plain.filter(({ place }) => place.file === file),
        configurationOf(settings),
      ),
    );
    for (const model of roots.filter(isPlatformSuite)) {
      const scope = await platformSuiteScope(model, settings, run);
      if (scope) nodes.push(scope);
    }
    checkNested(classes, roots, unexported);
    for (const model of plain.flatMap(withChildClasses)) warnOfBareOverrides(model, run);
    return nodes;
  },
};

function outerOf(model: ClassModel): Class | undefined {
  return model.levels[0].get(Nested)?.value;
}

/** The scope of a file. It holds the root context, and closes that context's store after the file's last class. */
function fileScope(file: string, models: readonly ClassModel[], configuration: Configuration): Scope {
  const place = placeOfFile(file);
  let root: Context;
  const classes = models.map((model) => sortable(new TestClass(model, undefined, configuration), model.place.suite));
  const ordered = inOrder(classes, configuration.classOrderer, models[0] as ClassModel, configuration);
  const children = ordered.flatMap(({ testClass }) => classScope(testClass, () => root) ?? []);
  return {
    kind: "scope",
    place,
    children,
    ordered: configuration.classOrderer !== undefined,
    entersWhenIgnored: children.some((child) => child.entersWhenIgnored),
    async around(run, inner) {
      root = new Context(run, undefined, { id: "engine:junit-jupiter", displayName: "JUnit Jupiter", configuration });
      await inner();
      if (root.hasValues) await run.hook(place, "(store)", () => root.close());
    },
  };
}

/** A class's own tests run first, and then its nested classes. */
function classScope(testClass: TestClass, parent: () => Context): Scope | undefined {
  const { model, chain, nesting, configuration } = testClass;
  // A suite that lists the class has given it headings.
  const above = chain[0]?.model.place.headings?.slice(0, -1) ?? [];
  const place = { ...model.place, headings: [...above, ...chain.map(({ displayName }) => displayName)] };
  validateParameterizedClass(testClass);
  const concurrency = concurrencyOf(testClass);
  const tests: TreeNode[] = testNodes(testClass, place);
  const given = findInNesting(nesting, TestClassOrder)?.value;
  const classOrderer = given && given !== "Default" ? given : configuration.classOrderer;
  const nested = inOrder(nestedClasses(testClass), classOrderer, model, configuration).flatMap(
    (inner) => classScope(inner.testClass, () => testClass.context) ?? [],
  );
  const [own] = model.levels;
  if (own.has(Suite) && !JUPITER.hasTests(model)) model.mistake(SUITE_WITHOUT_TESTS);
  if (model.mistakes.length > 0) return undefined;
  const disabled = testClass.lateMistakes.length === 0 ? reasonOfDisabled(own, configuration) : undefined;
  return {
    kind: "scope",
    place,
    children: [...tests, ...nested],
    site: model.site,
    tags: testClass.tags,
    ignored: disabled,
    repeats: testClass.isTemplate,
    ...concurrency,
    only: model.inherited(Only) !== undefined,
    ordered: classOrderer !== undefined || testClass.methodOrderer !== undefined,
    // Jupiter runs the hooks of a class before it finds that a class nested in it is disabled.
    entersWhenIgnored: nested.some((scope) => scope.ignored !== undefined || scope.entersWhenIgnored),
    around: (run, children) => runClass(run, testClass, parent(), children),
  };
}

function sortable(testClass: TestClass, name: string) {
  return { testClass, name, displayName: testClass.displayName, element: testClass.model.levels[0] };
}

function nestedClasses(outer: TestClass) {
  const { model, nesting } = outer;
  // A nested class that extends its outer class would otherwise be nested in itself without end.
  const types = nestedIn(model).filter((type) => !nesting.some((enclosing) => enclosing.type === type));
  return types.map((type) => {
    const name = levelsOf(type)[0]?.get(Suite)?.name ?? type.name;
    const inner = readChildClass(model, type, { ...model.place, suite: `${model.place.suite}$${name}` });
    return sortable(new TestClass(inner, outer, outer.configuration), name);
  });
}

/**
 * Reports a nested class whose outer class does not run. A nested class that does run is read again for each class that
 * runs it, and its mistakes are reported from there.
 */
function checkNested(
  classes: readonly ClassModel[],
  roots: readonly ClassModel[],
  unexported: readonly ClassModel[],
): void {
  const running = new Set(roots.flatMap(({ children }) => children.flatMap(withChildClasses)).map(({ type }) => type));
  const isReported = (type: Class) =>
    unexported.some((model) => model.type === type) || classes.some((model) => model.type === type && outerOf(model));
  for (const model of classes) {
    const outer = outerOf(model);
    if (outer && running.has(model.type)) model.mistakes = [];
    else if (outer && !isReported(outer)) {
      model.mistake(
        `The class is nested in ${outer.name}, which does not run in this file. Export it or a subclass of it.`,
      );
    }
  }
}
