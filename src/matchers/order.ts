import { elementsOf, rereadable, wrongKindFailure } from "../assert/kinds.ts";
import { warn } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import { peek, UsageError } from "../model/errors.ts";
import { Matcher } from "./matcher.ts";
import { relationResult, SMALL_SIZE, stateResult, was, withSubject } from "./results.ts";

/** An object that orders itself, as Java's `Comparable` does. */
export interface Comparable<T = never> {
  compareTo(other: T): number;
}

/** The kinds of value that have an order. */
export type Ordered = number | bigint | string | Date | Comparable;

/** Makes a matcher that compares with a bound. It compares numbers with bigints, but no other two kinds. */
export type BoundMatcherFactory = <T extends Ordered>(
  bound: T,
) => Matcher<T extends number | bigint ? number | bigint : T extends string ? string : T>;

function kindOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "a number";
  if (typeof value === "string") return "a string";
  if (typeof peek(value, "compareTo") === "function") return "an object with compareTo";
  return Object.prototype.toString.call(value) === "[object Date]" ? "a Date" : undefined;
}

const KINDS = "a number, a string, a Date or an object with compareTo";

/**
 * Returns a negative number, zero or a positive number. It returns `NaN` for values that have no order, such as `NaN`.
 */
export function compare(value: unknown, other: unknown): number {
  const kind = kindOf(other);
  if (kind === undefined) throw wrongKindFailure(other, `was not ${KINDS}`);
  if (kindOf(value) !== kind)
    throw wrongKindFailure(value, `was not ${kind}, so it cannot be compared with ${pretty(other)}`);
  if (typeof peek(value, "compareTo") === "function") return (value as Comparable<unknown>).compareTo(other);
  const [a, b] = [value, other] as [number, number];
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
}

export function requireBound(bound: unknown): void {
  if (kindOf(bound) === undefined) throw new UsageError(`A bound must be ${KINDS}, but got ${pretty(bound)}.`);
}

function comparison(words: string, holds: (order: number) => boolean): BoundMatcherFactory {
  const phrases = was(words);
  return (bound) => {
    requireBound(bound);
    if (Number.isNaN(bound instanceof Date ? bound.getTime() : bound))
      warn(`No value is ${words} ${pretty(bound)}. Check how the bound was computed.`);
    return new Matcher<unknown>((actual) => relationResult(holds(compare(actual, bound)), phrases, bound));
  };
}

export const greaterThan: BoundMatcherFactory = comparison("greater than", (order) => order > 0);
export const greaterThanOrEqualTo: BoundMatcherFactory = comparison("greater than or equal to", (order) => order >= 0);
export const lessThan: BoundMatcherFactory = comparison("less than", (order) => order < 0);
export const lessThanOrEqualTo: BoundMatcherFactory = comparison("less than or equal to", (order) => order <= 0);

/** The type of `be.sorted`. */
export type SortedMatcher = Matcher<Iterable<Ordered>> & {
  /** Matches an iterable in the order of `compare`, which gives a number as for `Array.prototype.sort`. */
  using<T>(compare: (a: T, b: T) => number): Matcher<Iterable<T>>;
};

function sortedBy<T>(order: (a: T, b: T) => number): Matcher<Iterable<T>> {
  if (typeof order !== "function")
    throw new UsageError(`be.sorted.using(…) needs a function, but got ${pretty(order)}.`);
  const isInOrder = (a: T, b: T): boolean => {
    const sign = order(a, b);
    if (typeof sign === "number") return sign <= 0;
    throw new UsageError(`An ordering must give a number, as (a, b) => a - b does, but this one gave ${pretty(sign)}.`);
  };
  return new Matcher((actual) => {
    const elements = elementsOf(actual);
    const at = elements.findIndex((element, index) => index > 0 && !isInOrder(elements[index - 1] as T, element));
    const where = (): string => `At index ${at}, ${pretty(elements[at])} came after ${pretty(elements[at - 1])}.`;
    const result = stateResult(at < 0, was("sorted"), at >= 0 && elements.length > SMALL_SIZE ? where : undefined);
    return withSubject(rereadable(actual), result);
  });
}

export const sorted: SortedMatcher = Object.assign(
  sortedBy<Ordered>((a, b) => -compare(b, a)),
  { using: sortedBy },
);

/** Makes a matcher for a range. It takes the kinds of bound that `be.greaterThan` does. */
export type RangeMatcherFactory = <T extends Ordered>(
  from: T,
  to: T,
) => Matcher<T extends number | bigint ? number | bigint : T extends string ? string : T>;

/**
 * Matches a value from `from` to `to`, both included.
 * @example
 * expect(7).should(beInRange(0, 120));
 * expect("c").shouldNot(be.inRange("a", "b"));
 */
export const beInRange: RangeMatcherFactory = (from, to) => {
  for (const bound of [from, to]) requireBound(bound);
  if (kindOf(from) !== kindOf(to) || !(compare(from, to) <= 0))
    throw new UsageError(
      `A range needs its lower bound first, and both of one kind, but got ${pretty(from)} and ${pretty(to)}.`,
    );
  return new Matcher<unknown>((actual) =>
    relationResult(
      compare(actual, from) >= 0 && compare(actual, to) <= 0,
      was(`in the range from ${pretty(from)} to`),
      to,
    ),
  );
};
