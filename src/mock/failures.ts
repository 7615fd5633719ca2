import { atSite } from "../model/call-site.ts";
import { TestFailedError } from "../model/errors.ts";
import { type Call, type CallPattern, describeCall } from "./calls.ts";
import { decisiveChange } from "./changed-arguments.ts";
import type { MockState } from "./mock-state.ts";
import type { VerificationMode } from "./modes.ts";

const MAX_LISTED = 20;

/** The calls on some mocks, in the order in which they were made. */
export function callsOn(states: readonly MockState[]): Call[] {
  return states.flatMap((state) => state.calls).sort((a, b) => a.sequence - b.sequence);
}

export interface Listing {
  /** The calls that the sentence is about. They are marked with ">". */
  readonly marked?: readonly Call[];
  /** What was wanted, for saying why similar calls do not match. */
  readonly pattern?: CallPattern;
}

/** A failure that goes on to list the calls that did happen. */
export function failure(sentence: string, states: readonly MockState[], listing: Listing = {}): TestFailedError {
  const { pattern } = listing;
  const marked = new Set(listing.marked);
  const names = states.map((state) => state.name).join(" and ");
  const calls = callsOn(states).filter((call) => !call.incidental || pattern?.hasSameMember(call));
  if (calls.length === 0) return new TestFailedError(`${sentence}\nThere were no calls on ${names}.`);

  // A long list keeps the marked calls first, and then the other calls of the wanted member.
  const rank = (call: Call) => (marked.has(call) ? 0 : pattern?.hasSameMember(call) ? 1 : 2);
  const kept = calls.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_LISTED);
  const lines = kept
    .sort((a, b) => a.sequence - b.sequence)
    .flatMap((call) => {
      const reason = pattern && reasonFor(pattern, call, marked.has(call));
      const line = `${marked.has(call) ? ">" : " "} ${describeCall(call)}${atSite(call.site)}`;
      return reason ? [line, `    ${reason}`] : [line];
    });
  if (calls.length > kept.length) lines.push(`  … and ${calls.length - kept.length} more`);
  return new TestFailedError([sentence, `The calls on ${names} were:`, ...lines].join("\n"));
}

function reasonFor(pattern: CallPattern, call: Call, isCounted: boolean): string | undefined {
  return decisiveChange(pattern, call, isCounted) ?? pattern.explain(call);
}

export function requireNoCalls(wanted: string, calls: readonly Call[], states: readonly MockState[]): void {
  const marked = calls.filter((call) => !call.incidental);
  const [first] = marked;
  if (!first) return;
  const more = marked.length > 1 ? ` and ${marked.length - 1} more` : "";
  throw failure(`${wanted}, but found ${describeCall(first)}${more}.`, states, { marked });
}

/** "Wanted store.find(1) 2 times, but it was called 1 time". `context` and `waited` follow the count. */
export function wrongCountMessage(
  pattern: CallPattern,
  { min, max }: VerificationMode,
  count: number,
  context = "",
  waited = "",
): string {
  const verb = { call: "called", get: "read", set: "assigned" }[pattern.access.kind];
  const bound = min === max ? "" : count < min ? "at least " : "at most ";
  const wanted =
    max === 0 ? `Never wanted ${pattern}` : `Wanted ${pattern} ${bound}${inTimes(count < min ? min : max)}`;
  const found = count === 0 ? `never ${verb}` : `${verb} ${inTimes(count)}`;
  return `${wanted}${context}${waited}, but it was ${found}${context && " after that"}.`;
}

function inTimes(count: number): string {
  return count === 1 ? "1 time" : `${count} times`;
}
