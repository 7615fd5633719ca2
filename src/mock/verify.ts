import { callSite } from "../model/call-site.ts";
import { type Call, type CallPattern, describeCall } from "./calls.ts";
import { callsOn, failure, wrongCountMessage } from "./failures.ts";
import { type MockState, stateOf, statesOf, takeLastCall } from "./mock-state.ts";
import { requireMode, times, type VerificationMode } from "./modes.ts";
import { recorder } from "./recorder.ts";
import { reportUnfinished } from "./unfinished.ts";

/**
 * Checks how often a call was made on a mock. Make that call on the result. It must have been made once, unless `mode`
 * says otherwise.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * store.find(1);
 * verify(store).find(1);
 * verifyNoMoreInteractions(store);
 */
export function verify<T extends object>(mock: T, mode: VerificationMode = times(1)): T {
  reportUnfinished();
  const state = stateOf("verify", mock);
  requireMode(mode);
  return recorder(state, `verify(${state.name})`, callSite(verify), (pattern) => {
    const matching = state.calls.filter((call) => pattern.matches(call));
    if (matching.length < mode.min || matching.length > mode.max)
      throw failure(wrongCountMessage(pattern, mode, matching.length), [state], { marked: matching, pattern });
    if (mode.alone) {
      const others = state.calls.filter((call) => call !== matching[0]);
      requireNoCalls(`Wanted only ${pattern}`, others, [state]);
    }
    markVerified(matching, pattern);
  });
}

export function markVerified(calls: readonly Call[], pattern: CallPattern): void {
  for (const call of calls) {
    call.verified = true;
    pattern.capture(call);
  }
}

export function requireNoCalls(wanted: string, calls: readonly Call[], states: readonly MockState[]): void {
  const marked = calls.filter((call) => !call.incidental);
  const [first] = marked;
  if (!first) return;
  const more = marked.length > 1 ? ` and ${marked.length - 1} more` : "";
  throw failure(`${wanted}, but found ${describeCall(first)}${more}.`, states, { marked });
}

/** Checks that every call on these mocks has been verified. */
export function verifyNoMoreInteractions(...mocks: [object, ...object[]]): void {
  reportUnfinished();
  const states = statesOf("verifyNoMoreInteractions", mocks);
  const unverified = callsOn(states).filter((call) => !call.verified);
  requireNoCalls("Wanted no more interactions", unverified, states);
}

/** Checks that these mocks have had no call at all. */
export function verifyNoInteractions(...mocks: [object, ...object[]]): void {
  reportUnfinished();
  const states = statesOf("verifyNoInteractions", mocks);
  requireNoCalls("Wanted no interactions", callsOn(states), states);
}

/** Forgets the calls on these mocks, and keeps their stubbings. */
export function clearInvocations(...mocks: [object, ...object[]]): void {
  takeLastCall();
  for (const state of statesOf("clearInvocations", mocks)) state.calls = [];
}

/** Forgets the calls and the stubbings of these mocks. */
export function reset(...mocks: [object, ...object[]]): void {
  takeLastCall();
  for (const state of statesOf("reset", mocks)) state.reset();
}
