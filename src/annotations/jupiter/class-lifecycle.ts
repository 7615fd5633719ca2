import { type Errors, NO_ERRORS, type Step } from "../../model/steps.ts";
import type { ScopeRun, Site } from "../../model/tree.ts";
import { mistakesError } from "../reader/mistakes.ts";
import { isCondition } from "./extensions/conditions.ts";
import { Context } from "./extensions/context.ts";
import { disabledReason } from "./extensions/disabled-reason.ts";
import { invokeMethod } from "./extensions/invoke.ts";
import { extensionsWith, invokeCallback, labelOf, registerDeclared, registerFields } from "./extensions/registry.ts";
import { fillTempDirs } from "./extensions/temp-dir.ts";
import { instancesFor } from "./instances.ts";
import type { Hook, TestClass } from "./test-class.ts";

/**
 * Runs a class's set-up, then its tests and nested classes, and then its tear-down. Set-up stops at its first error. If
 * a stage of set-up began, all of the matching stage of tear-down runs. Each step that fails is reported as an error
 * case of its own.
 */
export async function runClass(run: ScopeRun, testClass: TestClass, parent: Context, children: Step): Promise<void> {
  const { model, displayName, tags, isPerClass, extensionFields, tempDirs } = testClass;
  const lifecycle = isPerClass ? "PER_CLASS" : "PER_METHOD";
  const id = `${testClass.outer ? "nested-class" : "class"}:${model.type.name}`;
  const context = new Context(run, parent, { id, displayName, tags, model, lifecycle });
  testClass.context = context;

  /** Runs one step. `step` may return its errors, or add them to the context itself. */
  const stage = async (name: string, step: () => Promise<Errors>, site: Site = model.site) => {
    const earlier = context.errors;
    const own = async () => {
      const errors = await step();
      return [...context.errors.slice(earlier.length), ...errors];
    };
    const errors = await run.hook(model.place, name, own, site);
    context.errors = [...earlier, ...errors];
  };
  const runHook = (hook: Hook) =>
    stage(hook.label, () => invokeMethod(context, hook.method, context.getTestInstance(), hook), hook.method.site);
  const runCallbacks = async (name: "beforeAll" | "afterAll" | "preDestroyTestInstance") => {
    const extensions = extensionsWith(context.extensions, name);
    for (const extension of name === "beforeAll" ? extensions : extensions.reverse()) {
      if (name === "beforeAll" && !context.ok) return;
      await stage(labelOf(extension, name), () => invokeCallback(context, extension, name, context));
    }
  };

  if (testClass.extensions.length > 0)
    await stage("@ExtendWith", () => registerDeclared(context, testClass.extensions));
  if (context.ok && extensionFields.static.length > 0) {
    await stage("@RegisterExtension", () => registerFields(context, extensionFields.static));
  }
  if (context.ok && testClass.lateMistakes.length > 0) {
    await stage("initializationError", async () => [mistakesError(model, testClass.lateMistakes)]);
  }
  let disabled: string | undefined;
  if (context.ok && (context.extensions.length > 0 || model.levels[0].uses.some(isCondition))) {
    await stage("(conditions)", async () => {
      disabled = await disabledReason(context, model.levels[0]);
      return NO_ERRORS;
    });
  }
  if (disabled !== undefined) run.skip(disabled);
  if (disabled === undefined && context.ok && isPerClass) {
    await stage("(constructor)", async () => {
      context.instances = await instancesFor(testClass, context);
      return NO_ERRORS;
    });
  }
  if (disabled === undefined && context.ok) {
    if (tempDirs.static.length > 0) {
      await stage("@TempDir", () => run.call("@TempDir", () => fillTempDirs(context, tempDirs.static)));
    }
    await runCallbacks("beforeAll");
    if (context.ok) {
      for (const hook of testClass.beforeAll) if (context.ok) await runHook(hook);
      if (context.ok) await children();
      for (const hook of testClass.afterAll) await runHook(hook);
    }
    await runCallbacks("afterAll");
  }
  if (context.instances) await runCallbacks("preDestroyTestInstance");
  if (context.hasValues) await stage("(store)", () => context.close());
}
