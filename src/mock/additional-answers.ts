import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { sleep } from "../platform/clock.ts";
import { responderOf } from "./answers.ts";
import { describeCall, FUNCTION_KEY } from "./calls.ts";
import { type Answer, callOf } from "./invocation.ts";
import type { AnyFunction } from "./members.ts";
import { requireDuration } from "./modes.ts";
import { misuse } from "./unfinished.ts";

/**
 * An answer that returns the call's first argument.
 * @example
 * const store = mock<{ save(name: string): string }>("store");
 * when(store.save(anyString())).thenAnswer(returnsFirstArg());
 * assertEquals("Ann", store.save("Ann"));
 */
export function returnsFirstArg<T = never>(): Answer<T> {
  return returnsArgAt(0);
}

/** An answer that returns the call's second argument. */
export function returnsSecondArg<T = never>(): Answer<T> {
  return returnsArgAt(1);
}

/** An answer that returns the call's last argument. */
export function returnsLastArg<T = never>(): Answer<T> {
  return returnsArgAt(-1);
}

/** An answer that returns the argument at an index, which counts from 0. -1 stands for the last. */
export function returnsArgAt<T = never>(index: number): Answer<T> {
  if (!Number.isInteger(index) || index < -1)
    throw misuse(`returnsArgAt(…) takes an index, or -1 for the last argument, but got ${pretty(index)}.`);
  return { answer: (call) => call.getArgument(index === -1 ? call.getArguments().length - 1 : index) };
}

/** An answer that passes the call on to the member of the same name in `delegate`. */
export function delegatesTo<T = never>(delegate: object): Answer<T> {
  if (Object(delegate) !== delegate) throw misuse(`delegatesTo(…) takes an object, but got ${pretty(delegate)}.`);
  return {
    answer(invocation) {
      const call = callOf(invocation);
      const member: unknown = call.key === FUNCTION_KEY ? delegate : Reflect.get(delegate, call.key);
      if (call.kind === "get") return member as T;
      if (typeof member === "function") return Reflect.apply(member, delegate, call.args);
      throw new UsageError(`${describeCall(call)} cannot be delegated, since ${pretty(delegate)} has no such method.`);
    },
  };
}

/** An answer that returns each element in turn, and then repeats the last one. */
export function returnsElementsOf<T>(elements: Iterable<T>): Answer<T> {
  if (typeof peek(elements, Symbol.iterator) !== "function")
    throw misuse(`returnsElementsOf(…) takes an array or another iterable, but got ${pretty(elements)}.`);
  const left = [...elements];
  return { answer: () => (left.length > 1 ? left.shift() : left[0]) as T };
}

/** An answer that waits before it gives `delayed`. JavaScript does not block, so the call returns a promise. */
export function answersWithDelay<T>(
  milliseconds: number,
  delayed: Answer<T> | ((...args: never[]) => T),
): Answer<Promise<Awaited<T>>> {
  requireDuration("answersWithDelay", milliseconds);
  const respond = responderOf(delayed);
  return { answer: (call) => sleep(milliseconds).then(() => respond(callOf(call))) as Promise<Awaited<T>> };
}

/** Makes an `Answer` of a function of the call's arguments. */
export function answer<T>(compute: (...args: never[]) => T): Answer<T> {
  const respond = responderOf(compute);
  return { answer: (call) => respond(callOf(call)) as T };
}

/** Like `answer`, but the call returns `undefined`. */
export function answerVoid(act: AnyFunction): Answer<undefined> {
  const respond = responderOf(act);
  return { answer: (call) => void respond(callOf(call)) };
}
