import type { Class } from "../../../model/source-facts.ts";
import { brokenTest, type Scope, type Supervision, type TreeNode } from "../../../model/tree.ts";
import { isClass } from "../../reader/checks.ts";
import type { ClassModel } from "../../reader/class-model.ts";
import { listedNodes, readListedClass } from "../../standard/listed-classes.ts";
import { classScope } from "../../standard/nodes.ts";
import { suiteMethodOf } from "../../standard/suite-method.ts";
import { testClassOf } from "../../standard/test-class.ts";
import { blockScope } from "../runners/block.ts";
import { CaseLifecycle, isTestCase } from "./case-lifecycle.ts";
import { caseNode, testCaseScope } from "./nodes.ts";
import { type JUnit3Test, PARTS, requireTest, TestSetup } from "./test-suite.ts";

/** The scope of a class whose static `suite()` method returns its tests. */
export async function suiteMethodScope(model: ClassModel, run: Supervision): Promise<Scope | undefined> {
  const method = suiteMethodOf(model, true);
  if (!method) model.mistake("The AllTests runner needs a static method suite() that returns a TestSuite.");
  if (!method || model.mistakes.length > 0) return undefined;
  const { place } = model;
  const label = `${place.suite}.suite()`;
  let test: JUnit3Test | undefined;
  const errors = await run.call(label, async () => {
    test = requireTest(`${label} returned`, await method.call());
  });
  const children = test
    ? await nodesOf(test, model, run, [])
    : errors.map((error) => brokenTest(place, "initializationError", error, method.site));
  if (children.length === 0 && model.children.length === 0) run.warn(place, `${label} returned no tests.`);
  const { around, ...scope } = classScope(testClassOf(model), [], children);
  return { ...scope, ordered: true };
}

async function nodesOf(
  test: JUnit3Test | Class,
  suite: ClassModel,
  run: Supervision,
  outer: readonly object[],
): Promise<TreeNode[]> {
  if (isClass(test)) return classNodes(test, suite, run);
  if (test instanceof CaseLifecycle) {
    const type = test.constructor as Class;
    const model =
      type === suite.type
        ? suite
        : (suite.children.find((child) => child.type === type) ?? readListedClass(suite, type).model);
    const name = test.getName() ?? "runTest";
    return model.mistakes.length > 0
      ? []
      : [
          caseNode(
            model,
            name,
            model.methods().find(({ key }) => key === name),
            () => test,
          ),
        ];
  }
  if (outer.includes(test)) {
    suite.mistake("The TestSuite of suite() contains itself.");
    return [];
  }
  const children: TreeNode[] = [];
  for (const part of test[PARTS]) children.push(...(await nodesOf(part, suite, run, [...outer, test])));
  return test instanceof TestSetup ? [setUpScope(test, suite, children)] : children;
}

async function classNodes(type: Class, suite: ClassModel, run: Supervision): Promise<TreeNode[]> {
  const listed = readListedClass(suite, type);
  // A class often returns a suite of its own tests. Its suite() method must then not be asked again.
  if (!isTestCase(type) && type !== suite.type) return listedNodes(listed, run);
  const scope = isTestCase(type) ? testCaseScope(listed.model, run) : blockScope(listed.model);
  return scope ? [scope] : [];
}

function setUpScope(setUp: TestSetup, { place, site }: ClassModel, children: readonly TreeNode[]): Scope {
  return {
    kind: "scope",
    place,
    children,
    ordered: true,
    async around(run, inner) {
      const step = (name: string) => {
        const label = `TestSetup.${name}`;
        return run.hook(place, label, () => run.call(label, () => Reflect.get(setUp, name).call(setUp)), site);
      };
      if ((await step("setUp")).length > 0) return;
      await inner();
      await step("tearDown");
    },
  };
}
