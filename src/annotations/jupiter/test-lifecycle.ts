import { messageOf } from "../../assert/wording.ts";
import type { Pool } from "../../model/concurrency.ts";
import { type Errors, joinErrors, NO_ERRORS, outcomeOf } from "../../model/steps.ts";
import type { TestRun } from "../../model/tree.ts";
import { counted } from "../../util/counted.ts";
import type { Member } from "../reader/member.ts";
import { Context, type Descriptor } from "./extensions/context.ts";
import { disabledReason } from "./extensions/disabled-reason.ts";
import { invokeMethod } from "./extensions/invoke.ts";
import { type ExtensionDeclaration, extensionsWith, invokeCallback, registerDeclared } from "./extensions/registry.ts";
import { fillTempDirs } from "./extensions/temp-dir.ts";
import { notifyWatchers } from "./extensions/test-watchers.ts";
import { closeInstances, instancesFor } from "./instances.ts";
import type { TestClass } from "./test-class.ts";

/** The settings that a test method's annotations declare. */
export interface TestMethod extends Descriptor {
  readonly testClass: TestClass;
  readonly method: Member;
  /** The text that the console shows for the test. */
  readonly title: string;
  readonly timeout: number | undefined;
  /** Lets its invocations or dynamic tests overlap. */
  readonly concurrent: Pool | undefined;
  readonly extensions: readonly ExtensionDeclaration[];
}

export type Body = (context: Context, instance: object) => Promise<Errors>;

/** The context of a test method, with the extensions that the method declares. */
export async function contextOf(run: TestRun, test: TestMethod): Promise<Context> {
  const context = new Context(run, test.testClass.context, test);
  if (test.extensions.length > 0) context.collect(await registerDeclared(context, test.extensions));
  return context;
}

/**
 * Runs a test, one invocation of a template, or a factory, and leaves the errors in `context`. If the test is disabled,
 * it returns the reason. Jupiter checks the conditions only after it has made the instance.
 */
export async function runTest(test: TestMethod, context: Context, body: Body): Promise<string | undefined> {
  const { testClass, method } = test;
  if (context.ok) context.instances = await instancesFor(testClass, context);
  const mayBeDisabled = method.uses.length > 1 || context.extensions.length > 0;
  const checksConditions = context.ok && mayBeDisabled;
  const disabled = checksConditions ? await disabledReason(context, method) : undefined;
  // An error from a condition fails the test. But `getExecutionException` does not show it to later callbacks.
  const conditionErrors = checksConditions ? context.errors : NO_ERRORS;
  if (checksConditions) context.errors = NO_ERRORS;
  if (context.ok && context.instances && disabled === undefined && conditionErrors.length === 0) {
    await withinHooks(testClass, context, context.instances, body);
  }
  if (context.instances && !testClass.isPerClass) {
    if (context.extensions.length > 0) await tearDown(context, "preDestroyTestInstance");
    if (testClass.chain.some(closesFields)) context.collect(await closeInstances(testClass, context));
  }
  if (context.hasValues) context.collect(await context.close());
  context.errors = joinErrors(conditionErrors, context.errors);
  return disabled;
}

function closesFields({ autoClosed }: TestClass): boolean {
  return autoClosed.instance.length > 0;
}

/** Calls `runTest` for one attempt of a case, tells the watchers, and returns the errors. */
export async function runAttempt(run: TestRun, test: TestMethod, context: Context, body: Body): Promise<Errors> {
  const disabled = await runTest(test, context, body);
  if (context.extensions.length > 0) await notifyWatchers(context, disabled);
  if (disabled !== undefined) run.skip(disabled);
  return context.errors;
}

/** Set-up stops at its first error. If a stage of set-up began, all of the matching stage of tear-down runs. */
async function withinHooks(testClass: TestClass, context: Context, instances: readonly object[], body: Body) {
  const { run } = context;
  const { chain } = testClass;
  const isExtended = context.extensions.length > 0;
  const instanceOf = (owner: TestClass) => instances[owner.chain.length - 1] as object;
  for (const owner of chain) {
    const { model, tempDirs } = owner;
    if (context.ok && tempDirs.instance.length > 0) {
      context.collect(await run.call("@TempDir", () => fillTempDirs(context, tempDirs.instance, instanceOf(owner))));
    }
    if (context.ok && model.needsPreparing) context.collect(await model.prepare(run, instanceOf(owner)));
  }
  if (isExtended) await setUp(context, "beforeEach");
  if (context.ok) {
    for (const owner of chain) {
      for (const hook of owner.beforeEach) {
        if (context.ok) context.collect(await invokeMethod(context, hook.method, instanceOf(owner), hook));
      }
    }
    if (context.ok) {
      if (isExtended) await setUp(context, "beforeTestExecution");
      if (context.ok) context.collect(await body(context, instanceOf(testClass)));
      if (isExtended) await tearDown(context, "afterTestExecution");
    }
    for (let owner: TestClass | undefined = testClass; owner; owner = owner.outer) {
      for (const hook of owner.afterEach) {
        context.collect(await invokeMethod(context, hook.method, instanceOf(owner), hook));
      }
    }
  }
  if (isExtended) await tearDown(context, "afterEach");
}

async function setUp(context: Context, name: "beforeEach" | "beforeTestExecution"): Promise<void> {
  for (const extension of extensionsWith(context.extensions, name)) {
    if (context.ok) context.collect(await invokeCallback(context, extension, name, context));
  }
}

async function tearDown(context: Context, name: "afterEach" | "afterTestExecution" | "preDestroyTestInstance") {
  for (const extension of extensionsWith(context.extensions, name).reverse()) {
    context.collect(await invokeCallback(context, extension, name, context));
  }
}

/**
 * Reports the errors of a template or factory that belong to none of its cases. If it had no cases, they become its
 * only case. Otherwise they become an extra error case, whose name starts with `label`.
 */
export async function reportContainer(run: TestRun, test: TestMethod, label: string, errors: Errors, cases: number) {
  if (errors.length === 0) return;
  const { place } = test.testClass.model;
  const name = `${label} ${test.method.name}`;
  if (cases === 0) await run.case(test.testClass.caseSpec(test.title, { retries: 0 }), async () => errors);
  else if (outcomeOf(errors) === "failed") await run.hook(place, name, async () => errors, test.method.site);
  else run.warn(place, `${name} in ${place.suite} stopped after ${counted(cases, "case")}: ${messageOf(errors[0])}`);
}
