import { callSite } from "../model/call-site.ts";
import { answerChain } from "./answers.ts";
import type { AnyFunction } from "./members.ts";
import { type Answer, stateOf } from "./mock-state.ts";
import { recorder } from "./recorder.ts";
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

/** Answers that wait for the call they are for. More can be chained, to be given in turn. */
export interface Stubber<Result> {
  doReturn<const T>(value: T, ...later: T[]): Stubber<Result | T>;
  doResolve<const T = void>(...values: T[]): Stubber<Result | Promise<T>>;
  doThrow(error: unknown, ...later: unknown[]): Stubber<Result>;
  doReject(error: unknown, ...later: unknown[]): Stubber<Result | Promise<never>>;
  doAnswer<T>(answer: (...args: never[]) => T): Stubber<Result | T>;
  doNothing(): Stubber<Result | undefined>;
  doCallRealMethod(): Stubber<Result>;
  /** Name the call on what this returns. */
  when<T extends object>(mock: T): Stubbable<T, Result>;
}

function stubber(api: AnyFunction): Stubber<never> {
  const site = callSite(api);
  const markDone = failUnlessDone(site, (at) => `${api.name}(…)${at} is unfinished. Add .when(m).method(…).`);
  const answers: Answer[] = [];
  const chain = answerChain<Stubber<never>>("do", (make) => {
    try {
      answers.push(...make());
    } catch (error) {
      markDone();
      throw error;
    }
  });
  chain.doNothing = () => chain.doReturn(undefined);
  chain.when = (mock) => {
    markDone();
    const state = stateOf(`${api.name}(…).when`, mock);
    return recorder(state, `${api.name}(…).when(${state.name})`, site, (pattern) => {
      state.stubs.push({ pattern, answers: [...answers], used: 0 });
    });
  };
  return chain;
}

/**
 * Stubs a call without making it, for a spy whose real method must not run or a call already stubbed to throw.
 * @example
 * doReturn("cached").when(loaderSpy).read("a.txt");
 */
export function doReturn<const T>(value: T, ...later: T[]): Stubber<T> {
  return stubber(doReturn).doReturn(value, ...later);
}

/** Like `doReturn`, with a promise of the value. */
export function doResolve<const T = void>(...values: T[]): Stubber<Promise<T>> {
  return stubber(doResolve).doResolve(...values);
}

/** Like `doReturn`, throwing an error or a new instance of an error class. */
export function doThrow(...errors: [error: unknown, ...later: unknown[]]): Stubber<never> {
  return stubber(doThrow).doThrow(...errors);
}

/** Like `doReturn`, with a rejected promise. */
export function doReject(...errors: [error: unknown, ...later: unknown[]]): Stubber<Promise<never>> {
  return stubber(doReject).doReject(...errors);
}

/** Like `doReturn`, answering with a function of the call's arguments. */
export function doAnswer<T>(answer: (...args: never[]) => T): Stubber<T> {
  return stubber(doAnswer).doAnswer(answer);
}

/** Keeps a spy's real method from running. */
export function doNothing(): Stubber<undefined> {
  return stubber(doNothing).doNothing();
}

/** Runs the class's own method on a mock. */
export function doCallRealMethod(): Stubber<never> {
  return stubber(doCallRealMethod).doCallRealMethod();
}
