import { UsageError } from "../../model/errors.ts";
import { forEachRow } from "../../model/rows.ts";
import type { TestRun } from "../../model/tree.ts";
import { REPETITION_NAME, RepeatedTest, type RepeatedTestOptions, TestTemplate } from "./api/annotations.ts";
import { ConditionEvaluationResult, type Extension } from "./api/extension.ts";
import type { RepetitionInfo } from "./api/extension-context.ts";
import { Context } from "./extensions/context.ts";
import { disabledReason } from "./extensions/disabled-reason.ts";
import { invokeMethod } from "./extensions/invoke.ts";
import { extensionsWith, register } from "./extensions/registry.ts";
import { resolverOf } from "./extensions/resolve.ts";
import { type InvocationProvider, providedBy, type TemplateInvocation } from "./extensions/template-invocation.ts";
import { notifyWatchers } from "./extensions/test-watchers.ts";
import { ParameterizedTest } from "./params/annotations.ts";
import { parameterizedTestProviders } from "./params/parameterized.ts";
import { contextOf, reportContainer, runAttempt, type TestMethod } from "./test-lifecycle.ts";

/** Runs a `@RepeatedTest`, `@ParameterizedTest` or `@TestTemplate`. Each invocation has the lifecycle of a test. */
export async function runTemplate(run: TestRun, test: TestMethod): Promise<void> {
  const { method, testClass } = test;
  const context = await contextOf(run, test);
  context.instances = testClass.context.instances;
  const disabled = context.ok ? await disabledReason(context, method) : undefined;
  const counts = { cases: 0, failures: 0 };
  let rows = 0;
  const visit = async (provider: InvocationProvider, row: unknown) => {
    const index = ++rows;
    let invocation: TemplateInvocation | undefined;
    const make = () => {
      invocation = provider.invocationOf(row, index);
    };
    if (provider.isUserCode && context.ok) context.collect(await run.call(provider.label, make));
    else if (context.ok) make();
    if (!invocation) return;
    counts.cases++;
    if ((await runInvocation(run, test, context, invocation, index)) === "failed") counts.failures++;
  };

  if (disabled === undefined) {
    const all = providersOf(test, context, counts);
    for (const provider of all) {
      if (!context.ok || run.stopping) break;
      const overlapping = { concurrent: test.concurrent, ...provider };
      context.collect((await forEachRow(run, overlapping, (row) => visit(provider, row))).errors);
    }
    const isEmpty = context.ok && counts.cases === 0 && !run.stopping;
    if (isEmpty && !all.some((provider) => provider.mayBeEmpty?.())) context.collect([nothingToRun(test, all)]);
  }
  if (context.hasValues) context.collect(await context.close());
  if (disabled !== undefined && context.ok) {
    await notifyWatchers(context, disabled);
    run.skip(disabled, testClass.caseSpec(test.title));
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
  const { displayName, suffix, extensions = [], bind, prepare } = invocation;
  const title = displayName.includes(test.displayName) ? displayName : `${test.title} ${displayName}`;
  return run.case(test.testClass.caseSpec(test.title, { suffix, title }), async () => {
    const context = new Context(run, template, { id: `test-template-invocation:#${index}`, displayName });
    for (const extension of extensions) register(context, extension, "getAdditionalExtensions");
    if (prepare) context.collect(await run.call("prepareInvocation", () => prepare(context)));
    return runAttempt(run, test, context, (_context, instance) =>
      invokeMethod(context, test.method, instance, {
        label: "The test",
        timeout: test.timeout,
        interceptor: "interceptTestTemplateMethod",
        handler: "handleTestExecutionException",
        given: bind && (async () => (await bind(context)).args),
      }),
    );
  });
}

function providersOf(test: TestMethod, context: Context, counts: { readonly failures: number }): InvocationProvider[] {
  const repeated = test.method.get(RepeatedTest);
  const parameterized = test.method.get(ParameterizedTest);
  return [
    ...(repeated ? [repetitions(test, repeated, counts)] : []),
    ...extensionsWith(context.extensions, "supportsTestTemplate").map((provider) =>
      providedBy(provider, context, "Test"),
    ),
    ...(parameterized ? parameterizedTestProviders(test, parameterized, context) : []),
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
    // The threshold can only stop repetitions that have not started.
    ...(options.failureThreshold && { concurrent: undefined }),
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

function nothingToRun({ method }: TestMethod, all: readonly InvocationProvider[]): UsageError {
  const labels = all.map(({ label }) => label).join(" and ");
  if (labels) return new UsageError(`${labels} gave ${method.name} nothing to run with, so it never ran.`);
  return new UsageError(
    method.has(TestTemplate)
      ? `@TestTemplate needs a TestTemplateInvocationContextProvider. Register one with @ExtendWith.`
      : `@ParameterizedTest needs a source of arguments. Add one, such as @ValueSource or @MethodSource.`,
  );
}
