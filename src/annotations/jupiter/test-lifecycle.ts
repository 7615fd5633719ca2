import { messageOf } from "../../assert/wording.ts";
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
import { instancesFor } from "./instances.ts";
import type { TestClass } from "./test-class.ts";

/** What the annotations of a test method come to. */
export interface TestMethod extends Descriptor {
  readonly testClass: TestClass;
  readonly method: Member;
  /** The console's text. */
  readonly title: string;
  readonly timeout: number | undefined;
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
 * Runs a test, one invocation of a template, or a factory. The errors are left in `context`. The result is why it was
 * disabled, if it was: Jupiter decides that only after it has made the instance.
 */
export async function runTest(test: TestMethod, context: Context, body: Body): Promise<string | undefined> {
  const { testClass, method } = test;
  if (context.ok) context.instances = await instancesFor(testClass, context);
  const mayBeDisabled = method.uses.length > 1 || context.extensions.length > 0;
  const checksConditions = context.ok && mayBeDisabled;
  const disabled = checksConditions ? await disabledReason(context, method) : undefined;
  // What a condition throws fails the test, but is no execution exception to the callbacks that follow.
  const conditionErrors = checksConditions ? context.errors : NO_ERRORS;
  if (checksConditions) context.errors = NO_ERRORS;
  if (context.ok && context.instances && disabled === undefined && conditionErrors.length === 0) {
    await withinHooks(testClass, context, context.instances, body);
  }
  if (context.instances && !testClass.isPerClass && context.extensions.length > 0) {
    await tearDown(context, "preDestroyTestInstance");
  }
  if (context.hasValues) context.collect(await context.close());
  context.errors = joinErrors(conditionErrors, context.errors);
  return disabled;
}

/** `runTest` as the attempt of a case. */
export async function runAttempt(run: TestRun, test: TestMethod, context: Context, body: Body): Promise<Errors> {
  const disabled = await runTest(test, context, body);
  if (context.extensions.length > 0) await notifyWatchers(context, disabled);
  if (disabled !== undefined) run.skip(disabled);
  return context.errors;
}

/** Set-up stops at its first error. Each stage of tear-down runs whole if its stage of set-up was begun. */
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

/** Reports what went wrong round a method's cases: as its one case if it has none, and else under `label`. */
export async function reportContainer(run: TestRun, test: TestMethod, label: string, errors: Errors, cases: number) {
  if (errors.length === 0) return;
  const { place } = test.testClass.model;
  const name = `${label} ${test.method.name}`;
  if (cases === 0) await run.case({ retries: 0 }, async () => errors);
  else if (outcomeOf(errors) === "failed") await run.hook(place, name, async () => errors, test.method.site);
  else run.warn(place, `${name} in ${place.suite} stopped after ${counted(cases, "case")}: ${messageOf(errors[0])}`);
}
