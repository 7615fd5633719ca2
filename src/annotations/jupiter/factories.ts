import { judgedTestResult } from "../../assert/block-result.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { forEachRow } from "../../model/rows.ts";
import { type Errors, joinErrors } from "../../model/steps.ts";
import type { TestRun } from "../../model/tree.ts";
import { DynamicContainer, DynamicNode, DynamicTest } from "./api/dynamic-nodes.ts";
import { Context, executableOf } from "./extensions/context.ts";
import { invoke, invokeMethod } from "./extensions/invoke.ts";
import { contextOf, reportContainer, runTest, type TestMethod } from "./test-lifecycle.ts";

/** Runs a `@TestFactory`. The hooks run once for the whole factory, and each dynamic test is a case of its own. */
export async function runFactory(run: TestRun, test: TestMethod): Promise<void> {
  const { method, testClass } = test;
  const context = await contextOf(run, test);
  // `@Timeout` limits only the factory method. A long limit there suggests that its tests are slow too, so they get it.
  const timeout = run.settings.timeout && Math.max(run.settings.timeout, test.timeout ?? 0);
  let cases = 0;

  async function runAll(nodes: unknown, label: string, position: string, names: readonly string[]): Promise<Errors> {
    const open = () => (nodes instanceof DynamicNode ? [nodes] : requireNodes(nodes, label));
    const { count, errors } = await forEachRow(
      run,
      { label, open, timeout, concurrent: test.concurrent },
      (node, index) => runNode(node, `${position}[${index + 1}]`, names),
    );
    if (count === 0 && errors.length === 0 && !run.stopping) {
      run.warn(testClass.model.place, `${label} in ${testClass.model.place.suite} has no dynamic tests.`);
    }
    return errors;
  }

  async function runNode(node: unknown, position: string, outer: readonly string[]): Promise<unknown> {
    const names = node instanceof DynamicNode ? [...outer, node.getDisplayName()] : outer;
    const path = names.join(" > ");
    const spec = testClass.caseSpec(test.title, {
      suffix: path ? `${position}(${path})` : position,
      title: `${test.title} > ${path || position}`,
    });
    if (node instanceof DynamicTest) {
      cases++;
      return run.case(spec, () => runDynamic(new Context(run, context, descriptorOf(node, position)), node, timeout));
    }
    const errors =
      node instanceof DynamicContainer
        ? await runAll(node.getChildren(), `The container "${path}" of ${method.name}`, position, names)
        : [new UsageError(`${method.name} gave ${pretty(node)}. Make each test with dynamicTest(name, fn).`)];
    if (errors.length === 0) return undefined;
    cases++;
    return run.case({ ...spec, retries: 0 }, async () => errors);
  }

  const disabled = await runTest(test, context, async (_context, instance) => {
    const label = `@TestFactory ${method.name}`;
    let nodes: unknown;
    const receive = (result: unknown) => {
      nodes = result;
    };
    const call = { label, timeout: test.timeout, interceptor: "interceptTestFactoryMethod", receive } as const;
    const errors = await invokeMethod(context, method, instance, call);
    return errors.length > 0 ? errors : runAll(nodes, label, "", []);
  });
  if (disabled !== undefined && context.ok) run.skip(disabled, testClass.caseSpec(test.title));
  await reportContainer(run, test, "@TestFactory", context.errors, cases);
}

function requireNodes(nodes: unknown, label: string): unknown {
  if (typeof nodes === "object" && nodes !== null) return nodes;
  throw new UsageError(`${label} gave ${pretty(nodes)}. Return dynamic tests, in an array or any other iterable.`);
}

function descriptorOf(node: DynamicTest, position: string) {
  return { id: `dynamic-test:#${position.slice(1, -1).replaceAll("][", ".")}`, displayName: node.getDisplayName() };
}

async function runDynamic(context: Context, node: DynamicTest, timeout: number): Promise<Errors> {
  const callee = { executable: executableOf(node.getDisplayName(), context.getRequiredTestClass()), parameters: [] };
  const call = { label: "The test", timeout, interceptor: "interceptDynamicTest" } as const;
  const body = node.getExecutable();
  const code = () => judgedTestResult(body, body(), undefined);
  const errors = await invoke(context, context.extensions, callee, code, call);
  return context.hasValues ? joinErrors(errors, await context.close()) : errors;
}
