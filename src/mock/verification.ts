import { currentTest } from "../model/context.ts";
import { isAssertionFailure, UsageError } from "../model/errors.ts";
import { mustAwait } from "../model/must-await.ts";
import type { Site } from "../model/tree.ts";
import { now, sleep } from "../platform/clock.ts";
import type { Call, CallPattern } from "./calls.ts";
import { failure, requireNoCalls, wrongCountMessage } from "./failures.ts";
import type { MockState } from "./mock-state.ts";
import type { Mode } from "./modes.ts";
import { warnOfSlips } from "./suspicions.ts";

/** Which calls a verification looks at: all those of one mock, or those that are left in an `inOrder`. */
export interface Sequence {
  readonly states: readonly MockState[];
  /** Throws if the mode does not apply. */
  allow(mode: Mode): void;
  calls(): readonly Call[];
  /** Follows the wanted count in a message: " after store.find(1)". */
  context(): string;
  /** Those of the `matching` calls that count. */
  choose(matching: Call[], calls: readonly Call[], mode: Mode): Call[];
  /** Is told which calls a verification that passed has counted. */
  advance(counted: readonly Call[]): void;
}

export function anyOrder(state: MockState): Sequence {
  return {
    states: [state],
    allow({ isLazy }) {
      if (isLazy) throw new UsageError("calls(…) applies only to inOrder(…). Use times(…) or atLeast(…).");
    },
    calls: () => state.calls,
    context: () => "",
    choose: (matching) => matching,
    advance() {},
  };
}

export function requireRecording({ name, settings }: MockState): void {
  if (settings.stubOnly)
    throw new UsageError(`${name} is stubOnly, so it keeps no calls to verify. Remove that setting.`);
}

export interface Verification {
  readonly state: MockState;
  readonly pattern: CallPattern;
  readonly mode: Mode;
  readonly site: Site;
  readonly sequence: Sequence;
}

/** Where a running case puts its failed verifications, if it collects them. */
export const collectors = new WeakMap<object, unknown[]>();

/** Returns a promise if the mode waits. */
export function runVerification(verification: Verification): Promise<void> | undefined {
  const { mode, state } = verification;
  if (!mode.wait) return void conclude(verification);
  const what = `verify(${state.name}, ${mode.wait.inFull ? "after" : "timeout"}(…))`;
  return mustAwait(what, waitFor(verification, mode.wait));
}

/** How often a mode that waits looks at the calls, as in Mockito. */
const INTERVAL = 10;

async function waitFor(verification: Verification, { time, inFull }: NonNullable<Mode["wait"]>): Promise<void> {
  const test = currentTest();
  const deadline = now() + time;
  const errorNow = () => {
    try {
      return void check(verification);
    } catch (error) {
      if (!isAssertionFailure(error)) throw error;
      return error;
    }
  };
  // A failure lists every call, which is too much work to do at each look.
  const isDecided = () => {
    try {
      const { counted } = count(verification);
      return counted.length > verification.mode.max || (!inFull && counted.length >= verification.mode.min);
    } catch (error) {
      if (!isAssertionFailure(error)) throw error;
      return false;
    }
  };
  const stopExplaining = test?.onTimeout(errorNow);
  const signal = test?.signal;
  try {
    while (!isDecided() && now() < deadline && !signal?.aborted) await sleep(Math.min(INTERVAL, deadline - now()));
    conclude(verification);
  } finally {
    stopExplaining?.();
  }
}

function count({ state, pattern, mode, sequence }: Verification): { seen: Call[]; counted: Call[] } {
  const calls = sequence.calls().filter((call) => !call.incidental || pattern.hasSameMember(call));
  const seen = calls.filter((call) => call.mock === state.mock);
  let matching = seen.filter((call) => pattern.matches(call));
  if (matching.length < mode.min && pattern.wantsNull) matching = seen.filter((call) => pattern.matches(call, true));
  return { seen, counted: sequence.choose(matching, calls, mode) };
}

function check(verification: Verification): { seen: Call[]; counted: Call[] } {
  const { pattern, mode, sequence } = verification;
  const { seen, counted } = count(verification);
  if (counted.length < mode.min || counted.length > mode.max) {
    const waited = mode.wait ? ` within ${mode.wait.time} ms` : "";
    const sentence = wrongCountMessage(pattern, mode, counted.length, sequence.context(), waited);
    throw failure(sentence, sequence.states, { marked: counted, pattern });
  }
  const others = mode.alone ? seen.filter((call) => call !== counted[0]) : [];
  requireNoCalls(`Wanted only ${pattern}`, others, sequence.states);
  return { seen, counted };
}

function conclude(verification: Verification): void {
  const { pattern, mode, sequence } = verification;
  try {
    const found = check(verification);
    for (const call of found.counted) {
      call.verified = true;
      pattern.capture(call);
    }
    sequence.advance(found.counted);
    warnOfSlips({ ...verification, ...found }, mode.max === 0);
  } catch (error) {
    if (!isAssertionFailure(error)) throw error;
    if (mode.text !== undefined) prefix(error as Error, mode.text);
    const collected = collectors.get(currentTest()?.runningCase as object);
    if (!collected) throw error;
    collected.push(error);
  }
}

function prefix(error: Error, text: string): void {
  const { message, stack } = error;
  error.message = `${text}\n${message}`;
  error.stack = stack?.replace(message, () => error.message);
}
