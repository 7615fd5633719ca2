import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import { type Class, factsOf } from "../../model/source-facts.ts";
import { sourceOf } from "../../syntax/parse-function.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { levelsOf } from "../reader/class-level.ts";
import { ITestResult } from "./interfaces.ts";
import type { ITestNGListener } from "./listener-interfaces.ts";
import { errorsOf } from "./listeners.ts";
import { setCurrentResult, type TestResult } from "./test-result.ts";

const HOOKABLE = { callBackType: "IHookCallBack", callBack: "runTestMethod" };
const CONFIGURABLE = { callBackType: "IConfigureCallBack", callBack: "runConfigurationMethod" };

/** Interfaces are erased, and `run` is a common name. So its parameter's type, or what it calls, must give it away. */
function isOfKind(object: object, { callBackType, callBack }: typeof HOOKABLE): boolean {
  const { run } = object as ITestNGListener;
  if (typeof run !== "function") return false;
  if (sourceOf(run).includes(`.${callBack}(`)) return true;
  const owner = levelsOf(object.constructor as Class).find(({ type }) => Object.hasOwn(type.prototype, "run"));
  return owner !== undefined && factsOf(owner.type)?.member("run", false)?.parameters[0]?.type === callBackType;
}

/** Whether an object is an `IHookable` or an `IConfigurable`. */
export function wrapsCalls(object: object): boolean {
  return isOfKind(object, HOOKABLE) || isOfKind(object, CONFIGURABLE);
}

/** Calls a test or hook, through the `run` of its instance or else of a listener, if there is one. */
export function callWrapped(
  result: TestResult,
  instance: object | undefined,
  listeners: readonly ITestNGListener[],
  code: () => unknown,
): unknown {
  setCurrentResult(result);
  if (listeners.length === 0 && !(instance && "run" in instance)) return code();
  const kind = result.getMethod().isTest() ? HOOKABLE : CONFIGURABLE;
  // A listener's `run` has no other use, so it is an `IHookable` unless it is an `IConfigurable`.
  const serves = (listener: ITestNGListener) =>
    isOfKind(listener, kind) || (kind === HOOKABLE && listener.run !== undefined && !wrapsCalls(listener));
  const wrapper = instance && isOfKind(instance, kind) ? instance : listeners.findLast(serves);
  return wrapper ? callThrough(wrapper, kind.callBack, result, code) : code();
}

async function callThrough(
  wrapper: ITestNGListener,
  callBack: string,
  result: TestResult,
  code: () => unknown,
): Promise<void> {
  const name = `${wrapper.constructor.name}.run`;
  /** What the latest call threw. The wrapper cannot hide it, except by a later call that succeeds. */
  let errors: unknown[] | undefined;
  const running = new Set<Promise<void>>();
  const end = (...thrown: unknown[]) => {
    result.errors = errors = thrown;
  };
  const call = () => {
    try {
      const value = code();
      if (!isPromiseLike(value)) return end();
      const ended: Promise<void> = Promise.resolve(value)
        .then(() => end(), end)
        .then(() => void running.delete(ended));
      running.add(ended);
      return ended;
    } catch (error) {
      return end(error);
    }
  };
  try {
    await wrapper.run?.({ [callBack]: call, getParameters: () => [...result.args] } as never, result);
    if (running.size > 0)
      currentTest()?.warn(`${name} ended before the async method that it started. Put "await" before ${callBack}.`);
  } finally {
    await Promise.all(running);
  }
  if (!errors && result.status === ITestResult.STARTED)
    throw new UsageError(`${name} never ran the method. Call ${callBack}, or give the result a status.`);
  const thrown = errors ?? errorsOf(result);
  if (thrown.length > 0) throw thrown[0];
}
