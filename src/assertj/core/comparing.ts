// Equality and order as a chain's settings and Java's rules make them.
import { isIterable, isIterator } from "../../assert/kinds.ts";
import { warn } from "../../assert/slips.ts";
import { areEqual } from "../../equality/are-equal.ts";
import { pretty } from "../../equality/pretty.ts";
import { sameSequence } from "../../matchers/contain/rules.ts";
import { equal } from "../../matchers/equal.ts";
import { Matcher } from "../../matchers/matcher.ts";
import { compare } from "../../matchers/order.ts";
import { relationResult } from "../../matchers/results.ts";
import { UsageError } from "../../model/errors.ts";
import { dateOf, isDate } from "../java/dates.ts";
import { isNull } from "../java/properties.ts";
import { listOf } from "./arguments.ts";
import type { ChainState } from "./state.ts";

/** Converts `expected` as Java would: there is one null, an int widens to a long, and a date may be a text. */
export function alignedWith(actual: unknown, expected: unknown): unknown {
  if (isNull(actual) && isNull(expected)) return actual;
  if (typeof actual === "bigint" && Number.isInteger(expected)) return BigInt(expected as number);
  if (typeof actual === "number" && typeof expected === "bigint" && Number.isSafeInteger(Number(expected)))
    return Number(expected);
  return isDate(actual) && typeof expected === "string" ? dateOf(expected) : expected;
}

export const withOneNull = (values: readonly unknown[]): unknown[] => Array.from(values, (value) => value ?? null);

export const isSame = (actual: unknown, expected: unknown): boolean => areEqual(actual ?? null, expected ?? null);

export function equalTo({ actual, equals, elementEquals }: ChainState, given: unknown): Matcher<unknown> {
  const expected = alignedWith(actual, given);
  // As in Java, a comparator need not handle null.
  if (equals && !isNull(actual) && !isNull(expected)) return equal(expected, equals);
  if (!elementEquals || !isIterable(actual) || !isIterable(expected) || isIterator(expected)) return equal(expected);
  const { holds, details } = sameSequence(listOf(actual), listOf(expected), elementEquals);
  return new Matcher(() => relationResult(holds, ["equaled", "did not equal"], expected, holds ? undefined : details));
}

/** Orders two values. As in Java, NaN is greater than any other number. */
export function orderOf({ comparator }: Pick<ChainState, "comparator">, actual: unknown, given: unknown): number {
  if (isNull(given)) throw new UsageError(`Cannot compare ${pretty(actual)} with ${given}.`);
  const other = alignedWith(actual, given);
  if (comparator) return comparator(actual, other);
  if (typeof actual === "boolean" && typeof other === "boolean") return Number(actual) - Number(other);
  const order = compare(actual, other);
  if (!Number.isNaN(order) || typeof actual === "object") return order;
  return Number(Number.isNaN(actual)) - Number(Number.isNaN(other));
}

/** For a check on order that has passed. In JavaScript a NaN mostly comes from a mistake, such as `undefined + 1`. */
export function warnOfNaN(...values: unknown[]): void {
  if (values.some((value) => Number.isNaN(value)))
    warn("This check passed only because Java sorts NaN after every number. If NaN is meant, use isNaN().");
}
