import { callSite } from "../model/call-site.ts";
import { answerChain } from "./answers.ts";
import type { Responder } from "./calls.ts";
import type { Answer } from "./invocation.ts";
import type { AnyFunction } from "./members.ts";
import { stateOf } from "./mock-state.ts";
import { recorder } from "./recorder.ts";
import type { Strictness } from "./strictness.ts";
import { failUnlessDone } from "./unfinished.ts";

/** Undoes what a `const` type parameter does to arrays. */
type Mutable<T> = T extends AnyFunction
  ? T
  : T extends Promise<infer Value>
    ? Promise<Mutable<Value>>
    : { -readonly [Key in keyof T]: Mutable<T[Key]> };

type Accepting<Member, Result> = (
  Member extends (...args: never[]) => infer Returned
    ? Returned
    : Member
) extends infer Wanted
  ? [Result] extends [Wanted]
    ? Member
    : [Mutable<Result>] extends [Wanted]
      ? Member
      : never
  : never;

/** A mock on which only the members that can give a `Result` may be named. */
export type Stubbable<T, Result> = T extends AnyFunction
  ? Accepting<T, Result>
  : { [Key in keyof T]: Accepting<T[Key], Result> };

/** Answers for a call that `when` names afterwards. The mock gives the answers in turn, and repeats the last one. */
export interface Stubber<Result> {
  /** Adds an answer that returns each value. */
  doReturn<const T>(value: T, ...later: T[]): Stubber<Result | T>;
  /** Adds an answer that returns a promise of each value. */
  doResolve<const T = void>(...values: T[]): Stubber<Result | Promise<T>>;
  /** Adds an answer that throws each error, or a new instance of each error class. */
  doThrow(error: unknown, ...later: unknown[]): Stubber<Result>;
  /** Adds an answer that returns a rejected promise for each error. */
  doReject(error: unknown, ...later: unknown[]): Stubber<Result | Promise<never>>;
  /** Adds an answer that calls this function with the call's arguments. */
  doAnswer<T>(answer: (...args: never[]) => T): Stubber<Result | T>;
  /** Adds an `Answer`, whose result is unchecked as in Java. */
  doAnswer(answer: Answer): Stubber<Result>;
  /** Adds an answer that returns `undefined`. */
  doNothing(): Stubber<Result | undefined>;
  /** Adds an answer that runs the class's own method. */
  doCallRealMethod(): Stubber<Result>;
  /** Takes the mock. Make the call to stub on the result, as in `.when(store).find(1)`. */
  when<T extends object>(mock: T): Stubbable<T, Result>;
}

/**
 * Gives a chain of answers that ends by naming the call.
 * @param api The public function that was called.
 */
export function startAnswers<S>(api: AnyFunction, name: string, strictness?: Strictness): S {
  const [prefix, nothing, end] = name.startsWith("will")
    ? (["will", "willDoNothing", "given"] as const)
    : (["do", "doNothing", "when"] as const);
  const site = callSite(api);
  const markDone = failUnlessDone(site, (at) => `${name}(…)${at} is unfinished. Add .${end}(m).method(…).`);
  const answers: Responder[] = [];
  const chain = answerChain(prefix, (make) => {
    try {
      answers.push(...make());
    } catch (error) {
      markDone();
      throw error;
    }
  });
  chain[nothing] = () => chain[`${prefix}Return`]?.(undefined);
  chain[end] = (mock) => {
    markDone();
    const state = stateOf(`${name}(…).${end}`, mock);
    return recorder(state, `${name}(…).${end}(${state.name})`, site, (pattern, args) => {
      const call = state.newCall(pattern.access, args, site, { fallback: () => undefined });
      state.stubs.push({ pattern, answers: [...answers], given: 0, wasUsed: false, call, strictness });
    });
  };
  return chain as S;
}

const stubber = (api: AnyFunction) => startAnswers<Stubber<never>>(api, api.name);

/**
 * Stubs a call to return these values in turn, without making the call. Use it on a spy whose real method must not run,
 * and on a call that is already stubbed to throw.
 * @example
 * const dice = spy({ roll: () => 1 + Math.floor(6 * Math.random()) });
 * doReturn(6).when(dice).roll();
 * assertEquals(6, dice.roll());
 */
export function doReturn<const T>(value: T, ...later: T[]): Stubber<T> {
  return stubber(doReturn).doReturn(value, ...later);
}

/** Like `doReturn`, but the call returns a promise of the value. */
export function doResolve<const T = void>(...values: T[]): Stubber<Promise<T>> {
  return stubber(doResolve).doResolve(...values);
}

/** Like `doReturn`, but the call throws an error, or a new instance of an error class. */
export function doThrow(...errors: [error: unknown, ...later: unknown[]]): Stubber<never> {
  return stubber(doThrow).doThrow(...errors);
}

/** Like `doReturn`, but the call returns a promise that rejects with the error. */
export function doReject(...errors: [error: unknown, ...later: unknown[]]): Stubber<Promise<never>> {
  return stubber(doReject).doReject(...errors);
}

/** Like `doReturn`, but the call returns what this function returns for the call's arguments. */
export function doAnswer<T>(answer: (...args: never[]) => T): Stubber<T>;
/** Like `doReturn`, but the call returns what this `Answer` gives for the invocation. */
export function doAnswer(answer: Answer): Stubber<never>;
export function doAnswer(answer: Answer | AnyFunction): Stubber<unknown> {
  return stubber(doAnswer).doAnswer(answer as Answer);
}

/** Stubs a call to do nothing, which keeps a spy's real method from running. */
export function doNothing(): Stubber<undefined> {
  return stubber(doNothing).doNothing();
}

/** Stubs a call on a mock to run the class's own method. */
export function doCallRealMethod(): Stubber<never> {
  return stubber(doCallRealMethod).doCallRealMethod();
}
