import { UsageError } from "../../../model/errors.ts";
import { mustAwait } from "../../../model/must-await.ts";
import { type Errors, NO_ERRORS } from "../../../model/steps.ts";
import type { Member } from "../../reader/member.ts";
import { DynamicNode } from "../api/dynamic-nodes.ts";
import type { Callback, Extension, Invocation, ReflectiveInvocationContext } from "../api/extension.ts";
import { type Context, methodOf } from "./context.ts";
import { type ExtensionWith, extensionsWith, invokeCallback, labelOf } from "./registry.ts";
import { type Callee, parametersOrUntyped, resolveArguments } from "./resolve.ts";

type Interceptor = Extract<Callback, `intercept${string}`>;
type Handler = Extract<Callback, `handle${string}`>;

/** A call of user code that extensions take part in. */
export interface Call {
  readonly label: string;
  readonly timeout?: number | undefined;
  readonly interceptor?: Interceptor;
  readonly handler?: Handler;
  /** Returns the first arguments. Parameter resolvers supply the others. This runs user code. */
  readonly given?: (() => readonly unknown[] | Promise<readonly unknown[]>) | undefined;
  /** Receives the result. Without this, a returned generator is an error, because its body never ran. */
  readonly receive?: (result: unknown) => void;
}

/** Calls a hook or test method: resolves its arguments, intercepts it, and offers what it threw to the handlers. */
export function invokeMethod(
  context: Context,
  method: Member,
  target: object | undefined,
  call: Call,
): Promise<Errors> {
  const takesArguments = !method.invoker && (method.arity > 0 || call.given !== undefined);
  const code = (args?: readonly unknown[]) => {
    // Only a test's result means something, so a hook is called directly.
    const result = call.label === "The test" ? method.invoke(target as object, args) : method.call(target, args);
    if (call.receive || !((Array.isArray(result) ? result[0] : result) instanceof DynamicNode)) return result;
    throw new UsageError(
      `${method.name} returned dynamic tests, which did not run. Mark it with @TestFactory instead.`,
    );
  };
  if (!takesArguments && !call.receive && context.extensions.length === 0) {
    return context.run.call(call.label, code, call.timeout);
  }
  const parameters = takesArguments ? parametersOrUntyped(method.parameters, method.arity) : [];
  const callee = { executable: methodOf(method), parameters, element: method, target };
  return invoke(context, context.extensions, callee, code, call);
}

export async function invoke(
  context: Context,
  extensions: readonly Extension[],
  callee: Callee,
  code: (args: readonly unknown[]) => unknown,
  call: Call,
): Promise<Errors> {
  const { run } = context;
  const { label, timeout, given, receive } = call;
  let args: readonly unknown[] = [];
  let result: unknown;
  const resolve = async () => {
    args = await resolveArguments(context, extensions, callee, (await given?.()) ?? []);
  };
  const keep = async () => {
    result = await code(args);
  };
  let step = () => run.call(label, receive ? keep : () => code(args), timeout);
  const { interceptor } = call;
  for (const extension of interceptor ? extensionsWith(extensions, interceptor).reverse() : []) {
    const inner = step;
    step = async () => {
      const described = describe(context, callee, args);
      const outcome = await intercept(context, extension, interceptor as Interceptor, described, inner, () => result);
      result = outcome.result;
      return outcome.errors;
    };
  }

  const needsResolving = callee.parameters.length > 0 || given !== undefined;
  let errors = needsResolving
    ? await run.call(`Resolving the arguments of ${callee.executable.name}`, resolve)
    : NO_ERRORS;
  if (errors.length === 0) errors = await step();
  if (errors.length === 0) receive?.(result);
  return errors.length > 0 && call.handler ? handle(context, call.handler, errors) : errors;
}

function describe(context: Context, callee: Callee, args: readonly unknown[]): ReflectiveInvocationContext {
  const { executable, target } = callee;
  return {
    getTargetClass: () => (target?.constructor as never) ?? context.getRequiredTestClass(),
    getExecutable: () => executable,
    getArguments: () => args,
    getTarget: () => target,
  };
}

async function intercept(
  context: Context,
  extension: ExtensionWith<Interceptor>,
  name: Interceptor,
  described: ReflectiveInvocationContext,
  inner: () => Promise<Errors>,
  innerResult: () => unknown,
): Promise<{ errors: Errors; result: unknown }> {
  const label = labelOf(extension, name);
  let thrown = NO_ERRORS;
  let result: unknown;
  let isCalled = false;
  const markCalled = () => {
    if (isCalled) throw new UsageError(`${label} called proceed() or skip() twice. Call one of them once.`);
    isCalled = true;
  };
  const code = async (step: () => Promise<Errors>) => {
    const proceed = async () => {
      thrown = await step();
      if (thrown.length > 0) throw thrown[0];
      return innerResult();
    };
    const invocation: Invocation = {
      proceed() {
        markCalled();
        return mustAwait("invocation.proceed()", proceed());
      },
      skip: markCalled,
    };
    result = await extension[name](invocation, described, context);
    if (!isCalled) throw new UsageError(`${label} called neither proceed() nor skip(). Call one of them.`);
  };
  const errors = await context.run.wrap(label, code, inner);
  return { errors: restoreOtherErrors(errors, thrown), result };
}

/** Asks the exception handlers, starting with the one registered last. Each gets what the one before it threw. */
async function handle(context: Context, name: Handler, thrown: Errors): Promise<Errors> {
  let errors = thrown;
  for (const extension of extensionsWith(context.extensions, name).reverse()) {
    if (errors.length > 0)
      errors = restoreOtherErrors(await invokeCallback(context, extension, name, context, errors[0]), errors);
  }
  return errors;
}

/**
 * An extension sees only the first error, such as a timeout. If it rethrows that error, the others are reported too.
 */
function restoreOtherErrors(rethrown: Errors, original: Errors): Errors {
  return rethrown.length === 1 && original.length > 1 && rethrown[0] === original[0] ? original : rethrown;
}
