import { callSite } from "../model/call-site.ts";
import type { InOrder } from "./in-order.ts";
import type { Answer } from "./invocation.ts";
import type { AnyFunction } from "./members.ts";
import { stateOf } from "./mock-state.ts";
import { type TimedMode, times, type VerificationMode } from "./modes.ts";
import { resolveModule } from "./module-then.ts";
import { type Stubbable, startAnswers } from "./stubber.ts";
import { failUnlessDone, reportUnfinished } from "./unfinished.ts";
import { type Awaiting, verifier, verifyNoInteractions, verifyNoMoreInteractions } from "./verify.ts";
import { type AnswerOf, callToStub, type Resolved, startStubbing, type Values } from "./when.ts";

/** A `Stubbing` in the words of BDDMockito. */
export interface BDDMyOngoingStubbing<T> {
  /** The same as `thenReturn`. */
  willReturn(...values: Values<T>): BDDMyOngoingStubbing<T>;
  /** The same as `thenThrow`. */
  willThrow(error: unknown, ...later: unknown[]): BDDMyOngoingStubbing<T>;
  /** The same as `thenAnswer`. */
  willAnswer(answer: AnswerOf<T>): BDDMyOngoingStubbing<T>;
  /** The same as `thenAnswer`. */
  will(answer: AnswerOf<T>): BDDMyOngoingStubbing<T>;
  /** The same as `thenResolve`. */
  willResolve(...values: Values<Resolved<T>>): BDDMyOngoingStubbing<T>;
  /** The same as `thenReject`. */
  willReject(error: [Resolved<T>] extends [never] ? never : unknown, ...later: unknown[]): BDDMyOngoingStubbing<T>;
  /** The same as `thenCallRealMethod`. */
  willCallRealMethod(): BDDMyOngoingStubbing<T>;
  /** Returns the mock. */
  getMock<M>(): M;
}

/** A `Stubber` in the words of BDDMockito. */
export interface BDDStubber<Result> {
  /** The same as `doReturn`. */
  willReturn<const T>(value: T, ...later: T[]): BDDStubber<Result | T>;
  /** The same as `doResolve`. */
  willResolve<const T = void>(...values: T[]): BDDStubber<Result | Promise<T>>;
  /** The same as `doThrow`. */
  willThrow(error: unknown, ...later: unknown[]): BDDStubber<Result>;
  /** The same as `doReject`. */
  willReject(error: unknown, ...later: unknown[]): BDDStubber<Result | Promise<never>>;
  /** The same as `doAnswer`. */
  willAnswer<T = never>(answer: Answer | ((...args: never[]) => T)): BDDStubber<Result | T>;
  /** The same as `doAnswer`. */
  will<T = never>(answer: Answer | ((...args: never[]) => T)): BDDStubber<Result | T>;
  /** The same as `doNothing`. */
  willDoNothing(): BDDStubber<Result | undefined>;
  /** The same as `doCallRealMethod`. */
  willCallRealMethod(): BDDStubber<Result>;
  /** Takes the mock. Make the call to stub on the result, as in `.given(store).find(1)`. */
  given<T extends object>(mock: T): Stubbable<T, Result>;
}

/** The verifications of one mock, in the words of BDDMockito. */
export interface Then<T> {
  /** The same as `verify(mock, mode)` with a mode that waits. */
  should(mode: TimedMode): Awaiting<T>;
  /** The same as `verify(mock, mode)`. */
  should(mode?: VerificationMode): T;
  /** The same as `inOrder.verify(mock, mode)` with a mode that waits. */
  should(inOrder: InOrder, mode: TimedMode): Awaiting<T>;
  /** The same as `inOrder.verify(mock, mode)`. */
  should(inOrder: InOrder, mode?: VerificationMode): T;
  /** The same as `verifyNoInteractions(mock)`. */
  shouldHaveNoInteractions(): void;
  /** The same as `verifyNoMoreInteractions(mock)`. */
  shouldHaveNoMoreInteractions(): void;
}

/**
 * The same as `when`, in the words of BDDMockito.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * given(store.find(1)).willReturn("Ann");
 * assertEquals("Ann", store.find(1));
 * then(store).should().find(1);
 */
export function given<T>(call: T): BDDMyOngoingStubbing<T> {
  return startStubbing(given, "will", callToStub("given", call));
}

/** Starts a verification in the words of BDDMockito, as in `then(store).should().find(1)`. */
export function then<T extends object>(mock: T): Then<T>;
export function then(this: object, mock: object, reject?: unknown): Then<object> | undefined {
  // This is how `await import("specular/mock")` calls it.
  if (typeof mock === "function" && typeof reject === "function") return void resolveModule(this, mock as AnyFunction);
  reportUnfinished();
  const state = stateOf("then", mock);
  const expression = `then(${state.name})`;
  const markDone = failUnlessDone(
    callSite(then),
    (at) => `${expression}${at} checks nothing. Add .should().method(…) or .shouldHaveNoInteractions().`,
  );
  function should(first: InOrder | VerificationMode = times(1), mode?: VerificationMode): object {
    markDone();
    if (Object(first) === first && "verifyNoMoreInteractions" in first) return first.verify(mock, mode);
    return verifier(should, `${expression}.should()`, state, first as VerificationMode);
  }
  const checking = (check: (mock: object) => void) => () => {
    markDone();
    check(mock);
  };
  return {
    should: should as Then<object>["should"],
    shouldHaveNoInteractions: checking(verifyNoInteractions),
    shouldHaveNoMoreInteractions: checking(verifyNoMoreInteractions),
  };
}

const stubber = (api: AnyFunction) => startAnswers<BDDStubber<never>>(api, api.name);

/** The same as `doReturn`. End it with `.given(mock)`. */
export function willReturn<const T>(value: T, ...later: T[]): BDDStubber<T> {
  return stubber(willReturn).willReturn(value, ...later);
}

/** The same as `doResolve`. */
export function willResolve<const T = void>(...values: T[]): BDDStubber<Promise<T>> {
  return stubber(willResolve).willResolve(...values);
}

/** The same as `doThrow`. */
export function willThrow(...errors: [error: unknown, ...later: unknown[]]): BDDStubber<never> {
  return stubber(willThrow).willThrow(...errors);
}

/** The same as `doReject`. */
export function willReject(...errors: [error: unknown, ...later: unknown[]]): BDDStubber<Promise<never>> {
  return stubber(willReject).willReject(...errors);
}

/** The same as `doAnswer`. */
export function willAnswer<T = never>(answer: Answer | ((...args: never[]) => T)): BDDStubber<T> {
  return stubber(willAnswer).willAnswer(answer);
}

/** The same as `doAnswer`. */
export function will<T = never>(answer: Answer | ((...args: never[]) => T)): BDDStubber<T> {
  return stubber(will).will(answer);
}

/** The same as `doNothing`. */
export function willDoNothing(): BDDStubber<undefined> {
  return stubber(willDoNothing).willDoNothing();
}

/** The same as `doCallRealMethod`. */
export function willCallRealMethod(): BDDStubber<never> {
  return stubber(willCallRealMethod).willCallRealMethod();
}
