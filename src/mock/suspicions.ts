import { currentTest, type TestContext } from "../model/context.ts";
import { factsOf } from "../model/source-facts.ts";
import { nearest } from "../model/spelling.ts";
import type { Site } from "../model/tree.ts";
import { sourceOf } from "../syntax/parse-function.ts";
import { type Call, type CallPattern, describeCall, formatMember } from "./calls.ts";
import { decisiveChange } from "./changed-arguments.ts";
import { classChain, declaredMembers } from "./members.ts";
import type { MockState } from "./mock-state.ts";
import { kindOfAnswer } from "./settings.ts";

// Warnings for a verification that passed, but probably not for the reason that its author had in mind.

/** A verification that has passed. */
export interface Passed {
  readonly state: MockState;
  readonly pattern: CallPattern;
  /** The calls that it looked at, and those that it counted. */
  readonly seen: readonly Call[];
  readonly counted: readonly Call[];
  readonly site: Site;
}

export function warnOfSlips(passed: Passed, wantsNone: boolean): void {
  const test = currentTest();
  if (!test) return;
  const { state, pattern, counted, site } = passed;
  const slip = changedArgument(passed, wantsNone) ?? (counted.length === 0 ? misspelling(state, pattern) : undefined);
  if (slip) test.warn(slip, site);
  if (!wantsNone) return;
  const vacuous =
    pattern.rules.length === 0 ? leftOutArguments(passed) : (unawaitedArgument(passed) ?? otherNull(passed));
  // The test may yet show, by verifying that other call, that it tells the two apart on purpose.
  if (vacuous) test.runningCase?.onEnd(() => vacuous.call.verified || test.warn(vacuous.message, site));
  warnOfLateCalls(test, [state], (call) => pattern.hasSameMember(call) && isPlainMatch(pattern, call), site);
}

function changedArgument({ pattern, seen, counted }: Passed, wantsNone: boolean): string | undefined {
  for (const call of wantsNone ? seen : counted) {
    const change = decisiveChange(pattern, call, !wantsNone);
    if (change) {
      return (
        `The check of ${pattern} passes only because ${change}. ` +
        "Pass a copy to the mock, or check the argument during the call, in an answer."
      );
    }
  }
  return undefined;
}

function misspelling(state: MockState, { access: { key } }: CallPattern): string | undefined {
  const { type, kindOf } = state.shape;
  const used = new Set([...state.calls, ...state.stubs.map(({ call }) => call)].map((call) => call.key));
  if (typeof key !== "string" || kindOf(key) || used.has(key)) return undefined;
  const namesIn = (keys: Iterable<unknown>) => [...keys].filter((each) => typeof each === "string");
  // A class mentions its fields in its source, and the loader knows its abstract members.
  const isMentioned =
    type &&
    classChain(type).some(
      (each) =>
        factsOf(each)?.member(key, false) ||
        sourceOf(each)
          .split(/[^\w$]/)
          .includes(key),
    );
  if (isMentioned) return undefined;
  const meant =
    (type && nearest(key, namesIn(declaredMembers(type.prototype).keys()))) ??
    namesIn(used).find((name) => isTypo(key, name));
  const member = formatMember(state.name, key);
  return meant && `Nothing shows that ${member} exists, so this check could not fail. Did you mean "${meant}"?`;
}

/**
 * Whether two names differ by a slip of the fingers: in case, by two swapped letters, or by one letter inside. Real
 * methods differ in other ways, as `getName` and `setName` or `user` and `users` do.
 */
function isTypo(written: string, known: string): boolean {
  const [short, long] = [written, known].map((name) => name.toLowerCase()).sort((a, b) => a.length - b.length) as [
    string,
    string,
  ];
  if (short === long) return true;
  const at = [...long].findIndex((letter, index) => letter !== short[index]);
  if (short.length === long.length)
    return short === `${long.slice(0, at)}${long[at + 1]}${long[at]}${long.slice(at + 2)}`;
  if (short !== long.slice(0, at) + long.slice(at + 1)) return false;
  const isInside = at > 0 && at < short.length && long.length > 5 && /[a-rt-z]/.test(long.charAt(at));
  return isInside || long[at] === long[at - 1];
}

interface Vacuous {
  /** The call that the check was probably meant to catch. */
  readonly call: Call;
  readonly message: string;
}

function leftOutArguments({ pattern, seen }: Passed): Vacuous | undefined {
  const call = seen.find((each) => pattern.hasSameMember(each) && !each.verified);
  const advice = "To rule out every call, pass any() for each argument. Otherwise verify that call too.";
  const message = `This rules out only a call without arguments, but there was ${call && describeCall(call)}. ${advice}`;
  return call && { call, message };
}

function unawaitedArgument({ pattern, seen }: Passed): Vacuous | undefined {
  const index = pattern.rules.findIndex(({ value }) => value?.wanted instanceof Promise);
  const isOther = (each: Call) => pattern.hasSameMember(each) && !(each.args[index] instanceof Promise);
  const call = index < 0 ? undefined : seen.find(isOther);
  const message = `Argument ${index + 1} of this check is a promise, but the mock was given none. Put "await" before it.`;
  return call && { call, message };
}

function otherNull({ pattern, seen }: Passed): Vacuous | undefined {
  const call = pattern.wantsNull ? seen.find((each) => !each.verified && isPlainMatch(pattern, each, true)) : undefined;
  const advice = "To rule out both, pass isNull(). To rule out null alone, pass same(null).";
  return call && { call, message: `This rules out null, but there was ${describeCall(call)}. ${advice}` };
}

/** Runs no code of the user's that could have an effect. */
function isPlainMatch(pattern: CallPattern, call: Call, asJava = false): boolean {
  try {
    return !pattern.rules.some((rule) => rule.hasEffects?.()) && pattern.matches(call, asJava);
  } catch {
    return false;
  }
}

/** Warns if work that the test did not wait for makes a call that the test has just ruled out. */
export function warnOfLateCalls(
  test: TestContext,
  states: readonly MockState[],
  isRuledOut: (call: Call) => boolean,
  site: Site,
): void {
  const { runningCase } = test;
  if (!runningCase) return;
  let late: Call | undefined;
  const observer = (call: Call) => {
    if (!late && test.hasReturned && currentTest() === test && !call.incidental && isRuledOut(call)) late = call;
  };
  // A spy may still be calling itself, from the real method that ran to name a stubbing.
  for (const state of states) if (kindOfAnswer(state.settings) !== "real") state.observers.add(observer);
  runningCase.onEnd(() => {
    for (const state of states) state.observers.delete(observer);
    if (!late || late.verified) return;
    const advice = 'Put "await" before the code under test, or wait with verify(m, after(…).never()).';
    test.warn(`This check passed, but ${describeCall(late)} came just after the test had returned. ${advice}`, site);
  });
}
