import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { Checks } from "../core/checks.ts";
import { alignedWith, orderOf, warnOfNaN } from "../core/comparing.ts";
import { isNumeric } from "../values/offset.ts";

/** The checks of numbers, strings, dates and objects with `compareTo`. `B` is what the value can be compared with. */
export class OrderChecks<B> extends Checks<unknown> {
  /** The value comes before `other`. */
  isLessThan(other: B): this {
    return this.#compares(other, (order) => order < 0, "was not less than");
  }

  /** The value does not come after `other`. */
  isLessThanOrEqualTo(other: B): this {
    return this.#compares(other, (order) => order <= 0, "was not less than or equal to");
  }

  /** The value comes after `other`. */
  isGreaterThan(other: B): this {
    return this.#compares(other, (order) => order > 0, "was not greater than");
  }

  /** The value does not come before `other`. */
  isGreaterThanOrEqualTo(other: B): this {
    return this.#compares(other, (order) => order >= 0, "was not greater than or equal to");
  }

  /** The value comes neither before nor after `other`. */
  isEqualByComparingTo(other: B): this {
    return this.ensure(orderOf(this.state, this.value, this.#parsed(other)) === 0, "was not equal in order to", other);
  }

  /** The value comes before or after `other`. */
  isNotEqualByComparingTo(other: B): this {
    return this.ensure(orderOf(this.state, this.value, this.#parsed(other)) !== 0, "was equal in order to", other);
  }

  /** The value lies in the range, which includes both ends. */
  isBetween(start: B, end: B): this {
    if (orderOf(this.state, ...this.#aligned(start, end)) > 0) throw emptyRange(start, end);
    const holds = orderOf(this.state, this.value, start) >= 0 && orderOf(this.state, this.value, end) <= 0;
    return this.#inRange(holds, "between", start, end);
  }

  /** The value lies in the range, which includes neither end. */
  isStrictlyBetween(start: B, end: B): this {
    if (orderOf(this.state, ...this.#aligned(start, end)) >= 0) throw emptyRange(start, end);
    const holds = orderOf(this.state, this.value, start) > 0 && orderOf(this.state, this.value, end) < 0;
    return this.#inRange(holds, "strictly between", start, end);
  }

  #aligned(start: B, end: B): [unknown, unknown] {
    return [alignedWith(this.value, start), alignedWith(this.value, end)];
  }

  #inRange(holds: boolean, words: string, start: B, end: B): this {
    if (!holds)
      this.fail(`was not ${words} ${pretty(start)} and ${pretty(end)}`, "", {
        expected: [start, end],
        relation: words,
      });
    warnOfNaN(this.value, end);
    return this;
  }

  /** Java's BigDecimal is compared with a text. */
  #parsed(other: B): unknown {
    return isNumeric(this.value) && typeof other === "string" && other.trim() !== "" ? Number(other) : other;
  }

  #compares(other: B, holds: (order: number) => boolean, words: string): this {
    this.ensure(holds(orderOf(this.state, this.value, other)), words, other);
    warnOfNaN(this.value, other);
    return this;
  }
}

export function emptyRange(start: unknown, end: unknown): UsageError {
  return new UsageError(`Nothing lies between ${pretty(start)} and ${pretty(end)}. Give the lower end first.`);
}
