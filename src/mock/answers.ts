import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { peek, UsageError } from "../model/errors.ts";
import type { Responder } from "./calls.ts";
import { callRealMethod, invocationOf, isAnswer } from "./invocation.ts";
import { refuseUncalled } from "./uncalled.ts";

/** With no values, each of these makes one answer of `undefined`. */
function each(values: readonly unknown[], answer: (value: unknown) => unknown): Responder[] {
  return (values.length > 0 ? values : [undefined]).map((value) => () => answer(value));
}

/** An error class stands for a new instance, whose stack then shows the call. */
function errorOf(given: unknown): unknown {
  const isErrorClass = typeof given === "function" && (given === Error || given.prototype instanceof Error);
  return isErrorClass ? new (given as new () => Error)() : given;
}

function requireErrors(errors: readonly unknown[]): readonly unknown[] {
  if (errors.length === 0) throw new UsageError("A stubbing that throws or rejects needs an error or an error class.");
  if (errors.includes(undefined)) {
    currentTest()?.warn(
      "This stubbing was given undefined in the place of an error. Check the import of the error's class. " +
        "To fail with undefined on purpose, do so in thenAnswer(…).",
    );
  }
  return errors;
}

const TAKEN_FOR_INVOCATION = /\.(?:getArguments?|getRawArguments|callRealMethod|getMock) is not a function/;

/** A function gets the call's arguments, and an `Answer` gets the invocation. */
export function responderOf(answer: unknown): Responder {
  if (isAnswer(answer)) return (call) => answer.answer(invocationOf(call));
  if (typeof answer !== "function") {
    throw new UsageError(
      `An answer must be a function of the call's arguments or an Answer, but got ${pretty(answer)}. ` +
        "For a value, use thenReturn(…).",
    );
  }
  refuseUncalled(answer);
  return (call) => {
    try {
      return Reflect.apply(answer, undefined, call.args);
    } catch (cause) {
      if (!(cause instanceof TypeError && TAKEN_FOR_INVOCATION.test(String(peek(cause, "message"))))) throw cause;
      throw new UsageError(
        "A function that answers gets the call's arguments. For Java's invocation, pass { answer(invocation) { … } }.",
        { cause },
      );
    }
  };
}

/** The answers that each `then…`, `do…` and `will…` function adds. */
const ANSWERS = {
  Return: (...values: unknown[]): Responder[] => each(values, (value) => value),
  Resolve: (...values: unknown[]): Responder[] => each(values, (value) => Promise.resolve(value)),
  Throw: (...errors: unknown[]): Responder[] =>
    each(requireErrors(errors), (error) => {
      throw errorOf(error);
    }),
  // The promise is made at the call: one made in advance would be reported as an unhandled rejection.
  Reject: (...errors: unknown[]): Responder[] => each(requireErrors(errors), (error) => Promise.reject(errorOf(error))),
  Answer: (answer: unknown): Responder[] => [responderOf(answer)],
  CallRealMethod: (): Responder[] => [callRealMethod],
};

export type Prefix = "then" | "do" | "will";

/** An object with a method named `prefix` + each key of `ANSWERS`, which passes its answers to `add` and chains. */
export function answerChain(prefix: Prefix, add: (make: () => Responder[]) => void): Chain {
  const chain: Chain = {};
  for (const [name, make] of Object.entries(ANSWERS) as [string, (...args: unknown[]) => Responder[]][]) {
    chain[prefix + name] = (...args) => {
      add(() => make(...args));
      return chain;
    };
  }
  if (prefix === "will") chain.will = chain.willAnswer;
  return chain;
}

export type Chain = Record<string, ((...args: unknown[]) => unknown) | undefined>;
