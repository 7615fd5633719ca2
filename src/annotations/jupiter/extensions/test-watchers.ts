import { reasonOf } from "../../../assert/wording.ts";
import { outcomeOf } from "../../../model/steps.ts";
import type { Context } from "./context.ts";
import { extensionsWith, invokeCallback, labelOf } from "./registry.ts";

/** Tells the `TestWatcher` extensions how a test ended. As in Java, what they throw does not change the outcome. */
export async function notifyWatchers(context: Context, disabled: string | undefined): Promise<void> {
  const isDisabled = disabled !== undefined && context.ok;
  const outcome = outcomeOf(context.errors);
  const ended = outcome === "succeeded" ? "testSuccessful" : outcome === "failed" ? "testFailed" : "testAborted";
  const name = isDisabled ? "testDisabled" : ended;
  const detail = isDisabled ? disabled || undefined : context.getExecutionException();
  const watchers = extensionsWith(context.extensions, name);
  for (const watcher of isDisabled ? watchers : watchers.reverse()) {
    for (const error of await invokeCallback(context, watcher, name, context, detail)) {
      const message = `${labelOf(watcher, name)} failed for ${context.method?.name}: ${reasonOf(error)}`;
      context.run.warn(context.requiredModel.place, message);
    }
  }
}
