import { pretty } from "../equality/pretty.ts";
import { isMatcher, type Matcher } from "../matchers/matcher.ts";
import { greaterThan, greaterThanOrEqualTo, lessThan, lessThanOrEqualTo, type Ordered } from "../matchers/order.ts";
import { type ArgumentRule, isPlaceholder, placeholder } from "./argument-matcher.ts";
import { ruleFor, standInOf } from "./argument-rules.ts";
import type { AnyFunction } from "./members.ts";
import { ofPattern } from "./text-rules.ts";
import { refuseUncalled } from "./uncalled.ts";
import { misuse } from "./unfinished.ts";

/** Lets a literal bound stand for any argument of its kind. */
type Widened<T> = T extends number ? number : T extends bigint ? bigint : T extends string ? string : T;

function compared<T>(api: AnyFunction, bound: unknown, matcher: Matcher<never>): T {
  return placeholder(api, {
    describe: () => `${api.name}(${pretty(bound)})`,
    matches: (actual) => matcher.test(actual as never),
    standIn: standInOf(bound),
  });
}

/**
 * Matches a number, string, date or object with `compareTo` that is greater than `bound`.
 * @example
 * const till = mock<{ charge(cents: number): void }>("till");
 * till.charge(250);
 * verify(till).charge(and(gt(0), lt(1000)));
 */
export function gt<T extends Ordered>(bound: T): Widened<T> {
  return compared(gt, bound, greaterThan(bound));
}

/** Matches a value that is greater than or equal to `bound`. */
export function geq<T extends Ordered>(bound: T): Widened<T> {
  return compared(geq, bound, greaterThanOrEqualTo(bound));
}

/** Matches a value that is less than `bound`. */
export function lt<T extends Ordered>(bound: T): Widened<T> {
  return compared(lt, bound, lessThan(bound));
}

/** Matches a value that is less than or equal to `bound`. */
export function leq<T extends Ordered>(bound: T): Widened<T> {
  return compared(leq, bound, lessThanOrEqualTo(bound));
}

/** Matches a value that is neither less nor greater than `value`, even if the two are not equal. */
export function cmpEq<T extends Ordered>(value: T): Widened<T> {
  return compared(cmpEq, value, greaterThanOrEqualTo(value).and(lessThanOrEqualTo(value)));
}

/** Matches a string in which the pattern is found. */
export function find(pattern: string | RegExp): string {
  return ofPattern(find, pattern, false);
}

/** Matches an array with equal elements, as passing the array itself does. */
export function aryEq<T extends ArrayLike<unknown> | null>(elements: T): T {
  if (elements !== null && !Array.isArray(elements) && !ArrayBuffer.isView(elements))
    throw misuse(`aryEq(…) takes an array, but got ${pretty(elements)}.`);
  return placeholder(aryEq, ruleFor(elements));
}

function combined<T>(
  api: AnyFunction,
  given: unknown[],
  decide: (rules: ArgumentRule[], actual: unknown) => boolean,
): T {
  // Each matcher counts as used, even if another operand is wrong.
  const rules = given.filter((each) => isPlaceholder(each) || isMatcher(each)).map(ruleFor);
  for (const operand of given) {
    refuseUncalled(operand);
    if (!isPlaceholder(operand) && !isMatcher(operand))
      throw misuse(`${api.name}(…) takes matchers, but got ${pretty(operand)}. For a value, write eq(value).`);
  }
  return placeholder(api, {
    describe: () => `${api.name}(${rules.map((rule) => rule.describe()).join(", ")})`,
    matches: (actual) => decide(rules, actual),
    hasEffects: () => rules.some((rule) => rule.hasEffects?.()),
    standIn: rules[0]?.standIn === "" ? undefined : rules[0]?.standIn,
  });
}

/** Matches an argument that both matchers match. */
export function and<T>(first: T, second: T): T {
  return combined(and, [first, second], (rules, actual) => rules.every((rule) => rule.matches(actual)));
}

/** Matches an argument that either matcher matches. */
export function or<T>(first: T, second: T): T {
  return combined(or, [first, second], (rules, actual) => rules.some((rule) => rule.matches(actual)));
}

/** Matches an argument that the matcher does not match. */
export function not<T>(matcher: T): T {
  return combined(not, [matcher], (rules, actual) => !rules[0]?.matches(actual));
}
