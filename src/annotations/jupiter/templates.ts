import { UsageError } from "../../model/errors.ts";
import { forEachRow } from "../../model/rows.ts";
import type { TestRun } from "../../model/tree.ts";
import { REPETITION_NAME, RepeatedTest, type RepeatedTestOptions, TestTemplate } from "./api/annotations.ts";
import { ConditionEvaluationResult, type Extension, type TestTemplateInvocationContext } from "./api/extension.ts";
import type { RepetitionInfo } from "./api/extension-context.ts";
import { Context } from "./extensions/context.ts";
import { disabledReason } from "./extensions/disabled-reason.ts";
import { invokeMethod } from "./extensions/invoke.ts";
import { extensionsWith, labelOf, register } from "./extensions/registry.ts";
import { resolverOf } from "./extensions/resolve.ts";
import type { InvocationProvider, TemplateInvocation } from "./extensions/template-invocation.ts";
import { notifyWatchers } from "./extensions/test-watchers.ts";
import { ParameterizedTest } from "./params/annotations.ts";
import { parameterizedProviders } from "./params/parameterized.ts";
import { contextOf, reportContainer, runAttempt, type TestMethod } from "./test-lifecycle.ts";

/** Runs a `@RepeatedTest`, `@ParameterizedTest` or `@TestTemplate`. Each invocation has the lifecycle of a test. */
export async function runTemplate(run: TestRun, test: TestMethod): Promise<void> {
  const { method, testClass } = test;
  const context = await contextOf(run, test);
  context.instances = testClass.context.instances;
  const disabled = context.ok ? await disabledReason(context, method) : undefined;
  const counts = { cases: 0, failures: 0 };
  const visit = async (provider: InvocationProvider, row: unknown) => {
    let invocation: TemplateInvocation | undefined;
    const make = () => {
      invocation = provider.invocationOf(row, counts.cases + 1);
    };
    if (provider.isUserCode && context.ok) context.collect(await run.call(provider.label, make));
    else if (context.ok) make();
    if (!invocation) return;
    if ((await runInvocation(run, test, context, invocation, ++counts.cases)) === "failed") counts.failures++;
  };

  if (disabled === undefined) {
    const all = providersOf(test, context, counts);
    for (const provider of all) {
      if (!context.ok || run.stopping) break;
      context.collect((await forEachRow(run, provider, (row) => visit(provider, row))).errors);
    }
    if (context.ok && counts.cases === 0 && !run.stopping) context.collect([nothingToRun(test, all)]);
  }
  if (context.hasValues) context.collect(await context.close());
  if (disabled !== undefined && context.ok) {
    await notifyWatchers(context, disabled);
    run.skip(disabled);
  }
  await reportContainer(run, test, "The invocations of", context.errors, counts.cases);
}

function runInvocation(
  run: TestRun,
  test: TestMethod,
  template: Context,
  invocation: TemplateInvocation,
  index: number,
) {
  const { displayName, suffix, extensions = [], args } = invocation;
  const title = displayName.includes(test.displayName) ? displayName : `${test.title} ${displayName}`;
  return run.case({ suffix, title }, () => {
    const context = new Context(run, template, { id: `test-template-invocation:#${index}`, displayName });
    for (const extension of extensions) register(context, extension, "getAdditionalExtensions");
    return runAttempt(run, test, context, (_context, instance) =>
      invokeMethod(context, test.method, instance, {
        label: "The test",
        timeout: test.timeout,
        interceptor: "interceptTestTemplateMethod",
        handler: "handleTestExecutionException",
        given: args && (() => args(context)),
      }),
    );
  });
}

function providersOf(test: TestMethod, context: Context, counts: { readonly failures: number }): InvocationProvider[] {
  const repeated = test.method.get(RepeatedTest);
  const parameterized = test.method.get(ParameterizedTest);
  return [
    ...(repeated ? [repetitions(test, repeated, counts)] : []),
    ...extensionsWith(context.extensions, "supportsTestTemplate").map((provider) => providedBy(provider, context)),
    ...(parameterized ? parameterizedProviders(test, parameterized, context) : []),
  ];
}

function repetitions(
  test: TestMethod,
  options: RepeatedTestOptions,
  counts: { readonly failures: number },
): InvocationProvider {
  const { value: total, name, failureThreshold = 2 ** 31 - 1 } = options;
  const threshold: Extension = {
    evaluateExecutionCondition: () =>
      counts.failures < failureThreshold
        ? ConditionEvaluationResult.enabled()
        : ConditionEvaluationResult.disabled(`The failure threshold of ${failureThreshold} was reached`),
  };
  return {
    label: `@RepeatedTest(${total})`,
    open: () => Array.from({ length: total }, (_, index) => index + 1),
    invocationOf(current, index) {
      const values = { displayName: test.displayName, currentRepetition: current, totalRepetitions: total };
      const displayName = (name?.trim() ?? REPETITION_NAME).replace(
        /\{(displayName|currentRepetition|totalRepetitions)\}/g,
        (_match, key: keyof typeof values) => String(values[key]),
      );
      const info: RepetitionInfo = {
        getCurrentRepetition: () => current as number,
        getTotalRepetitions: () => total,
        getFailureCount: () => counts.failures,
        getFailureThreshold: () => failureThreshold,
      };
      const extensions = [resolverOf("RepetitionInfo", () => info), ...(options.failureThreshold ? [threshold] : [])];
      return { displayName, suffix: name ? `[${index}](${displayName})` : `[${index}]`, extensions };
    },
  };
}

function providedBy(provider: Extension, context: Context): InvocationProvider {
  return {
    label: labelOf(provider, "provideTestTemplateInvocationContexts"),
    isUserCode: true,
    open: async () =>
      (await provider.supportsTestTemplate?.(context)) ? provider.provideTestTemplateInvocationContexts?.(context) : [],
    invocationOf(row, index) {
      const provided = row as TestTemplateInvocationContext;
      const name = provided.getDisplayName?.(index);
      const suffix = name === undefined ? `[${index}]` : `[${index}](${name})`;
      return { displayName: name ?? `[${index}]`, suffix, extensions: provided.getAdditionalExtensions?.() };
    },
  };
}

function nothingToRun({ method }: TestMethod, all: readonly InvocationProvider[]): UsageError {
  const labels = all.map(({ label }) => label).join(" and ");
  if (labels) return new UsageError(`${labels} gave ${method.name} nothing to run with, so it never ran.`);
  return new UsageError(
    method.has(TestTemplate)
      ? `@TestTemplate needs a TestTemplateInvocationContextProvider. Register one with @ExtendWith.`
      : `@ParameterizedTest needs a source of arguments. Add one, such as @ValueSource or @MethodSource.`,
  );
}
