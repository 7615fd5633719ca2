import { checkBoolean } from "../../assert/checks.ts";
import { warn } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { Checks } from "../core/checks.ts";
import {
  distance,
  isNumeric,
  millisecondsIn,
  type Numeric,
  type Offset,
  offsetOf,
  type Unit,
} from "../values/offset.ts";
import { OrderChecks } from "./order.ts";

/** The checks of a boolean. */
export class BooleanChecks extends Checks<unknown> {
  /** The value is `true`, and not merely truthy. */
  isTrue(): this {
    checkBoolean(this.value, true);
    return this;
  }

  /** The value is `false`, and not merely falsy. */
  isFalse(): this {
    checkBoolean(this.value, false);
    return this;
  }
}

/** The checks of a number or a bigint. -0 counts as 0. */
export class NumberChecks extends Checks<Numeric> {
  /** The value differs from `expected` by no more than the offset. */
  isEqualTo(expected: Numeric, offset: Offset): this {
    return this.isCloseTo(expected, offset);
  }

  /** The value differs from `expected` by no more than the offset, the percentage or the plain number. */
  isCloseTo(expected: Numeric, offset: Offset | Numeric): this {
    return this.#closeness(expected, offsetOf(offset), true);
  }

  /** The opposite of `isCloseTo`. */
  isNotCloseTo(other: Numeric, offset: Offset | Numeric): this {
    return this.#closeness(other, offsetOf(offset), false);
  }

  /** The value is 0. */
  isZero(): this {
    return this.ensure(Number(this.value) === 0, "did not equal", 0);
  }

  /** The value is not 0. */
  isNotZero(): this {
    return this.ensure(Number(this.value) !== 0, "was zero");
  }

  /** The value is 1. */
  isOne(): this {
    return this.ensure(Number(this.value) === 1, "did not equal", 1);
  }

  /** The value is more than 0. */
  isPositive(): this {
    new OrderChecks(this.state).isGreaterThan(0);
    return this;
  }

  /** The value is less than 0. */
  isNegative(): this {
    new OrderChecks(this.state).isLessThan(0);
    return this;
  }

  /** The value is 0 or less. */
  isNotPositive(): this {
    new OrderChecks(this.state).isLessThanOrEqualTo(0);
    return this;
  }

  /** The value is 0 or more. */
  isNotNegative(): this {
    new OrderChecks(this.state).isGreaterThanOrEqualTo(0);
    return this;
  }

  /** The value is a whole number that 2 divides. */
  isEven(): this {
    return this.ensure(this.#parity() === 0, "was not even");
  }

  /** The value is a whole number that 2 does not divide. */
  isOdd(): this {
    return this.ensure(this.#parity() === 1, "was not odd");
  }

  /** The value is NaN. */
  isNaN(): this {
    return this.ensure(Number.isNaN(this.value), "was not", Number.NaN);
  }

  /** The value is not NaN. */
  isNotNaN(): this {
    return this.ensure(!Number.isNaN(this.value), "was not a number");
  }

  /** The value is neither infinite nor NaN. */
  isFinite(): this {
    return this.ensure(typeof this.value === "bigint" || Number.isFinite(this.value), "was not finite");
  }

  /** The value is infinite or NaN. */
  isNotFinite(): this {
    return this.ensure(typeof this.value === "number" && !Number.isFinite(this.value), "was finite");
  }

  /** The value is `Infinity` or `-Infinity`. */
  isInfinite(): this {
    return this.ensure(this.value === Infinity || this.value === -Infinity, "was not infinite");
  }

  /** The value is finite or NaN. */
  isNotInfinite(): this {
    return this.ensure(this.value !== Infinity && this.value !== -Infinity, "was infinite");
  }

  /** The duration, in milliseconds, has this many nanoseconds. */
  hasNanos(expected: Numeric): this {
    return this.ensurePart("nanoseconds", Math.round(Number(this.value) * 1e6), Number(expected));
  }

  /** The duration has this many whole milliseconds. */
  hasMillis(expected: Numeric): this {
    return this.#lasts("milliseconds", "ms", expected);
  }

  /** The duration, in milliseconds, has this many whole seconds. */
  hasSeconds(expected: Numeric): this {
    // Unlike the other units, Java's seconds round down below zero too.
    return this.ensurePart("seconds", Math.floor(Number(this.value) / 1000), Number(expected));
  }

  /** The duration, in milliseconds, has this many whole minutes. */
  hasMinutes(expected: Numeric): this {
    return this.#lasts("minutes", "m", expected);
  }

  /** The duration, in milliseconds, has this many whole hours. */
  hasHours(expected: Numeric): this {
    return this.#lasts("hours", "h", expected);
  }

  /** The duration, in milliseconds, has this many whole days. */
  hasDays(expected: Numeric): this {
    return this.#lasts("days", "d", expected);
  }

  #parity(): number {
    return Math.abs(typeof this.value === "bigint" ? Number(this.value % 2n) : this.value % 2);
  }

  #lasts(noun: string, unit: Unit, expected: Numeric): this {
    return this.ensurePart(noun, Math.trunc(Number(this.value) / millisecondsIn(unit)), Number(expected));
  }

  #closeness(other: Numeric, offset: Offset, wanted: boolean): this {
    if (!isNumeric(other)) throw new UsageError(`Expected a number to compare with, but got ${pretty(other)}.`);
    const holds = offset.allows(this.value, other) === wanted;
    if (holds && !wanted && Number.isNaN(this.value))
      warn("NaN is close to no number, so this check cannot fail. If NaN is meant, use isNaN().");
    if (holds) return this;
    const details = `They differ by ${distance(this.value, other)}, and ${offset} counts as close.`;
    const relation = wanted ? "close to" : "not close to";
    return this.fail(`was ${wanted ? "not " : ""}close to ${pretty(other)}`, details, { expected: other, relation });
  }
}
