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

export const sorted: Matcher<Iterable<Ordered>> = new Matcher((actual) => {
  const elements = elementsOf(actual);
  const at = elements.findIndex((element, index) => index > 0 && !(compare(element, elements[index - 1]) >= 0));
  const where = (): string => `At index ${at}, ${pretty(elements[at])} came after ${pretty(elements[at - 1])}.`;
  const result = stateResult(at < 0, was("sorted"), at >= 0 && elements.length > SMALL_SIZE ? where : undefined);
  return withSubject(rereadable(actual), result);
});
