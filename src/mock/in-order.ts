import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import { type Call, describeCall } from "./calls.ts";
import { callsOn, requireNoCalls } from "./failures.ts";
import { type MockState, stateOf, statesOf } from "./mock-state.ts";
import { type TimedMode, times, type VerificationMode } from "./modes.ts";
import { type MockedStatic, verifyStatic } from "./static-mock.ts";
import { reportUnfinished } from "./unfinished.ts";
import type { Sequence } from "./verification.ts";
import { type Awaiting, verifier } from "./verify.ts";

/** Verifies calls in order. Each verification looks only at the calls after the one that was verified last. */
export interface InOrder {
  /** Verifies the call of a static method that `call` makes, and waits for it. */
  verify(mocked: MockedStatic<unknown>, call: () => unknown, mode: TimedMode): Promise<void>;
  /** Verifies the call of a static method that `call` makes. */
  verify(mocked: MockedStatic<unknown>, call: () => unknown, mode?: VerificationMode): void;
  /** Waits for the call. You must await it. */
  verify<T extends object>(mock: T, mode: TimedMode): Awaiting<T>;
  /** Like `verify`, but counts only the calls after the one that was verified last. */
  verify<T extends object>(mock: T, mode?: VerificationMode): T;
  /** Checks that no call follows the last one verified. */
  verifyNoMoreInteractions(): void;
}

/**
 * Verifies the order of calls on one or more mocks. Other calls may come between them.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * const mailer = mock<{ send(text: string): void }>("mailer");
 * store.find(1);
 * mailer.send("Welcome");
 *
 * const order = inOrder(store, mailer);
 * order.verify(store).find(1);
 * order.verify(mailer).send(anyString());
 */
export function inOrder(...mocks: [object, ...object[]]): InOrder {
  const states = statesOf("inOrder", mocks);
  let previous: Call | undefined;
  const remaining = () => callsOn(states).filter((call) => !call.ignored && call.sequence > (previous?.sequence ?? -1));
  const after = () => (previous ? ` after ${describeCall(previous)}` : "");

  const sequenceFor = (state: MockState): Sequence => ({
    states,
    context: after,
    calls: remaining,
    allow({ alone, wait }) {
      if (!states.includes(state))
        throw new UsageError(`${state.name} is not one of the mocks given to inOrder(…). Add it there.`);
      if (alone)
        throw new UsageError("only() does not apply to inOrder(…). End with verifyNoMoreInteractions() instead.");
      if (wait?.inFull) throw new UsageError("after(…) does not apply to inOrder(…). Use timeout(…).");
    },
    choose(matching, calls, { min, max, isLazy }) {
      if (isLazy) return matching.slice(0, min);
      // As in Mockito, an exact count is met by the first unbroken run of matching calls, or else by all of them.
      const start = calls.indexOf(matching[0] as Call);
      const run = matching.filter((call, index) => calls[start + index] === call);
      return min === max && run.length === min ? run : matching;
    },
    advance(counted) {
      previous = counted.at(-1) ?? previous;
    },
  });

  function verify(mock: object, second?: unknown, third?: VerificationMode): unknown {
    reportUnfinished();
    const state = stateOf("inOrder(…).verify", mock);
    // `verify(m, never)` has a function in second place too, but on an ordinary mock.
    if (state.shape.isStatic && typeof second === "function")
      return verifyStatic(state, second as () => unknown, third, callSite(verify), sequenceFor(state));
    const mode = second === undefined ? times(1) : (second as VerificationMode);
    return verifier(verify, `verify(${state.name})`, state, mode, sequenceFor(state));
  }

  return {
    verify: verify as InOrder["verify"],
    verifyNoMoreInteractions() {
      reportUnfinished();
      requireNoCalls(`Wanted no more interactions${after()}`, remaining(), states);
    },
  };
}
