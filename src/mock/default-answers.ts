import { atSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import { type Call, CallPattern, describeCall } from "./calls.ts";
import { type Answer, callOf } from "./invocation.ts";
import { markAsMock } from "./marks.ts";
import { createMock } from "./mock-object.ts";
import { stateOf } from "./mock-state.ts";
import { REAL_METHODS } from "./real-methods.ts";
import { ANSWER_KINDS } from "./settings.ts";

/**
 * A default answer that runs the class's own methods. No constructor runs, unless the settings say `useConstructor`.
 * @example
 * abstract class Shape {
 *   abstract area(): number;
 *   isLarge() { return this.area() > 100; }
 * }
 * const shape = mock(Shape, CALLS_REAL_METHODS);
 * when(shape.area()).thenReturn(200);
 * assertTrue(shape.isLarge());
 */
export const CALLS_REAL_METHODS: Answer = REAL_METHODS;

/** An answer that gives what `make` makes, in a promise if the method is known to be async. */
function returning(make: (call: Call) => unknown): Answer {
  return {
    answer(invocation) {
      const call = callOf(invocation);
      const empty = call.fallback(call.args);
      if (empty instanceof Promise) return Promise.resolve(make(call));
      return empty ?? make(call);
    },
  };
}

/** The default answer of every mock: `undefined`, or an empty promise or iterator where the class shows that it is needed. */
export const RETURNS_DEFAULTS: Answer = returning(() => undefined);

/** A default answer that returns the mock itself, as the methods of a builder do. */
export const RETURNS_SELF: Answer = returning((call) => call.mock);

/** A default answer that returns a new mock for each call. */
export const RETURNS_MOCKS: Answer = returning((call) =>
  createMock(undefined, { name: describeCall(call), defaultAnswer: RETURNS_MOCKS }),
);

/** A default answer whose result throws when it is used, and names the call that was not stubbed. */
export const RETURNS_SMART_NULLS: Answer = returning((call) => {
  const origin = () => `${describeCall(call)}${atSite(call.site)}`;
  const name = () => `SmartNull of ${origin()}`;
  const marks = markAsMock({ toString: name }, name);
  return new Proxy(marks, {
    get(_, key) {
      if (typeof key === "symbol" || key === "then" || key in marks) return Reflect.get(marks, key);
      throw new UsageError(
        `The code read "${key}" from the result of ${origin()}, which is not stubbed. Stub that call.`,
      );
    },
  });
});

/**
 * A default answer that returns a mock, and the same one for the same arguments, so that a chain of calls can be
 * stubbed. Return types are erased, so unlike in Java an unstubbed call returns a mock even in the place of a number.
 * @example
 * interface Order {
 *   customer(): { address(): { city(): string } };
 * }
 * const order = mock<Order>(RETURNS_DEEP_STUBS);
 * when(order.customer().address().city()).thenReturn("Oslo");
 * assertEquals("Oslo", order.customer().address().city());
 */
export const RETURNS_DEEP_STUBS: Answer = returning((call) => {
  const { stubs, settings } = stateOf("RETURNS_DEEP_STUBS", call.mock);
  const pattern = new CallPattern(call.owner, call, call.args);
  const earlier = stubs.findLast((stub) => stub.pattern.isSameAs(pattern));
  if (earlier?.child) return earlier.child;
  const { strictness } = settings;
  const child = createMock(undefined, { name: `${pattern}`, defaultAnswer: RETURNS_DEEP_STUBS, strictness });
  const answer = (later: Call) => (later.fallback(later.args) instanceof Promise ? Promise.resolve(child) : child);
  call.stub = { pattern, answers: [answer], given: 0, wasUsed: true, call, child };
  stubs.push(call.stub);
  return child;
});
ANSWER_KINDS.set(RETURNS_DEEP_STUBS, "deep");
