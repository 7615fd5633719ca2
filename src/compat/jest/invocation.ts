import { types } from "node:util";
import { pretty } from "../../equality/pretty.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { SupervisedCall } from "../../model/tree.ts";
import { isPromiseLike } from "../../util/guards.ts";
import type { Callable } from "./blocks.ts";

// This code runs while a test's replacements for built-ins are in place, so it keeps the original.
const NativePromise = Promise;

/** Calls a test or hook by Jest's rules. The result is a promise, unless the function has ended. */
export function callFunction(
  { fn }: Callable,
  context: object,
  call: SupervisedCall,
  isHook: boolean,
): PromiseLike<unknown> | undefined {
  if (fn.length > 0) return callWithDone(fn, context, call);
  const result = fn.call(context);
  if (isPromiseLike(result)) return result;
  if (types.isGeneratorObject(result) && Symbol.iterator in result) return runGenerator(result as Generator);
  // The engine refuses an async generator, whose body would never run.
  if (result === undefined || (isHook && !types.isGeneratorObject(result))) return undefined;
  throw new UsageError(
    `${call.label} may return only a promise or undefined, but returned ${pretty(result)}. Put its body in braces.`,
  );
}

function callWithDone(fn: Callable["fn"], context: object, call: SupervisedCall): Promise<void> {
  return new NativePromise((resolve, reject) => {
    let returned: unknown;
    let isDone = false;
    const done = (reason?: unknown): void => {
      if (isDone && !call.errors) {
        const error = new UsageError(
          "done() was called more than once. Call it once.",
          reason ? { cause: reason } : undefined,
        );
        reject(error);
        throw error;
      }
      isDone = true;
      const isError = peek(reason, "message") && peek(reason, "stack");
      const error = reason && (isError ? reason : new Error(`done() was given ${pretty(reason)}`));
      // The function may call `done` before it returns.
      void NativePromise.resolve().then(() => {
        if (call.errors) return error ? call.fail(error) : undefined;
        if (returned === undefined) return error ? reject(error) : resolve();
        reject(
          new UsageError(
            `${call.label} takes a done callback and also returns ${isPromiseLike(returned) ? "a promise" : "a value"}. Use one of them.`,
          ),
        );
      });
    };
    returned = fn.call(context, done);
    if (types.isPromise(returned)) returned.then(undefined, reject);
  });
}

/** Jest awaits what a generator yields, and sends the value back. */
async function runGenerator(generator: Generator): Promise<void> {
  for (let step = generator.next(); !step.done; ) {
    const yielded = Array.isArray(step.value) ? NativePromise.all(step.value) : NativePromise.resolve(step.value);
    step = await yielded.then(
      (value) => generator.next(value),
      (error) => generator.throw(error),
    );
  }
}
