import { pretty } from "../equality/pretty.ts";
import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import { answerChain, type Chain, type Prefix } from "./answers.ts";
import { type Call, CallPattern, formatMember, type Stub } from "./calls.ts";
import type { Answer } from "./invocation.ts";
import { type AnyFunction, membersByFunction } from "./members.ts";
import { type LastCall, type MockState, takeLastCall } from "./mock-state.ts";
import type { Strictness } from "./strictness.ts";
import { failUnlessDone } from "./unfinished.ts";

/** What an async method's promise holds; `never` for a method that returns no promise. */
export type Resolved<T> = unknown extends T ? unknown : T extends PromiseLike<infer Value> ? Value : never;

/** At least one value, unless the method returns nothing. */
export type Values<T> = undefined extends T ? T[] : [value: T, ...later: T[]];

/** A function of the call's arguments, or an `Answer`, whose result is unchecked as in Java. */
export type AnswerOf<T> = ((...args: never[]) => T) | Answer;

/** Each method adds answers to a stubbed call. The mock gives the answers in turn, and repeats the last one. */
export interface Stubbing<T> {
  /** Returns these values in turn. */
  thenReturn(...values: Values<T>): Stubbing<T>;
  /** Throws an error, or a new instance of an error class. */
  thenThrow(error: unknown, ...later: unknown[]): Stubbing<T>;
  /** Returns what this function returns for the call's arguments, or this `Answer` for the invocation. */
  thenAnswer(answer: AnswerOf<T>): Stubbing<T>;
  /** Returns a promise of each value in turn. */
  thenResolve(...values: Values<Resolved<T>>): Stubbing<T>;
  /** Returns a promise that rejects with an error, or with a new instance of an error class. */
  thenReject(error: [Resolved<T>] extends [never] ? never : unknown, ...later: unknown[]): Stubbing<T>;
  /** Runs the class's own method. */
  thenCallRealMethod(): Stubbing<T>;
  /** Returns the mock, so that one expression can make and stub it. */
  getMock<M>(): M;
}

/** What `when` gives. */
export interface OngoingStubbing<T> extends Stubbing<T> {
  /** The same as `thenAnswer`. It may follow only `when` and another `then`. */
  then(answer: AnswerOf<T>): OngoingStubbing<T>;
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
export function when<T>(call: T): OngoingStubbing<T> {
  return startStubbing(when, "then", callToStub("when", call));
}

/**
 * Gives the chain of answers for a call.
 * @param api The public function that was called.
 */
export function startStubbing<S>(api: AnyFunction, prefix: Prefix, named: NamedCall, strictness?: Strictness): S {
  const { state, pattern } = named;
  const site = callSite(api);
  const markDone = failUnlessDone(
    site,
    (at) =>
      `The stubbing ${prefix === "will" ? "given" : "when"}(${pattern})${at} is unfinished. ` +
      `Add ${prefix}Return(…), ${prefix}Throw(…) or another answer.`,
  );
  const call = named.call ?? state.newCall(pattern.access, [], site, { fallback: () => undefined });
  const stub: Stub = { pattern, answers: [], given: 0, wasUsed: false, call, strictness };
  const chain = answerChain(prefix, (make) => {
    markDone();
    const answers = make();
    if (stub.answers.length === 0) state.stubs.push(stub);
    // Answers added after the earlier ones ran out come next.
    stub.given = Math.min(stub.given, stub.answers.length);
    stub.answers.push(...answers);
  });
  chain.getMock = () => state.mock;
  return (prefix === "then" ? withThen(chain) : chain) as S;
}

/**
 * Adds Java's `then(answer)`. An object with `then` is taken for a promise, so the other methods go on to give a chain
 * without it, and so does `await`, which passes two functions.
 */
function withThen(chain: Chain): Chain {
  const ongoing: Chain = {
    ...chain,
    // biome-ignore lint/suspicious/noThenProperty: this is Mockito's name
    then(answer, reject) {
      if (typeof answer === "function" && typeof reject === "function") return answer(chain);
      chain.thenAnswer?.(answer);
      return ongoing;
    },
  };
  return ongoing;
}

/** The call that a stubbing is for. */
export interface NamedCall {
  readonly state: MockState;
  readonly pattern: CallPattern;
  /** Absent for a field, which is read without a call. */
  readonly call?: Call;
}

/** Forgets the last call, which was made only to name it. */
export function asNamed(last: LastCall): NamedCall {
  const { state, call, result } = last;
  last.undo();
  // Nobody will await what an earlier stubbing or the real method returned.
  if (result instanceof Promise) result.catch(() => {});
  return { state, call, pattern: new CallPattern(state.name, call, call.args) };
}

/** @param api Names the caller in errors: "when". */
export function callToStub(api: string, value: unknown): NamedCall {
  const last = takeLastCall();
  if (last && Object.is(last.result, value) && last.call.kind !== "set") return asNamed(last);
  const member = membersByFunction.get(value as object);
  if (!member)
    throw new UsageError(
      `${api}(…) takes a call on a mock, as in ${api}(m.method(1)), but got ${pretty(value)}, which no mock had just ` +
        "returned. Do not await the call. A field of a spy is not stubbed but assigned.",
    );
  // Types are erased, so a mock learns that a member is a field only by being asked to stub it.
  const { state, key } = member;
  const name = formatMember(state.name, key);
  if (state.shape.kindOf(key) === "method") throw new UsageError(`${name} is a method. Call it: ${api}(${name}(…)).`);
  return { state, pattern: new CallPattern(state.name, { key, kind: "get" }, []) };
}
