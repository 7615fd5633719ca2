import { pretty } from "../equality/pretty.ts";
import { callSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";
import { type MockState, registerAlias, takeLastCall } from "./mock-state.ts";
import { requireMode, type TimedMode, times, type VerificationMode } from "./modes.ts";
import { REAL_METHODS } from "./real-methods.ts";
import { kindOfAnswer, type MockOption, type Settings, settingsOf } from "./settings.ts";
import { openStaticMock } from "./static-methods.ts";
import { anyOrder, requireRecording, runVerification, type Sequence } from "./verification.ts";
import { clearInvocations, reset, verifyNoInteractions, verifyNoMoreInteractions } from "./verify.ts";
import { asNamed, type NamedCall, type OngoingStubbing, startStubbing } from "./when.ts";

/** `Disposable`, for a project whose `lib` has it. */
export type UsableWithUsing = {
  [Key in SymbolConstructor extends { readonly dispose: infer Dispose extends symbol } ? Dispose : never]: () => void;
};

/** Controls the mocked static methods of a class. */
export interface MockedStatic<T = unknown> extends UsableWithUsing {
  /** Stubs the static call that `call` makes. */
  when<R>(call: () => R): OngoingStubbing<R>;
  /** Verifies the static call that `call` makes, and waits for it. You must await the result. */
  verify(call: () => unknown, mode: TimedMode): Promise<void>;
  /** Verifies the static call that `call` makes. */
  verify(call: () => unknown, mode?: VerificationMode): void;
  /** Checks that every static call has been verified. */
  verifyNoMoreInteractions(): void;
  /** Checks that there was no static call. */
  verifyNoInteractions(): void;
  /** Forgets the calls and the stubbings. */
  reset(): void;
  /** Forgets the calls. */
  clearInvocations(): void;
  /** Restores the real methods. It throws if they are restored already. */
  close(): void;
  /** Restores the real methods, unless they are restored already. */
  closeOnDemand(): void;
  /** Whether the real methods are restored. */
  isClosed(): boolean;
  /** This is never set. It only ties the type to the class. */
  readonly mocked?: T;
}

/**
 * Mocks the static methods that a class declares, until you close the result or the test ends. Tests that run at the
 * same time still get the real methods.
 * @example
 * class Ids {
 *   static next() { return Math.random(); }
 * }
 * const ids = mockStatic(Ids);
 * ids.when(() => Ids.next()).thenReturn(7);
 * assertEquals(7, Ids.next());
 * ids.verify(() => Ids.next());
 */
export function mockStatic<T>(type: { readonly prototype: T } | object, option?: MockOption): MockedStatic<T> {
  return createStaticMock(type, settingsOf("mockStatic(…)", option));
}

/** Like `mockStatic`, but the methods that you do not stub run their real code. */
export function spyStatic<T>(type: { readonly prototype: T } | object, option?: MockOption): MockedStatic<T> {
  return createStaticMock(type, { ...settingsOf("spyStatic(…)", option), defaultAnswer: REAL_METHODS });
}

export function createStaticMock<T>(type: object, settings: Settings): MockedStatic<T> {
  const { state, isOpen, close } = openStaticMock(type, settings);
  const open = () => {
    if (isOpen()) return state;
    throw new UsageError(`The static mock of ${state.name} is closed. One that a test makes ends with that test.`);
  };
  const onOpen = (act: (mock: object) => void) => () => open() && act(mocked);
  const when = <R>(call: () => R): OngoingStubbing<R> => startStubbing(when, "then", nameCall(open(), "when", call));
  const verify = (call: () => unknown, mode?: VerificationMode): unknown =>
    verifyStatic(open(), call, mode, callSite(verify));
  const mocked: MockedStatic<T> = {
    when,
    verify: verify as MockedStatic["verify"],
    verifyNoMoreInteractions: onOpen(verifyNoMoreInteractions),
    verifyNoInteractions: onOpen(verifyNoInteractions),
    reset: onOpen(reset),
    clearInvocations: onOpen(clearInvocations),
    close: onOpen(close),
    closeOnDemand: close,
    isClosed: () => !isOpen(),
    [Symbol.dispose]: close,
  };
  registerAlias(mocked, state);
  return mocked;
}

/** Runs `block` for the call that it makes, which runs no real code. */
function nameCall(state: MockState, api: string, block: () => unknown): NamedCall {
  const usage = `${api}(…) of a static mock takes a function that calls one of its methods, as in () => ${state.name}.method(…)`;
  if (typeof block !== "function") throw new UsageError(`${usage}, but got ${pretty(block)}.`);
  takeLastCall();
  state.isNaming = true;
  try {
    block();
  } finally {
    state.isNaming = false;
  }
  const last = takeLastCall();
  // A chain of deep stubs ends on another mock.
  if (last && (last.state === state || (api === "when" && kindOfAnswer(state.settings) === "deep")))
    return asNamed(last);
  throw new UsageError(
    `${usage}, but this one called none. An inherited method belongs to the class that declares it.`,
  );
}

export function verifyStatic(
  state: MockState,
  block: () => unknown,
  given: VerificationMode | undefined,
  site: Site,
  sequence: Sequence = anyOrder(state),
): Promise<void> | undefined {
  const mode = requireMode(given === undefined ? times(1) : given);
  sequence.allow(mode);
  requireRecording(state);
  return runVerification({ state, pattern: nameCall(state, "verify", block).pattern, mode, site, sequence });
}
