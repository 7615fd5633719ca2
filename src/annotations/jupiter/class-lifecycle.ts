import { NO_ERRORS, type Step } from "../../model/steps.ts";
import type { ScopeRun } from "../../model/tree.ts";
import { mistakesError } from "../reader/mistakes.ts";
import { ClassSteps } from "./class-steps.ts";
import { runClassTemplate } from "./class-template.ts";
import { modeOf } from "./concurrency.ts";
import { closeFields } from "./extensions/auto-close.ts";
import { isCondition } from "./extensions/conditions.ts";
import { Context } from "./extensions/context.ts";
import { disabledReason } from "./extensions/disabled-reason.ts";
import { registerDeclared, registerFields } from "./extensions/registry.ts";
import { fillTempDirs } from "./extensions/temp-dir.ts";
import { closeInstances, instancesFor } from "./instances.ts";
import type { TestClass } from "./test-class.ts";

/**
 * Runs a class's set-up, then its tests and nested classes, and then its tear-down. Set-up stops at its first error. If
 * a stage of set-up began, all of the matching stage of tear-down runs. Each step that fails is reported as an error
 * case of its own.
 */
export async function runClass(run: ScopeRun, testClass: TestClass, parent: Context, children: Step): Promise<void> {
  const { model, displayName, tags, isPerClass, extensionFields, tempDirs, autoClosed } = testClass;
  const lifecycle = isPerClass ? "PER_CLASS" : "PER_METHOD";
  const id = `${testClass.outer ? "nested-class" : "class"}:${model.type.name}`;
  const context = new Context(run, parent, { id, displayName, tags, model, lifecycle, mode: modeOf(testClass) });
  testClass.context = context;

  const steps = new ClassSteps(context);

  if (testClass.extensions.length > 0)
    await steps.run("@ExtendWith", () => registerDeclared(context, testClass.extensions));
  if (context.ok && extensionFields.static.length > 0) {
    await steps.run("@RegisterExtension", () => registerFields(context, extensionFields.static));
  }
  if (context.ok && testClass.lateMistakes.length > 0) {
    await steps.run("initializationError", async () => [mistakesError(model, testClass.lateMistakes)]);
  }
  let disabled: string | undefined;
  if (context.ok && (context.extensions.length > 0 || model.levels[0].uses.some(isCondition))) {
    await steps.run("(conditions)", async () => {
      disabled = await disabledReason(context, model.levels[0]);
      return NO_ERRORS;
    });
  }
  if (disabled !== undefined) run.skip(disabled);
  if (disabled === undefined && context.ok && isPerClass) {
    await steps.run("(constructor)", async () => {
      context.instances = await instancesFor(testClass, context);
      return NO_ERRORS;
    });
  }
  if (disabled === undefined && context.ok) {
    if (tempDirs.static.length > 0) {
      await steps.run("@TempDir", () => run.call("@TempDir", () => fillTempDirs(context, tempDirs.static)));
    }
    await steps.setUp("beforeAll");
    if (context.ok) {
      for (const hook of testClass.beforeAll) if (context.ok) await steps.runHook(hook);
      if (context.ok) await (testClass.isTemplate ? runClassTemplate(run, testClass, children) : children());
      for (const hook of testClass.afterAll) await steps.runHook(hook);
    }
    await steps.tearDown("afterAll");
    if (autoClosed.static.length > 0) await steps.run("@AutoClose", () => closeFields(run, autoClosed.static));
  }
  if (context.instances) {
    await steps.tearDown("preDestroyTestInstance");
    if (testClass.chain.some((each) => each.autoClosed.instance.length > 0)) {
      await steps.run("@AutoClose", () => closeInstances(testClass, context));
    }
  }
  await steps.closeStore();
}
