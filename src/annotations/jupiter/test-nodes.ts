import type { Place, Test as TestNode, TestRun } from "../../model/tree.ts";
import { baseFirst } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { mistakesTest, takeTestMistakes } from "../reader/mistakes.ts";
import { groupsOf, Only } from "../reader/shared-annotations.ts";
import { DisplayName, RepeatedTest, Tag, Test, TestFactory, TestTemplate, Timeout } from "./api/annotations.ts";
import { concurrencyOf } from "./concurrency.ts";
import { standardDisplayName } from "./display-names.ts";
import { invokeMethod } from "./extensions/invoke.ts";
import { extensionsDeclaredOn } from "./extensions/registry.ts";
import { runFactory } from "./factories.ts";
import { inOrder } from "./ordering.ts";
import { ParameterizedTest } from "./params/annotations.ts";
import { isSource } from "./params/sources.ts";
import { runTemplate } from "./templates.ts";
import { type TestClass, tagOf } from "./test-class.ts";
import { contextOf, runAttempt, type TestMethod } from "./test-lifecycle.ts";

interface TestKind {
  matches(method: Member): boolean;
  run(run: TestRun, test: TestMethod): Promise<unknown>;
}

/** As in Java, a method that is marked as two kinds of test runs as both. */
const TEST_KINDS: readonly TestKind[] = [
  { matches: (method) => method.has(Test) || method.invoker !== undefined, run: runPlain },
  { matches: (method) => method.has(TestFactory), run: runFactory },
  {
    matches: (method) => method.has(ParameterizedTest) || method.has(RepeatedTest) || method.has(TestTemplate),
    run: runTemplate,
  },
];

/** Whether a method is a test, or looks as if it were meant to be one. */
export function isTest(method: Member): boolean {
  return TEST_KINDS.some((kind) => kind.matches(method)) || method.uses.some(isSource) || hasOnlyDisplayName(method);
}

function hasOnlyDisplayName(method: Member): boolean {
  return method.uses.length === 1 && method.has(DisplayName);
}

/** The tests of a class, in running order. If all of the class's mistakes lie in tests, only those tests fail. */
export function testNodes(testClass: TestClass, place: Place): TestNode[] {
  const { model } = testClass;
  const methods = baseFirst(model.select(isTest, "removes"));
  const tests = methods.map((method) => testMethodOf(testClass, method));
  const mistakes = takeTestMistakes(model, (at) => methods.includes(at as Member));
  const repeats = testClass.chain.some(({ isTemplate }) => isTemplate);
  return inOrder(tests, testClass.methodOrderer, model, testClass.configuration).flatMap((test): TestNode[] => {
    const { method, name, title, tags, concurrency } = test;
    const own = mistakes.filter(({ at }) => at === method);
    if (own.length > 0) return [{ ...mistakesTest(model, own, name), place, tags }];
    const only = method.has(Only);
    const node = {
      kind: "test",
      place,
      name,
      title: title === name ? undefined : title,
      tags,
      site: method.site,
      only,
      ...concurrency,
    } as const;
    const kinds = TEST_KINDS.filter((kind) => kind.matches(method));
    if (method.isStatic || kinds.length === 0)
      return [{ ...node, run: async (run) => run.warn(place, notRunWarning(test)) }];
    return kinds.map((kind) => ({
      ...node,
      single: kind.run === runPlain && !repeats,
      run: (run) => kind.run(run, test),
    }));
  });
}

function testMethodOf(testClass: TestClass, method: Member) {
  const { name } = method;
  const custom = testClass.names.ofMethod(method);
  const concurrency = concurrencyOf(testClass, method);
  const kind = method.has(TestFactory) ? "testfactory" : method.has(Test) || method.invoker ? "test" : "testtemplate";
  return {
    testClass,
    method,
    name,
    element: method,
    id: `method:${name}`,
    title: custom ?? name,
    displayName: custom ?? standardDisplayName(method),
    tags: [...method.all(Tag).map(tagOf), ...groupsOf(method)],
    timeout: testClass.configuration.timeoutOf(kind, method.get(Timeout) ?? testClass.timeout),
    concurrency,
    concurrent: concurrency.concurrent,
    mode: concurrency.concurrent ? ("CONCURRENT" as const) : ("SAME_THREAD" as const),
    extensions: extensionsDeclaredOn(method),
  };
}

function notRunWarning({ method, testClass }: TestMethod): string {
  const why = method.isStatic
    ? 'it is static. Remove "static"'
    : hasOnlyDisplayName(method)
      ? "it has a display name but is no test. Add @Test"
      : "it has a source but is no test. Add @ParameterizedTest";
  return `${testClass.model.place.suite}.${method.name} does not run, because ${why}.`;
}

function runPlain(run: TestRun, test: TestMethod): Promise<unknown> {
  const { method, timeout } = test;
  if (method.uses.length > 1 && method.uses.some(isSource) && !method.has(ParameterizedTest)) {
    const { place } = test.testClass.model;
    run.warn(place, `The rows of ${place.suite}.${method.name} do not run. Put @ParameterizedTest in place of @Test.`);
  }
  const call = {
    label: "The test",
    timeout,
    interceptor: "interceptTestMethod",
    handler: "handleTestExecutionException",
  } as const;
  return run.case(test.testClass.caseSpec(test.title), async () =>
    runAttempt(run, test, await contextOf(run, test), (context, instance) =>
      invokeMethod(context, method, instance, call),
    ),
  );
}
