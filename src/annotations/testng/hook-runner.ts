import { messageOf } from "../../assert/wording.ts";
import { TestCanceledError } from "../../model/errors.ts";
import { type Errors, outcomeOf } from "../../model/steps.ts";
import type { ParameterTexts } from "../../model/suite-spec.ts";
import type { Supervision } from "../../model/tree.ts";
import { argumentsFor, type CallContext, signatureOf } from "./arguments.ts";
import { type CallTarget, FailurePolicy, type SuiteState } from "./failure-policy.ts";
import { callWrapped } from "./hookable.ts";
import { ITestResult } from "./interfaces.ts";
import { errorsOf, type ListenerSet, statusOf } from "./listeners.ts";
import { type BoundHook, nameOf, parametersOf, type TestBlock } from "./plan.ts";
import { TestResult } from "./test-result.ts";
import { methodOf } from "./testng-method.ts";

export interface HookCall extends Partial<CallTarget>, Pick<CallContext, "test" | "result"> {
  /** The levels of parameter values to use (default: those of the hook's class). */
  readonly parameters?: readonly (ParameterTexts | undefined)[];
  /** The name of the running case, for hooks that are part of one. */
  readonly within?: string | undefined;
}

/**
 * Runs the hooks of one block. A hook that fails is an error case of its own, and `policy` decides what is skipped
 * after it.
 */
export class HookRunner {
  readonly policy: FailurePolicy;

  constructor(
    readonly block: TestBlock,
    readonly listeners: ListenerSet,
    suite: SuiteState,
  ) {
    this.policy = new FailurePolicy(suite);
  }

  async run(run: Supervision, hooks: readonly BoundHook[], call: HookCall = {}): Promise<void> {
    if (!hooks[0]) return;
    // When the hooks belong to several classes, the failures of the first hook's class count for all of them.
    const target = { ...call, subject: call.subject ?? hooks[0].instance };
    let firstTimeHook: BoundHook | undefined;
    for (const hook of hooks) {
      if (hook.options.enabled === false) continue;
      const skipReason = hook.options.alwaysRun ? undefined : this.policy.skipReason(target, hook.groups);
      if (hook.options.firstTimeOnly && skipReason === undefined) {
        firstTimeHook ??= hook;
        if (hook !== firstTimeHook) {
          const message = `${nameOf(hook)} did not run before ${call.test?.method.name}: TestNG runs only one firstTimeOnly hook.`;
          run.warn(hook.instance.place, `${message} Call it from ${firstTimeHook.method.name}.`);
          continue;
        }
      }
      const label = `@${hook.kind} ${hook.method.name}`;
      const errors = await this.#supervise(run, hook, label, call, skipReason);
      if (errors.length === 0) continue;
      this.policy.record(hook, target, outcomeOf(errors) === "failed" ? `${label} failed` : messageOf(errors[0]));
    }
  }

  async #supervise(
    run: Supervision,
    hook: BoundHook,
    label: string,
    call: HookCall,
    skipReason?: string,
  ): Promise<Errors> {
    const { instance, method } = hook;
    const step = () => this.#invoke(run, hook, label, call, skipReason);
    if (call.within === undefined) return run.hook(instance.place, label + instance.suffix, step, method.site);
    // A method hook shares its test's output, notes and soft assertions, but not its outcome.
    const errors = await step();
    if (outcomeOf(errors) !== "failed") return errors;
    return run.hook(instance.place, `${label} (${call.within})`, async () => errors, method.site);
  }

  async #invoke(
    run: Supervision,
    hook: BoundHook,
    label: string,
    call: HookCall,
    skipReason?: string,
  ): Promise<Errors> {
    const { listeners } = this;
    const { context, definition } = this.block;
    const { method, instance, options } = hook;
    const result = new TestResult(methodOf(hook, context), context);
    context.results.add(result);
    const body = async () => {
      if (skipReason !== undefined) return [new TestCanceledError(skipReason)];
      const levels = call.parameters ?? [instance.listedClass.parameters];
      const callContext = { ...call, context, parameters: () => parametersOf(...levels, ...context.overrides) };
      // A group hook runs on the instance of the test that triggered it, if that instance has the method.
      const object = call.instance?.object instanceof method.owner ? call.instance.object : instance.object;
      const code = () => {
        result.args = argumentsFor(signatureOf(method), callContext);
        return callWrapped(result, object, listeners.all, () => method.call(object, result.args));
      };
      return run.call(label, code, options.timeOut ?? definition.timeOut);
    };
    result.start();
    if (listeners.all.length === 0) {
      const errors = await body();
      result.wasInvoked = true;
      result.end(statusOf(errors), errors);
      return errors;
    }
    await listeners.notify(run, "beforeConfiguration", result);
    await listeners.invoke(run, result, body);
    const ending = result.status === ITestResult.SKIP ? "onConfigurationSkip" : "onConfigurationFailure";
    await listeners.notify(run, result.isSuccess() ? "onConfigurationSuccess" : ending, result);
    return errorsOf(result);
  }
}
