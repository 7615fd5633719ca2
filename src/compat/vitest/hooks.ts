// Calls lists of hooks in the order that `sequence.hooks` asks for.
import { UsageError } from "../../model/errors.ts";
import { despiteErrors, type Errors, joinErrors, NO_ERRORS, type Step, untilError } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import type { RuntimeConfig } from "../../model/vitest-options.ts";
import { isPromiseLike } from "../../util/guards.ts";
import type { FixtureScope } from "./fixtures.ts";
import type { Hook, UserFunction } from "./tasks.ts";

const LONGEST_TIMER = 2 ** 31 - 1;

/** In Vitest, zero, a negative number and Infinity all mean no limit. */
export const limitOf = (timeout: number): number => (timeout > 0 && timeout < LONGEST_TIMER ? timeout : 0);

/** Calls a hook's function with its arguments. `leading` come before those. */
export type Invoke = (hook: Hook, ...leading: unknown[]) => unknown;

export class HookRunner {
  constructor(
    private readonly run: Supervision,
    private readonly config: RuntimeConfig,
  ) {}

  /** Stops at the first error. A function that a hook returns is added to `cleanUps`. */
  before(label: string, hooks: readonly Hook[], invoke: Invoke, cleanUps: Hook[]): Promise<Errors> {
    return this.#all(label, hooks, (hook) => {
      const keep = (result: unknown) => {
        if (typeof result === "function") cleanUps.push({ fn: result as UserFunction, timeout: hook.timeout });
      };
      const result = invoke(hook);
      return isPromiseLike(result) ? result.then(keep) : keep(result);
    });
  }

  /** As in Vitest, this too stops at the first error. */
  after(label: string, hooks: readonly Hook[], invoke: Invoke): Promise<Errors> {
    return this.#all(label, this.config.sequence.hooks === "stack" ? hooks.toReversed() : hooks, invoke);
  }

  cleanUp(label: string, cleanUps: readonly Hook[]): Promise<Errors> {
    return this.after(`The function that ${label} returned`, cleanUps, ({ fn }) => fn());
  }

  /** Runs every hook, last to first. */
  each(label: string, hooks: readonly Hook[], invoke: Invoke): Promise<Errors> {
    return despiteErrors(hooks.toReversed(), (hook) => this.run.call(label, () => invoke(hook), this.#limit(hook)));
  }

  /** Tears down the fixtures that were set up after the first `kept`. */
  tearDown(scope: FixtureScope, kept = 0): Promise<Errors> {
    return despiteErrors(scope.tearDowns.splice(kept).reverse(), ({ name, run }) =>
      this.run.call(`The tear-down of the fixture "${name}"`, run, this.#limit({})),
    );
  }

  /** Runs `inner` inside `aroundEach` or `aroundAll` hooks, the first outermost. */
  async around(label: string, [hook, ...rest]: readonly Hook[], invoke: Invoke, inner: Step): Promise<Errors> {
    if (!hook) return inner();
    let innerErrors: Errors | undefined;
    let hasStarted = false;
    const code = async (step: Step) => {
      await invoke(hook, async () => {
        if (hasStarted) throw new UsageError(`${label} called the function that it was given twice.`);
        hasStarted = true;
        await step();
      });
      if (!hasStarted) throw new UsageError(`${label} must call the function that it is given, or no test runs.`);
    };
    const step = async () => (innerErrors = await this.around(label, rest, invoke, inner));
    const errors = await this.run.wrap(label, code, step, this.#limit(hook));
    return joinErrors(innerErrors ?? NO_ERRORS, errors);
  }

  #all(label: string, hooks: readonly Hook[], invoke: Invoke): Promise<Errors> {
    if (this.config.sequence.hooks !== "parallel" || hooks.length < 2)
      return untilError(hooks, (hook) => this.run.call(label, () => invoke(hook), this.#limit(hook)));
    const limits = hooks.map((hook) => this.#limit(hook));
    const code = () => Promise.all(hooks.map(async (hook) => invoke(hook)));
    return this.run.call(label, code, limits.includes(0) ? 0 : Math.max(...limits));
  }

  #limit({ timeout = this.config.hookTimeout }: Pick<Hook, "timeout">): number {
    return limitOf(timeout);
  }
}
