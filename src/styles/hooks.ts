import { despiteErrors, type Errors, NO_ERRORS, untilError } from "../model/steps.ts";
import type { Scope, Supervision } from "../model/tree.ts";
import type { Block, Hook, HookName } from "./declarations.ts";

/** A block's hooks of one kind. A hook without its own timeout gets `timeout`. */
export function hooksOf(block: Block, name: HookName, timeout: number | undefined): Hook[] {
  return block.hooks
    .filter((hook) => hook.name === name)
    .map((hook) => ({ ...hook, timeout: hook.timeout ?? timeout }));
}

export function callHook(run: Supervision, { name, body, timeout }: Hook): Promise<Errors> {
  return run.call(`The ${name} hook`, body, timeout);
}

/** Runs a block's `beforeAll` and `afterAll` hooks round its tests, if it has any. */
export function aroundAll(block: Block, timeout: number | undefined): Scope["around"] {
  const before = hooksOf(block, "beforeAll", timeout);
  const after = hooksOf(block, "afterAll", timeout);
  if (before.length + after.length === 0) return undefined;
  const runAll = (run: Supervision, hooks: readonly Hook[], each: typeof untilError) => {
    const [first] = hooks;
    if (!first) return NO_ERRORS;
    return run.hook(block.place, first.name, () => each(hooks, (hook) => callHook(run, hook)), first.site);
  };
  return async (run, tests) => {
    if ((await runAll(run, before, untilError)).length === 0) await tests();
    await runAll(run, after, despiteErrors);
  };
}
