import { ConcurrentSuite, poolOf } from "../../model/concurrent-option.ts";
import type { Scope, Test, TestRun } from "../../model/tree.ts";
import { compare } from "../../util/compare.ts";
import { toList } from "../reader/checks.ts";
import { mistakesTest, takeTestMistakes } from "../reader/mistakes.ts";
import { Only, Suite } from "../reader/shared-annotations.ts";
import { Ignore } from "./annotations.ts";
import { dependenciesOf } from "./dependencies.ts";
import { withClassHooks } from "./fixture.ts";
import type { TestClass } from "./test-class.ts";
import type { TestMethod } from "./test-method.ts";
import { validate } from "./validate.ts";

/**
 * The nodes of a class's tests, sorted by priority. With `isolatesMistakes`, a class whose mistakes all lie in tests
 * fails only those tests. Otherwise the mistakes stay with the class.
 */
export function testNodes(
  testClass: TestClass,
  tests: readonly TestMethod[],
  runTest: (run: TestRun, test: TestMethod) => Promise<unknown>,
  isolatesMistakes: boolean,
): Test[] {
  const { model } = testClass;
  const { place } = model;
  validate(testClass, tests);
  const dependencies = dependenciesOf(model, tests);
  const mistakes = isolatesMistakes ? takeTestMistakes(model, (at) => tests.some(({ method }) => method === at)) : [];
  const prerequisites = new Map([...dependencies.keys()].map((test) => [test, [] as Test[]]));
  const concurrencyOf = concurrencyIn(testClass);
  const nodeOf = (test: TestMethod): Test => {
    const { method, name, tags, ignored, options } = test;
    const own = mistakes.length === 0 ? mistakes : mistakes.filter(({ at }) => at === method);
    if (own.length > 0) return { ...mistakesTest(model, own, name), place, tags };
    const { concurrent, isolated, rows } = concurrencyOf(test);
    const provided = test.rows?.concurrent;
    const rowPool = provided === undefined ? rows : (provided === true && rows) || poolOf(provided);
    return {
      kind: "test",
      place,
      name,
      tags,
      ignored,
      site: method.site,
      only: method.has(Only),
      single: !test.rows,
      dependsOn: prerequisites.get(test),
      dependsOnTags: options.dependsOnGroups === undefined ? undefined : toList(options.dependsOnGroups),
      concurrent,
      isolated,
      run: (run) => runTest(run, rowPool ? { ...test, rowPool } : test),
    };
  };
  const sorted = hasPriorities(tests) ? tests.toSorted((a, b) => compare(priorityOf(a), priorityOf(b))) : tests;
  const nodes = sorted.map(nodeOf);
  if (dependencies.size > 0) {
    const byTest = new Map(sorted.map((test, index) => [test, nodes[index] as Test]));
    for (const [test, needed] of dependencies) {
      for (const each of needed) prerequisites.get(test)?.push(byTest.get(each) as Test);
    }
  }
  return nodes;
}

/** Tests overlap only with those of the same priority, so that each priority ends before the next one starts. */
function concurrencyIn({ model }: TestClass): (test: TestMethod) => ReturnType<ConcurrentSuite["test"]> {
  const option = model.levels.map((level) => level.get(Suite)?.concurrent).find((each) => each !== undefined);
  const byPriority = new Map<number, ConcurrentSuite>();
  return (test) => {
    const suite = byPriority.get(priorityOf(test)) ?? new ConcurrentSuite(option);
    byPriority.set(priorityOf(test), suite);
    return suite.test(test.options.concurrent);
  };
}

/** The scope of a class. It runs `children` between the class hooks. */
export function classScope(testClass: TestClass, tests: readonly TestMethod[], children: Scope["children"]): Scope {
  const { model } = testClass;
  const { place } = model;
  const [own] = model.levels;
  const ignore = own.get(Ignore);
  const hasHooks = testClass.classSetUps.length + testClass.classTearDowns.length > 0;
  return {
    kind: "scope",
    place,
    children,
    site: model.site,
    tags: model.groups,
    ignored: ignore && (ignore.value ?? ""),
    only: model.inherited(Only) !== undefined,
    ordered: hasPriorities(tests),
    ...(hasHooks && { around: (run, inner) => withClassHooks(run, testClass, inner) }),
  };
}

function hasPriorities(tests: readonly TestMethod[]): boolean {
  return tests.some(({ options }) => options.priority !== undefined);
}

function priorityOf({ options }: TestMethod): number {
  return options.priority ?? 0;
}
