import { UsageError } from "../model/errors.ts";
import type { AnyFunction } from "./members.ts";
import type { Answer } from "./mock-state.ts";

/** With no values, each of these makes one answer of `undefined`. */
function each(values: readonly unknown[], answer: (value: unknown) => unknown): Answer[] {
  return (values.length > 0 ? values : [undefined]).map((value) => () => answer(value));
}

/** An error class stands for a new instance, whose stack then shows the call. */
function errorOf(given: unknown): unknown {
  const isErrorClass = typeof given === "function" && (given === Error || given.prototype instanceof Error);
  return isErrorClass ? new (given as new () => Error)() : given;
}

function requireErrors(errors: readonly unknown[]): readonly unknown[] {
  if (errors.length > 0) return errors;
  throw new UsageError("A stubbing that throws or rejects needs an error or an error class.");
}

/** The answers that each `then…` and `do…` function adds. */
const ANSWERS = {
  Return: (...values: unknown[]): Answer[] => each(values, (value) => value),
  Resolve: (...values: unknown[]): Answer[] => each(values, (value) => Promise.resolve(value)),
  Throw: (...errors: unknown[]): Answer[] =>
    each(requireErrors(errors), (error) => {
      throw errorOf(error);
    }),
  // The promise is made at the call: one made in advance would be reported as an unhandled rejection.
  Reject: (...errors: unknown[]): Answer[] => each(requireErrors(errors), (error) => Promise.reject(errorOf(error))),
  Answer(answer: unknown): Answer[] {
    if (typeof answer === "function") return [(args) => Reflect.apply(answer as AnyFunction, undefined, args)];
    throw new UsageError("An answer must be a function of the call's arguments. For a value, use thenReturn(…).");
  },
  CallRealMethod: (): Answer[] => [
    (args, real) => {
      if (real) return real(args);
      throw new UsageError("There is no real method to call: the member is abstract, or the mock has no class.");
    },
  ],
};

/** An object with a method named `prefix` + each key of `ANSWERS`, which passes its answers to `add` and chains. */
export function answerChain<Chain>(prefix: "then" | "do", add: (make: () => Answer[]) => void): Chain {
  const chain: Record<string, unknown> = {};
  for (const [name, make] of Object.entries(ANSWERS) as [string, (...args: unknown[]) => Answer[]][]) {
    chain[prefix + name] = (...args: unknown[]) => {
      add(() => make(...args));
      return chain;
    };
  }
  return chain as Chain;
}
