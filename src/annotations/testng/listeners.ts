import { messageOf } from "../../assert/wording.ts";
import { TestCanceledError, TestFailedError, TestTimedOutError } from "../../model/errors.ts";
import type { Class } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import { type Errors, NO_ERRORS, outcomeOf, type Step } from "../../model/steps.ts";
import type { Place, Supervision } from "../../model/tree.ts";
import { levelsOf } from "../reader/class-level.ts";
import type { TestResult } from "./context.ts";
import { type IInvokedMethod, type ITestNGListener, ITestResult } from "./interfaces.ts";

type Event = keyof ITestNGListener;

/** Whether each event ends something. Listeners get such an event in reverse order. */
const ENDS: Readonly<Record<Event, boolean>> = {
  onSuiteStart: false,
  onSuiteFinish: true,
  onStart: false,
  onFinish: true,
  onBeforeClass: false,
  onAfterClass: false,
  beforeInvocation: false,
  afterInvocation: true,
  beforeConfiguration: false,
  onConfigurationSuccess: true,
  onConfigurationFailure: true,
  onConfigurationSkip: true,
  onTestStart: false,
  onTestSuccess: true,
  onTestFailure: true,
  onTestSkipped: true,
  onTestFailedButWithinSuccessPercentage: true,
  onTestFailedWithTimeout: true,
};

/** The methods of the TestNG listeners that specular does not support, each with the name of its interface. */
const UNSUPPORTED = new Map([
  ["transform", "IAnnotationTransformer"],
  ["intercept", "IMethodInterceptor"],
  ["generateReport", "IReporter"],
  ["alter", "IAlterSuiteListener"],
  ["run", "IHookable"],
  ["onExecutionStart", "IExecutionListener"],
  ["onExecutionFinish", "IExecutionListener"],
  ["beforeDataProviderExecution", "IDataProviderListener"],
  ["afterDataProviderExecution", "IDataProviderListener"],
  ["onDataProviderFailure", "IDataProviderListener"],
]);

/** Why a class cannot serve as a listener, if it cannot. */
export function listenerMistake(type: Class, listener: object): string | undefined {
  const declared = levelsOf(type).flatMap((level) => level.declared(false).map(({ name }) => name));
  const names = [...declared, ...Object.keys(listener)];
  const unsupported = names.find((name) => UNSUPPORTED.has(name));
  if (unsupported)
    return `${type.name}.${unsupported} belongs to ${UNSUPPORTED.get(unsupported)}, which is not supported. Remove or rename it.`;
  if (names.some((name) => Object.hasOwn(ENDS, name))) return undefined;
  const hint =
    names.map((name) => didYouMean(name, Object.keys(ENDS))).find(Boolean) ?? " Give it one, such as onTestFailure.";
  return `The listener ${type.name} has no method that TestNG calls.${hint}`;
}

export function statusOf(errors: Errors): number {
  if (errors.length === 0) return ITestResult.SUCCESS;
  return outcomeOf(errors) === "failed" ? ITestResult.FAILURE : ITestResult.SKIP;
}

/**
 * The errors to report, so that the case's outcome matches the result's status. A listener may have changed that
 * status.
 */
export function errorsOf({ status, errors }: TestResult): Errors {
  if (status === ITestResult.SUCCESS || status === ITestResult.SUCCESS_PERCENTAGE_FAILURE) return NO_ERRORS;
  if (status === statusOf(errors)) return errors;
  const reason = errors.length > 0 ? messageOf(errors[0]) : "A listener changed the status";
  return [status === ITestResult.SKIP ? new TestCanceledError(reason) : new TestFailedError(reason)];
}

/** The listeners of one suite. One that throws is reported as an error case, and the run goes on. */
export class ListenerSet {
  readonly all: ITestNGListener[] = [];

  constructor(private readonly place: Place) {}

  /** Calls one method on every listener that has it. It returns the cancellations that they threw. */
  async notify<E extends Event>(
    run: Supervision,
    event: E,
    ...args: Parameters<Required<ITestNGListener>[E]>
  ): Promise<Errors> {
    const cancellations: unknown[] = [];
    for (const listener of ENDS[event] ? this.all.toReversed() : this.all) {
      const name = event === "onTestFailedWithTimeout" && !listener[event] ? "onTestFailure" : event;
      const method = listener[name];
      if (!method) continue;
      const label = `The listener ${listener.constructor.name}.${name}`;
      const errors = await run.call(label, () => Reflect.apply(method, listener, args));
      if (outcomeOf(errors) === "failed") await run.hook(this.place, label, async () => errors);
      else cancellations.push(...errors);
    }
    return cancellations;
  }

  /** Runs `body` between `beforeInvocation` and `afterInvocation`, and puts its outcome into `result`. */
  async invoke(run: Supervision, result: TestResult, body: Step): Promise<void> {
    if (this.all.length === 0) {
      const errors = await body();
      return result.end(statusOf(errors), errors);
    }
    const method = result.getMethod();
    const invoked: IInvokedMethod = {
      isTestMethod: () => method.isTest(),
      isConfigurationMethod: () => !method.isTest(),
      getTestMethod: () => method,
      getTestResult: () => result,
    };
    const args = [invoked, result, result.getTestContext()] as const;
    let errors = await this.notify(run, "beforeInvocation", ...args);
    if (errors.length === 0) errors = result.status === ITestResult.SKIP ? errorsOf(result) : await body();
    result.end(statusOf(errors), errors);
    const late = await this.notify(run, "afterInvocation", ...args);
    if (late.length > 0) result.end(ITestResult.SKIP, late);
  }

  /** Tells the listeners how a test ended. */
  async notifyFinished(run: Supervision, result: TestResult): Promise<void> {
    const { status, errors } = result;
    if (this.all.length === 0) return;
    if (status === ITestResult.SUCCESS) await this.notify(run, "onTestSuccess", result);
    else if (status === ITestResult.SKIP) await this.notify(run, "onTestSkipped", result);
    else if (status === ITestResult.SUCCESS_PERCENTAGE_FAILURE)
      await this.notify(run, "onTestFailedButWithinSuccessPercentage", result);
    else
      await this.notify(
        run,
        errors[0] instanceof TestTimedOutError ? "onTestFailedWithTimeout" : "onTestFailure",
        result,
      );
  }
}
