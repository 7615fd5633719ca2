import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import { type Call, type CallPattern, describeCall } from "./calls.ts";
import { callsOn, failure, wrongCountMessage } from "./failures.ts";
import { type MockState, stateOf, statesOf } from "./mock-state.ts";
import { requireMode, times, type VerificationMode } from "./modes.ts";
import { recorder } from "./recorder.ts";
import { reportUnfinished } from "./unfinished.ts";
import { markVerified, requireNoCalls } from "./verify.ts";

/** Verifies calls in order. Each verification looks only at the calls after the one that was verified last. */
export interface InOrder {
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
  const remaining = () => callsOn(states).filter((call) => call.sequence > (previous?.sequence ?? -1));
  const after = () => (previous ? ` after ${describeCall(previous)}` : "");

  function check(state: MockState, pattern: CallPattern, mode: VerificationMode): void {
    const calls = remaining().filter((call) => !call.incidental || pattern.hasSameMember(call));
    const own = new Set(state.calls);
    const matching = calls.filter((call) => own.has(call) && pattern.matches(call));
    // As in Mockito, an exact count is met by the first unbroken run of matching calls, or else by all of them.
    const start = calls.indexOf(matching[0] as Call);
    const run = matching.filter((call, index) => calls[start + index] === call);
    const found = mode.min === mode.max && run.length === mode.min ? run : matching;
    if (found.length < mode.min || found.length > mode.max)
      throw failure(wrongCountMessage(pattern, mode, found.length, after()), states, { marked: found, pattern });
    markVerified(found, pattern);
    previous = found.at(-1) ?? previous;
  }

  function verify<T extends object>(mock: T, mode: VerificationMode = times(1)): T {
    reportUnfinished();
    const state = stateOf("inOrder(…).verify", mock);
    if (!states.includes(state))
      throw new UsageError(`${state.name} is not one of the mocks given to inOrder(…). Add it there.`);
    if (requireMode(mode).alone)
      throw new UsageError("only() does not apply to inOrder(…). End with verifyNoMoreInteractions() instead.");
    return recorder(state, `verify(${state.name})`, callSite(verify), (pattern) => check(state, pattern, mode));
  }

  return {
    verify,
    verifyNoMoreInteractions() {
      reportUnfinished();
      requireNoCalls(`Wanted no more interactions${after()}`, remaining(), states);
    },
  };
}
