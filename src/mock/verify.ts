import { callSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import type { Call } from "./calls.ts";
import { callsOn, requireNoCalls } from "./failures.ts";
import type { AnyFunction } from "./members.ts";
import { type MockState, stateOf, statesOf, takeLastCall } from "./mock-state.ts";
import { requireMode, type TimedMode, times, type VerificationMode } from "./modes.ts";
import { recorder } from "./recorder.ts";
import { warnOfLateCalls } from "./suspicions.ts";
import { reportUnfinished } from "./unfinished.ts";
import { anyOrder, requireRecording, runVerification, type Sequence } from "./verification.ts";

type Waiting<Member> = Member extends (...args: infer Args) => unknown
  ? (...args: Args) => Promise<void>
  : Promise<void>;

/** A mock under `timeout` or `after`. Each of its members gives a promise that you must await. */
export type Awaiting<T> = T extends AnyFunction ? Waiting<T> : { [Key in keyof T]-?: Waiting<NonNullable<T[Key]>> };

/** Like `verify` with any other mode, but the call on the result returns a promise that you must await. */
export function verify<T extends object>(mock: T, mode: TimedMode): Awaiting<T>;
/**
 * Checks how often a call was made on a mock. Make that call on the result. It must have been made once, unless `mode`
 * says otherwise.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * store.find(1);
 * verify(store).find(1);
 * verifyNoMoreInteractions(store);
 */
export function verify<T extends object>(mock: T, mode?: VerificationMode): T;
export function verify(mock: object, mode: VerificationMode = times(1)): object {
  reportUnfinished();
  const state = stateOf("verify", mock);
  return verifier(verify, `verify(${state.name})`, state, mode);
}

/**
 * The object on which the call to verify is made.
 * @param api The public function that was called.
 * @param expression How messages show the user's code.
 */
export function verifier<T>(
  api: AnyFunction,
  expression: string,
  state: MockState,
  mode: VerificationMode,
  sequence: Sequence = anyOrder(state),
): T {
  sequence.allow(requireMode(mode));
  requireRecording(state);
  const site = callSite(api);
  return recorder(state, expression, site, (pattern) => runVerification({ state, pattern, mode, site, sequence }));
}

function requireNone(api: AnyFunction, mocks: readonly object[], wanted: string, counts: (call: Call) => boolean) {
  reportUnfinished();
  const states = statesOf(api.name, mocks);
  states.forEach(requireRecording);
  requireNoCalls(wanted, callsOn(states).filter(counts), states);
  const test = currentTest();
  if (test) warnOfLateCalls(test, states, counts, callSite(api, 3));
}

/** Checks that every call on these mocks has been verified. */
export function verifyNoMoreInteractions(...mocks: [object, ...object[]]): void {
  requireNone(verifyNoMoreInteractions, mocks, "Wanted no more interactions", (call) => !call.verified);
}

/** Checks that these mocks have had no call at all. */
export function verifyNoInteractions(...mocks: [object, ...object[]]): void {
  requireNone(verifyNoInteractions, mocks, "Wanted no interactions", () => true);
}

/**
 * Marks the calls so far that a stubbing answered as verified, and hides them from `inOrder`. It returns the mocks, as
 * in `verifyNoMoreInteractions(...ignoreStubs(store))`.
 */
export function ignoreStubs<Mocks extends [object, ...object[]]>(...mocks: Mocks): Mocks {
  for (const call of callsOn(statesOf("ignoreStubs", mocks))) {
    if (call.stub) call.verified = call.ignored = true;
  }
  return mocks;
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
