import { entriesOf } from "../assert/kinds.ts";
import { contain } from "../matchers/contain/contain.ts";
import type { Matcher } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import { accepting, described, lookingFor, type Missing, onlyArgument, toMatcher } from "./adapter.ts";
import type { BaseMatcher } from "./base-matcher.ts";
import { hasSize } from "./collections.ts";

/** A matcher of Maps and of plain objects. */
export type MapMatcher = BaseMatcher<object | Missing>;

/**
 * Matches a map with a key that equals the value, or that the matcher matches.
 * @example
 * const ages = new Map([["Rex", 3]]);
 * assertThat(ages, hasKey("Rex"));
 * assertThat(ages, hasEntry(is("Rex"), lessThan(5)));
 * assertThat({}, anEmptyMap());
 */
export function hasKey(key: unknown): MapMatcher;
export function hasKey(...args: unknown[]): MapMatcher {
  const key = onlyArgument("hasKey", args);
  return described(() => `a map with the key ${toMatcher(key)}`, lookingFor(key, contain.key));
}

/** Matches a map with a value that equals this one, or that the matcher matches. */
export function hasValue(value: unknown): MapMatcher;
export function hasValue(...args: unknown[]): MapMatcher {
  const value = onlyArgument("hasValue", args);
  return described(() => `a map with the value ${toMatcher(value)}`, lookingFor(value, contain.value));
}

/** Matches a map with such an entry. The key and the value are each a value or a matcher. */
export function hasEntry(key: unknown, value: unknown): MapMatcher;
export function hasEntry(...args: unknown[]): MapMatcher {
  if (args.length !== 2) throw new UsageError(`hasEntry(…) takes a key and a value, but got ${args.length} arguments.`);
  const [key, value] = args.map(toMatcher) as [BaseMatcher<unknown>, BaseMatcher<unknown>];
  return accepting(
    () => `a map with the entry ${key} => ${value}`,
    (actual) => entriesOf(actual).some((entry) => key.matches(entry[0]) && value.matches(entry[1])),
  );
}

/** Matches a map with this many entries, or with a count that the matcher matches. */
export function aMapWithSize(size: number | Matcher<number>): MapMatcher {
  return described(() => `a map of size ${toMatcher(size)}`, hasSize(size).compose(entriesOf));
}

/** Matches a map without entries. */
export function anEmptyMap(): MapMatcher {
  return described(() => "an empty map", aMapWithSize(0));
}
