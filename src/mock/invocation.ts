import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { counted } from "../util/counted.ts";
import { isInstance } from "./argument-rules.ts";
import { type Call, describeCall, FUNCTION_KEY } from "./calls.ts";

/** A call on a mock, as an `Answer` sees it. */
export interface InvocationOnMock {
  /** Returns the mock that was called. */
  getMock<T = unknown>(): T;
  /** Returns the method, of which only the name is known. */
  getMethod(): { getName(): string };
  /** Returns all the arguments. */
  getArguments(): unknown[];
  /** The same as `getArguments`. */
  getRawArguments(): unknown[];
  /** Returns the argument at an index, which must be an instance of `type` if that is given. */
  getArgument<T = unknown>(index: number, type?: Class<unknown>): T;
  /** Runs the class's own method with these arguments, and returns its result. */
  callRealMethod<T = unknown>(): T;
}

/** A call that a mock has recorded. */
export interface Invocation extends InvocationOnMock {
  /** Whether a verification has matched it. */
  isVerified(): boolean;
  /** Returns a number that orders the calls of all mocks. */
  getSequenceNumber(): number;
}

/** Java's way to compute the result of a call. Where a stubbing takes a function, that gets the arguments instead. */
export interface Answer<T = unknown> {
  /** Returns the result of the call. */
  answer(invocation: InvocationOnMock): T;
}

export function isAnswer(value: unknown): value is Answer {
  return typeof value === "object" && typeof peek(value, "answer") === "function";
}

export function callRealMethod({ real, args }: Call): unknown {
  if (real) return real(args);
  throw new UsageError("There is no real method to call: the member is abstract, or the mock has no class.");
}

const calls = new WeakMap<InvocationOnMock, Call>();

/** The call behind an invocation, for the answers that specular provides. */
export function callOf(invocation: InvocationOnMock): Call {
  const call = calls.get(invocation);
  if (call) return call;
  throw new UsageError(`answer(…) takes the invocation that a mock gave to an Answer, but got ${pretty(invocation)}.`);
}

export function invocationOf(call: Call): Invocation {
  const { key, args } = call;
  const invocation: Invocation & { toString(): string } = {
    getMock: <T>() => call.mock as T,
    getMethod: () => ({ getName: () => (key === FUNCTION_KEY ? call.owner : String(key)) }),
    getArguments: () => [...args],
    getRawArguments: () => [...args],
    getArgument: <T>(index: number, type?: Class<unknown>) => argumentAt(call, index, type) as T,
    callRealMethod: <T>() => callRealMethod(call) as T,
    isVerified: () => call.verified,
    getSequenceNumber: () => call.sequence,
    toString: () => describeCall(call),
  };
  calls.set(invocation, call);
  return invocation;
}

function argumentAt(call: Call, index: number, type: Class<unknown> | undefined): unknown {
  const { args } = call;
  if (!Number.isInteger(index) || index < 0 || index >= args.length) {
    const has = counted(args.length, "argument");
    throw new UsageError(`${describeCall(call)} has ${has}, so there is none at index ${pretty(index)}.`);
  }
  const value = args[index];
  if (!type || value === null || value === undefined || isInstance(value, type)) return value;
  throw new UsageError(`The argument at index ${index} of ${describeCall(call)} is no instance of ${type.name}.`);
}
