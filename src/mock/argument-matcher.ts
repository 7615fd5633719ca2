import { callSite } from "../model/call-site.ts";
import { markAsMock } from "./marks.ts";
import { failUnlessDone } from "./unfinished.ts";

export interface ArgumentRule {
  /** How messages show the rule, as in "anyNumber()". */
  describe(): string;
  matches(actual: unknown): boolean;
  /** Why `actual` does not match, where printing both would not show it. */
  explain?(actual: unknown): string | undefined;
  /** Receives the argument of each call whose arguments all matched. */
  capture?(actual: unknown): void;
  /** What Mockito's matcher passes to the call that names a stubbing. It decides which earlier stubbing that uses. */
  readonly standIn?: unknown;
  /** The value that the rule compares with, if that is all it does. */
  readonly value?: { readonly wanted: unknown };
  /** Whether trying the rule on another value could have an effect. */
  hasEffects?(): boolean;
}

const placeholders = new WeakMap<object, { readonly rule: ArgumentRule; readonly markDone: () => void }>();

/**
 * A value that carries `rule` through a call on a mock. It travels as the argument itself, so unlike Mockito's
 * matchers it mixes with plain values and may stand inside an object.
 * @param api The public function that was called.
 */
export function placeholder<T>(api: (...args: never[]) => unknown, rule: ArgumentRule): T {
  const markDone = failUnlessDone(
    callSite(api),
    (at) =>
      `${rule.describe()}${at} was used outside stubbing and verification. ` +
      "It belongs among the arguments of the call in when(m.method(…)) or verify(m).method(…).",
  );
  const value = markAsMock(Object.create(null), rule.describe);
  placeholders.set(value, { rule, markDone });
  return value as T;
}

/** The placeholder of a matcher that takes no arguments. */
export function ofKind<T>(api: () => T, matches: (actual: unknown) => boolean, standIn?: unknown): T {
  return placeholder(api, { describe: () => `${api.name}()`, matches, standIn });
}

export function isPlaceholder(value: unknown): boolean {
  return placeholders.has(value as object);
}

/** The argument that Mockito would have passed for `value`. */
export function standInFor(value: unknown): unknown {
  const found = placeholders.get(value as object);
  return found ? found.rule.standIn : value;
}

/** The rule that `value` carries, which now counts as used. */
export function takeRule(value: unknown): ArgumentRule | undefined {
  const found = placeholders.get(value as object);
  found?.markDone();
  return found?.rule;
}
