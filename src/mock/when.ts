import { pretty } from "../equality/pretty.ts";
import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import { answerChain } from "./answers.ts";
import { CallPattern, formatMember } from "./calls.ts";
import { membersByFunction } from "./members.ts";
import { type MockState, type Stub, takeLastCall } from "./mock-state.ts";
import { failUnlessDone } from "./unfinished.ts";

/** What an async method's promise holds; `never` for a method that returns no promise. */
export type Resolved<T> = unknown extends T ? unknown : T extends PromiseLike<infer Value> ? Value : never;

/** At least one value, unless the method returns nothing. */
type Values<T> = undefined extends T ? T[] : [value: T, ...later: T[]];

/** Each method adds answers to a stubbed call. The mock gives the answers in turn, and repeats the last one. */
export interface Stubbing<T> {
  /** Returns these values in turn. */
  thenReturn(...values: Values<T>): Stubbing<T>;
  /** Throws an error, or a new instance of an error class. */
  thenThrow(error: unknown, ...later: unknown[]): Stubbing<T>;
  /** Returns what this function returns for the call's arguments. */
  thenAnswer(answer: (...args: never[]) => T): Stubbing<T>;
  /** Returns a promise of each value in turn. */
  thenResolve(...values: Values<Resolved<T>>): Stubbing<T>;
  /** Returns a promise that rejects with an error, or with a new instance of an error class. */
  thenReject(error: [Resolved<T>] extends [never] ? never : unknown, ...later: unknown[]): Stubbing<T>;
  /** Runs the class's own method. */
  thenCallRealMethod(): Stubbing<T>;
}

/**
 * Stubs a call on a mock, or a read of one of its properties. If several stubbings match a call, the latest one
 * answers.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * when(store.find(anyNumber())).thenReturn("Ann").thenThrow(RangeError);
 * assertEquals("Ann", store.find(1));
 * assertThrows(RangeError, () => store.find(2));
 */
export function when<T>(call: T): Stubbing<T> {
  const { state, pattern } = callToStub(call);
  const markDone = failUnlessDone(
    callSite(when),
    (at) => `The stubbing when(${pattern})${at} is unfinished. Add thenReturn(…), thenThrow(…) or another answer.`,
  );
  const stub: Stub = { pattern, answers: [], used: 0 };
  return answerChain("then", (make) => {
    markDone();
    const answers = make();
    if (stub.answers.length === 0) state.stubs.push(stub);
    // Answers added after the earlier ones ran out come next.
    stub.used = Math.min(stub.used, stub.answers.length);
    stub.answers.push(...answers);
  });
}

function callToStub(value: unknown): { state: MockState; pattern: CallPattern } {
  const last = takeLastCall();
  if (last && Object.is(last.result, value) && last.call.kind !== "set") {
    last.undo();
    // Nobody will await what an earlier stubbing or the real method returned.
    if (value instanceof Promise) value.catch(() => {});
    return { state: last.state, pattern: new CallPattern(last.state.name, last.call, last.call.args) };
  }
  const member = membersByFunction.get(value as object);
  if (!member)
    throw new UsageError(
      `when(…) takes a call on a mock, as in when(m.method(1)), but got ${pretty(value)}, which no mock had just ` +
        "returned. Do not await the call. A field of a spy is not stubbed but assigned.",
    );
  // Types are erased, so a mock learns that a member is a field only by being asked to stub it.
  const { state, key } = member;
  const name = formatMember(state.name, key);
  if (state.kindOf(key) === "method") throw new UsageError(`${name} is a method. Call it: when(${name}(…)).`);
  return { state, pattern: new CallPattern(state.name, { key, kind: "get" }, []) };
}
