import { placeOfFile } from "../../model/names.ts";
import type { Class } from "../../model/source-facts.ts";
import type { Scope, Settings, TreeNode } from "../../model/tree.ts";
import { readChildClass, withChildClasses } from "../reader/child-classes.ts";
import { levelsOf } from "../reader/class-level.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { SUITE_WITHOUT_TESTS } from "../reader/mistakes.ts";
import { Only, Suite } from "../reader/shared-annotations.ts";
import { Disabled, Nested, TestClassOrder, TestMethodOrder } from "./api/annotations.ts";
import { warnOfBareOverrides } from "./bare-overrides.ts";
import { runClass } from "./class-lifecycle.ts";
import { findInNesting } from "./display-names.ts";
import { Context } from "./extensions/context.ts";
import { nestedIn, recordOwnFile } from "./nesting.ts";
import { inOrder } from "./ordering.ts";
import { TestClass } from "./test-class.ts";
import { isTest, testNodes } from "./test-nodes.ts";

/** The rules of JUnit Jupiter 5.9. The lifecycle itself is in class-lifecycle.ts and test-lifecycle.ts. */
export const JUPITER: Dialect = {
  name: "specular/jupiter",
  hasTests: (model) => model.select(isTest, "removes").length > 0 || nestedIn(model).length > 0,
  build(classes, settings, unexported, run) {
    for (const model of classes) if (outerOf(model)) recordOwnFile(model);
    const roots = classes.filter((model) => !outerOf(model));
    const files = [...new Set(roots.map(({ place }) => place.file))];
    const nodes = files.map((file) =>
      fileScope(
        file,
        roots.filter(({ place }) => place.file === file),
        settings,
      ),
    );
    checkNested(classes, roots, unexported);
    for (const model of roots.flatMap((root) => withChildClasses(root))) warnOfBareOverrides(model, run);
    return nodes;
  },
};

function outerOf(model: ClassModel): Class | undefined {
  return model.levels[0].get(Nested)?.value;
}

/** The scope of a file. It holds the root context, and closes that context's store after the file's last class. */
function fileScope(file: string, models: readonly ClassModel[], settings: Settings): Scope {
  const place = placeOfFile(file);
  let root: Context;
  const children = models.flatMap((model) => classScope(new TestClass(model, undefined), () => root, settings) ?? []);
  return {
    kind: "scope",
    place,
    children,
    entersWhenIgnored: children.some((child) => child.entersWhenIgnored),
    async around(run, inner) {
      root = new Context(run, undefined, { id: "engine:junit-jupiter", displayName: "JUnit Jupiter" });
      await inner();
      if (root.hasValues) await run.hook(place, "(store)", () => root.close());
    },
  };
}

/** A class's own tests run first, and then its nested classes. */
function classScope(testClass: TestClass, parent: () => Context, settings: Settings): Scope | undefined {
  const { model, chain, nesting } = testClass;
  const place = { ...model.place, headings: chain.map(({ displayName }) => displayName) };
  const tests: TreeNode[] = testNodes(testClass, place, settings.seed);
  const classOrderer = findInNesting(nesting, TestClassOrder)?.value;
  const nested = inOrder(nestedClasses(testClass), classOrderer, settings.seed).flatMap(
    ({ inner }) => classScope(inner, () => testClass.context, settings) ?? [],
  );
  const [own] = model.levels;
  if (own.has(Suite) && !JUPITER.hasTests(model)) model.mistake(SUITE_WITHOUT_TESTS);
  if (model.mistakes.length > 0) return undefined;
  const disabled = testClass.lateMistakes.length === 0 ? own.get(Disabled) : undefined;
  return {
    kind: "scope",
    place,
    children: [...tests, ...nested],
    site: model.site,
    tags: testClass.tags,
    ignored: disabled && (disabled.value ?? ""),
    only: model.inherited(Only) !== undefined,
    ordered: classOrderer !== undefined || model.inherited(TestMethodOrder) !== undefined,
    // Jupiter runs the hooks of a class before it finds that a class nested in it is disabled.
    entersWhenIgnored: nested.some((scope) => scope.ignored !== undefined || scope.entersWhenIgnored),
    around: (run, children) => runClass(run, testClass, parent(), children),
  };
}

function nestedClasses(outer: TestClass) {
  const { model, nesting } = outer;
  // A nested class that extends its outer class would otherwise be nested in itself without end.
  const types = nestedIn(model).filter((type) => !nesting.some((enclosing) => enclosing.type === type));
  return types.map((type) => {
    const name = levelsOf(type)[0]?.get(Suite)?.name ?? type.name;
    const inner = new TestClass(
      readChildClass(model, type, { ...model.place, suite: `${model.place.suite}$${name}` }),
      outer,
    );
    return { inner, name, displayName: inner.displayName, element: inner.model.levels[0] };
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
