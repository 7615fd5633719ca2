import { warn } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import { Matcher } from "../matchers/matcher.ts";
import * as order from "../matchers/order.ts";
import { relationResult, was } from "../matchers/results.ts";
import { UsageError } from "../model/errors.ts";
import { accepting, described, type Missing } from "./adapter.ts";
import type { BaseMatcher } from "./base-matcher.ts";

type Bound = order.Ordered | boolean;

/** Makes a matcher that compares with a bound: a number, a bigint, a string, a boolean, a Date or an object with `compareTo`. */
export type OrderingFactory = <T extends Bound>(
  bound: T,
) => BaseMatcher<
  (T extends number | bigint ? number | bigint : T extends string ? string : T extends boolean ? boolean : T) | Missing
>;

function ordering(words: string, holds: (sign: number) => boolean): OrderingFactory {
  return (bound) => {
    if (typeof bound !== "boolean") order.requireBound(bound);
    const match = (actual: unknown) => {
      const matches = holds(compareAsJava(actual, bound));
      if (Number.isNaN(actual) ? matches && !Number.isNaN(bound) : Number.isNaN(bound))
        warn(
          "Hamcrest ranks NaN above every number, so a comparison with it proves nothing. To expect NaN, use notANumber().",
        );
      return relationResult(matches, was(words), bound);
    };
    return described(() => `a value ${words} ${pretty(bound)}`, new Matcher(match));
  };
}

function compareAsJava(actual: unknown, bound: unknown): number {
  if (typeof actual === "boolean" && typeof bound === "boolean") return Number(actual) - Number(bound);
  const sign = order.compare(actual, bound);
  const hasNaN = Number.isNaN(actual) || Number.isNaN(bound);
  return hasNaN ? Number(Number.isNaN(actual)) - Number(Number.isNaN(bound)) : sign;
}

/**
 * Matches a value above the bound.
 * @example
 * assertThat(3, greaterThan(2));
 * assertThat(new Date("2026-01-01"), lessThan(new Date("2027-01-01")));
 * assertThat(0.1 + 0.2, closeTo(0.3, 1e-9));
 */
export const greaterThan: OrderingFactory = ordering("greater than", (sign) => sign > 0);
/** Matches the bound and the values above it. */
export const greaterThanOrEqualTo: OrderingFactory = ordering("greater than or equal to", (sign) => sign >= 0);
/** Matches a value below the bound. */
export const lessThan: OrderingFactory = ordering("less than", (sign) => sign < 0);
/** Matches the bound and the values below it. */
export const lessThanOrEqualTo: OrderingFactory = ordering("less than or equal to", (sign) => sign <= 0);
/** Matches a value that is neither above nor below the bound. */
export const comparesEqualTo: OrderingFactory = ordering("in order equal to", (sign) => sign === 0);

/** Matches a number that differs from `value` by at most `error`. */
export function closeTo(value: number, error: number): BaseMatcher<number | Missing> {
  if (typeof value !== "number" || typeof error !== "number")
    throw new UsageError(`closeTo(…) needs a number and an error, but got ${pretty(value)} and ${pretty(error)}.`);
  if (!Number.isFinite(error)) warn(`closeTo(…) with an error of ${error} checks nothing. Give a finite one.`);
  return accepting(
    () => `a number within ${error} of ${value}`,
    (actual) => typeof actual === "number" && Math.abs(actual - value) - error <= 0,
  );
}

/** Matches `NaN`. */
export function notANumber(): BaseMatcher<number | Missing> {
  return accepting(() => "NaN", Number.isNaN);
}
