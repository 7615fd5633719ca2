import { messageOf } from "../../assert/wording.ts";
import { TestCanceledError } from "../../model/errors.ts";
import { type Errors, outcomeOf } from "../../model/steps.ts";
import type { ParameterTexts } from "../../model/suite-spec.ts";
import type { Supervision } from "../../model/tree.ts";
import { argumentsFor, type Supplies, signatureOf } from "./arguments.ts";
import { MethodView, parametersOf, TestResult } from "./context.ts";
import { FailurePolicy, type Occasion, type SuiteState } from "./failure-policy.ts";
import { ITestResult } from "./interfaces.ts";
import { type Audience, errorsOf } from "./listeners.ts";
import { type BoundHook, nameOf, type Section } from "./plan.ts";

export interface HookCall extends Partial<Occasion>, Pick<Supplies, "test" | "result"> {
  /** Default: those of the hook's class. */
  readonly parameters?: readonly (ParameterTexts | undefined)[];
  /** The name of the running case, for hooks that are part of one. */
  readonly within?: string | undefined;
}

/** Runs the hooks of one section. A hook that fails is an error case of its own, and the policy says what it stops. */
export class Configuration {
  readonly policy: FailurePolicy;

  constructor(
    readonly section: Section,
    readonly audience: Audience,
    suite: SuiteState,
  ) {
    this.policy = new FailurePolicy(suite);
  }

  async run(run: Supervision, hooks: readonly BoundHook[], call: HookCall = {}): Promise<void> {
    if (!hooks[0]) return;
    // Hooks of several classes are all judged by the class of the first.
    const occasion = { ...call, subject: call.subject ?? hooks[0].instance };
    let firstTimeHook: BoundHook | undefined;
    for (const hook of hooks) {
      if (hook.options.enabled === false) continue;
      const blocker = hook.options.alwaysRun ? undefined : this.policy.blocker(occasion, hook.groups);
      if (hook.options.firstTimeOnly && blocker === undefined) {
        firstTimeHook ??= hook;
        if (hook !== firstTimeHook) {
          const message = `${nameOf(hook)} did not run before ${call.test?.method.name}: TestNG runs only one firstTimeOnly hook.`;
          run.warn(hook.instance.place, `${message} Call it from ${firstTimeHook.method.name}.`);
          continue;
        }
      }
      const label = `@${hook.kind} ${hook.method.name}`;
      const errors = await this.#supervise(run, hook, label, call, blocker);
      if (errors.length === 0) continue;
      this.policy.record(hook, occasion, outcomeOf(errors) === "failed" ? `${label} failed` : messageOf(errors[0]));
    }
  }

  async #supervise(
    run: Supervision,
    hook: BoundHook,
    label: string,
    call: HookCall,
    blocker?: string,
  ): Promise<Errors> {
    const { instance, method } = hook;
    const step = () => this.#invoke(run, hook, label, call, blocker);
    if (call.within === undefined) return run.hook(instance.place, label + instance.suffix, step, method.site);
    // A method hook shares its test's output, notes and soft assertions, but not its outcome.
    const errors = await step();
    if (outcomeOf(errors) !== "failed") return errors;
    return run.hook(instance.place, `${label} (${call.within})`, async () => errors, method.site);
  }

  async #invoke(run: Supervision, hook: BoundHook, label: string, call: HookCall, blocker?: string): Promise<Errors> {
    const { audience } = this;
    const { context, outline } = this.section;
    const { method, instance, options } = hook;
    const body = async () => {
      if (blocker !== undefined) return [new TestCanceledError(blocker)];
      const levels = call.parameters ?? [instance.listing.parameters];
      const supplies = { ...call, context, parameters: () => parametersOf(...levels, run.settings.parameters) };
      // A group hook runs on the instance of the test that made it due, where that has the method.
      const object = call.instance?.object instanceof method.owner ? call.instance.object : instance.object;
      const code = () => method.call(object, argumentsFor(signatureOf(method), supplies));
      return run.call(label, code, options.timeOut ?? outline.timeOut);
    };
    if (audience.listeners.length === 0) return body();

    const result = new TestResult(new MethodView(hook), context);
    result.start();
    await audience.tell(run, "beforeConfiguration", result);
    await audience.invoke(run, result, body);
    const ending = result.status === ITestResult.SKIP ? "onConfigurationSkip" : "onConfigurationFailure";
    await audience.tell(run, result.isSuccess() ? "onConfigurationSuccess" : ending, result);
    return errorsOf(result);
  }
}
