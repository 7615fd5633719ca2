import { messageOf } from "../../assert/wording.ts";
import { TestCanceledError, TestFailedError, TestTimedOutError } from "../../model/errors.ts";
import type { Class } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import { type Errors, NO_ERRORS, outcomeOf, type Step } from "../../model/steps.ts";
import type { Place, Supervision } from "../../model/tree.ts";
import { levelsOf } from "../reader/class-level.ts";
import { ITestResult } from "./interfaces.ts";
import type { ITestNGListener } from "./listener-interfaces.ts";
import { setCurrentResult, TestResult, toInvokedMethod } from "./test-result.ts";

type Event = Exclude<keyof ITestNGListener, (typeof OTHER_METHODS)[number]>;

/** Whether each event ends something. Listeners get such an event in reverse order. */
const ENDS: Readonly<Record<Event, boolean>> = {
  onExecutionStart: false,
  onExecutionFinish: true,
  generateReport: false,
  beforeDataProviderExecution: false,
  afterDataProviderExecution: false,
  onDataProviderFailure: false,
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

/** The methods with which a listener changes the run. */
const OTHER_METHODS = ["transform", "transformConfiguration", "intercept", "run"] as const;

/** Why a class cannot serve as a listener, if it cannot. */
export function listenerMistake(type: Class, listener: object): string | undefined {
  const declared = levelsOf(type).flatMap((level) => level.declared(false).map(({ name }) => name));
  const names = [...declared, ...Object.keys(listener)];
  const refuse = (name: string, owner: string, instead: string) =>
    `${type.name}.${name} belongs to ${owner}, which is not supported. ${instead}`;
  if (names.includes("alter"))
    return refuse("alter", "IAlterSuiteListener", "Edit the suite file, or pass values with -D.");
  // In Java, the number of parameters tells this method from that of IMethodInterceptor.
  if (((listener as ITestNGListener).intercept?.length ?? 0) > 2)
    return refuse("intercept", "IDataProviderInterceptor", "Filter the rows in the data provider.");
  const known = [...Object.keys(ENDS), ...OTHER_METHODS];
  // A listener without any method is a placeholder, and hides no misspelling.
  if (names.length === 0 || names.some((name) => known.includes(name))) return undefined;
  const hint = names.map((name) => didYouMean(name, known)).find(Boolean) ?? " Give it one, such as onTestFailure.";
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

  constructor(readonly place: Place) {}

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
      const errors = await run.call(label, () => {
        setCurrentResult((args as unknown[]).find((arg) => arg instanceof TestResult));
        return Reflect.apply(method, listener, args);
      });
      if (outcomeOf(errors) === "failed") await run.hook(this.place, label, async () => errors);
      else cancellations.push(...errors);
    }
    return cancellations;
  }

  /** Runs `body` between `beforeInvocation` and `afterInvocation`, and puts its outcome into `result`. */
  async invoke(run: Supervision, result: TestResult, body: Step): Promise<void> {
    result.wasInvoked = true;
    if (this.all.length === 0) {
      const errors = await body();
      return result.end(statusOf(errors), errors);
    }
    const args = [toInvokedMethod(result), result, result.getTestContext()] as const;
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
