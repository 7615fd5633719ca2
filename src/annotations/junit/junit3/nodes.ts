import { UsageError } from "../../../model/errors.ts";
import type { Errors } from "../../../model/steps.ts";
import { brokenTest, type Scope, type Supervision, type Test, type TestRun } from "../../../model/tree.ts";
import { TYPE } from "../../reader/annotation-type.ts";
import type { ClassModel } from "../../reader/class-model.ts";
import type { Member } from "../../reader/member.ts";
import { requiredCount } from "../../reader/parameters.ts";
import { groupsOf, Only } from "../../reader/shared-annotations.ts";
import { After, AfterClass, Before, BeforeClass, Ignore, Test as TestAnnotation } from "../../standard/annotations.ts";
import { classScope } from "../../standard/nodes.ts";
import { isTest, testClassOf } from "../../standard/test-class.ts";
import { Category, ClassRule, Rule } from "../annotations.ts";
import { inMethodOrder } from "../ordering.ts";
import { groupsFor } from "../runners/block.ts";
import { type CaseLifecycle, runInstance } from "./case-lifecycle.ts";

/** The methods that are named `test…` and take no arguments. A subclass's come first. */
export function testMethodsOf(model: ClassModel): Member[] {
  const isNamed = (method: Member) =>
    !method.access && method.name.startsWith("test") && method.requiredParameters === 0;
  return inMethodOrder(model, model.methods().filter(isNamed));
}

/** The scope of a `TestCase` class, with a new instance for each of its tests. */
export function testCaseScope(model: ClassModel, run: Supervision): Scope | undefined {
  const methods = testMethodsOf(model);
  if (methods.length === 0) {
    model.mistake('No tests found. Start the names of test methods with "test", or mark the class "abstract".');
  }
  if (requiredCount(model.constructorParameters ?? []) > 1) {
    model.mistake("The constructor of a TestCase takes the test's name or nothing. Remove its other parameters.");
  }
  if (model.mistakes.length > 0) return undefined;
  warnOfJUnit4(model, run, methods);
  const tests = methods.map((method) => {
    const { name } = method;
    if (method.facts?.hidden) {
      const error = new UsageError(`The test method ${name} is not public. Make it public, or rename it.`);
      return brokenTest(model.place, name, error, method.site);
    }
    return caseNode(model, name, method, () => {
      const takesName =
        model.constructorParameters?.[0]?.type === "string" || requiredCount(model.constructorParameters ?? []) > 0;
      const instance = model.construct(takesName ? [name] : []) as CaseLifecycle;
      if (!instance.getName()) instance.setName(name);
      return instance;
    });
  });
  const { around, ...scope } = classScope(testClassOf(model), [], tests);
  return { ...scope, tags: [...model.groups, ...groupsFor(model.inherited(Category)?.value)] };
}

/** The node of one test. `instantiate` runs user code. */
export function caseNode(
  model: ClassModel,
  name: string,
  method: Member | undefined,
  instantiate: () => CaseLifecycle,
): Test {
  const attempt = async (run: TestRun): Promise<Errors> => {
    let instance!: CaseLifecycle;
    let errors = await run.call(`The constructor of ${model.place.suite}`, () => {
      instance = instantiate();
    });
    if (errors.length === 0 && model.needsPreparing) errors = await model.prepare(run, instance);
    return errors.length > 0 ? errors : runInstance(run, instance);
  };
  return {
    kind: "test",
    place: model.place,
    name,
    site: method?.site ?? model.site,
    tags: method && [...groupsOf(method), ...groupsFor(method.get(Category)?.value)],
    only: method?.has(Only),
    single: true,
    run: (run) => run.case({}, () => attempt(run)),
  };
}

/** JUnit passes over these annotations in a `TestCase` without a word. */
function warnOfJUnit4(model: ClassModel, run: Supervision, tests: readonly Member[]): void {
  const { place } = model;
  const runsAnyway = (member: Member) => member.name === "setUp" || member.name === "tearDown";
  for (const annotation of [TestAnnotation, Ignore, Before, After, BeforeClass, AfterClass, Rule, ClassRule]) {
    for (const member of model.annotated(annotation)) {
      const isPlainTest = annotation === TestAnnotation && Object.keys(member.get(TestAnnotation) ?? {}).length === 0;
      if (runsAnyway(member) || (isPlainTest && tests.some(({ key }) => key === member.key))) continue;
      const subject = `@${annotation[TYPE].name} on ${place.suite}.${member.name}`;
      run.warn(place, `${subject} has no effect in a TestCase. Remove "extends TestCase", or add @RunWith(JUnit4).`);
    }
  }
}

/** Under a runner of JUnit 4, a method's name no longer makes it a test. */
export function warnOfUnmarked(model: ClassModel, run: Supervision): void {
  const marked = model.select(isTest);
  for (const { key, name } of testMethodsOf(model)) {
    if (marked.some((method) => method.key === key)) continue;
    run.warn(model.place, `${model.place.suite}.${name} does not run, because the class has @RunWith. Add @Test.`);
  }
}
