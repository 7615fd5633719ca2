import { messageOf } from "../../assert/wording.ts";
import { UsageError } from "../../model/errors.ts";
import { forEachRow } from "../../model/rows.ts";
import { NO_ERRORS, outcomeOf, type Step } from "../../model/steps.ts";
import type { ScopeRun } from "../../model/tree.ts";
import { ClassSteps } from "./class-steps.ts";
import { Context } from "./extensions/context.ts";
import { extensionsWith, register } from "./extensions/registry.ts";
import { type InvocationProvider, providedBy, type TemplateInvocation } from "./extensions/template-invocation.ts";
import { parameterizedClassProviders } from "./params/parameterized-class.ts";
import type { TestClass } from "./test-class.ts";

/** Runs the tests and nested classes of a `@ClassTemplate` or `@ParameterizedClass` once for each invocation. */
export async function runClassTemplate(run: ScopeRun, testClass: TestClass, children: Step): Promise<void> {
  const { model, context } = testClass;
  const providers = [
    ...extensionsWith(context.extensions, "supportsClassTemplate").map((each) => providedBy(each, context, "Class")),
    ...parameterizedClassProviders(testClass, context),
  ];
  let count = 0;
  const runAll = async (provider: InvocationProvider) => {
    let failed = NO_ERRORS;
    const { errors } = await forEachRow(run, provider, async (row) => {
      let invocation: TemplateInvocation | undefined;
      failed = await run.call(provider.label, () => {
        invocation = provider.invocationOf(row, count + 1);
      });
      if (invocation) await runInvocation(run, testClass, invocation, ++count, children);
      return invocation !== undefined;
    });
    return [...failed, ...errors];
  };
  for (const provider of providers) {
    const errors = run.stopping ? NO_ERRORS : await runAll(provider);
    if (errors.length > 0) return void (await run.hook(model.place, provider.label, async () => errors, model.site));
  }
  if (count > 0 || run.stopping) return;
  if (providers.some((provider) => provider.mayBeEmpty?.())) return run.skip("The class has no invocations");
  const labels = providers.map(({ label }) => label).join(" and ");
  const problem = labels
    ? `${labels} gave ${model.type.name} nothing to run with, so it never ran.`
    : "@ClassTemplate needs a ClassTemplateInvocationContextProvider. Register one with @ExtendWith.";
  await run.hook(model.place, "initializationError", async () => [new UsageError(problem)], model.site);
}

async function runInvocation(
  run: ScopeRun,
  testClass: TestClass,
  invocation: TemplateInvocation,
  index: number,
  children: Step,
) {
  const { displayName, suffix, extensions = [], prepare, hookArguments } = invocation;
  const parent = testClass.context;
  const context = new Context(run, parent, { id: `class-template-invocation:#${index}`, displayName });
  context.instances = parent.instances;
  const steps = new ClassSteps(context, suffix);
  const runHook = (hook: TestClass["beforeAll"][number]) =>
    steps.runHook({ ...hook, given: hookArguments && (() => hookArguments(hook.method)) });
  await steps.run("(arguments)", () =>
    run.call(`Preparing the invocation ${displayName}`, () => {
      for (const extension of extensions) register(context, extension, "getAdditionalExtensions");
      return prepare?.(context);
    }),
  );
  testClass.context = context;
  testClass.invocation = invocation;
  let hasRun = false;
  if (context.ok) {
    await steps.setUp("beforeClassTemplateInvocation");
    if (context.ok) {
      for (const hook of testClass.beforeInvocation) if (context.ok) await runHook(hook);
      hasRun = context.ok;
      if (hasRun) await children();
      for (const hook of testClass.afterInvocation) await runHook(hook);
    }
    await steps.tearDown("afterClassTemplateInvocation");
  }
  await steps.closeStore();
  // A failure is a case of its own, but a failed assumption would leave no trace of the invocation.
  if (!hasRun && outcomeOf(context.errors) !== "failed") {
    const { place } = testClass.model;
    run.warn(place, `The tests of ${place.suite} did not run for ${displayName}: ${messageOf(context.errors[0])}`);
  }
  testClass.context = parent;
  testClass.invocation = undefined;
}
