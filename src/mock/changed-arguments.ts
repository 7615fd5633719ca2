import { pretty } from "../equality/pretty.ts";
import type { Call, CallPattern } from "./calls.ts";
import { changedIn, copyOf, snapshotOf } from "./snapshot.ts";

/**
 * Says how an argument has changed since the call, if that is what decides whether the call matches. A mock keeps the
 * objects themselves, as Mockito does, so a verification sees them as they are now.
 */
export function decisiveChange(pattern: CallPattern, call: Call, matchesNow: boolean): string | undefined {
  const { snapshot, args } = call;
  if (!snapshot || !pattern.hasSameMember(call)) return undefined;
  const changed = changedIn(snapshot);
  // A test that names the very object means that object, whatever has become of it.
  const wanted = snapshotOf(pattern.rules.map((rule) => rule.value?.wanted));
  for (const named of wanted?.keys() ?? []) changed.delete(named);
  const index = args.findIndex((arg) => changed.has(arg));
  if (index < 0 || pattern.rules.some((rule) => rule.hasEffects?.())) return undefined;

  const earlier = args.map((arg) => copyOf(arg, changed, snapshot));
  try {
    // A copy lacks the original's identity and hidden state. If a rule depends on those, a copy proves nothing.
    const isFair = pattern.matches({ ...call, args: args.map((arg) => copyOf(arg, changed)) }) === matchesNow;
    if (!isFair || pattern.matches({ ...call, args: earlier }) === matchesNow) return undefined;
  } catch {
    return undefined;
  }
  return `argument ${index + 1} was ${pretty(earlier[index])} when the call was made, and changed afterwards`;
}
