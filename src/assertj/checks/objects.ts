import { checkNull } from "../../assert/checks.ts";
import { wrongKindFailure } from "../../assert/kinds.ts";
import { warnIfNeverEqual, warnIfNotValue } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { be } from "../../matchers/be.ts";
import { isMatcher, matchNow } from "../../matchers/matcher.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { atLeastOne, type Several, several } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import { alignedWith, equalTo } from "../core/comparing.ts";
import { attempt, type Consumer, failureListing, gathered, requireConsumers, untilPassed } from "../core/consumers.ts";
import { isNull } from "../java/properties.ts";
import { format, stringOf } from "../java/text.ts";
import {
  type ConditionLike,
  conditionOf,
  isCondition,
  type Predicate,
  predicateOf,
  strictly,
} from "../values/condition.ts";

/** The checks of equality and of conditions, which every value has. */
export class ObjectChecks<T> extends Checks<T> {
  /** Compares by structure, or by the class's `equals` method. `null` equals `undefined`. */
  isEqualTo(expected: unknown): this;
  isEqualTo(...args: unknown[]): this {
    return this.should(equalTo(this.state, this.#operand(args)));
  }

  /** The opposite of `isEqualTo`. */
  isNotEqualTo(other: unknown): this;
  isNotEqualTo(...args: unknown[]): this {
    this.shouldNot(equalTo(this.state, this.#operand(args)));
    warnIfNeverEqual(this.value, args[0]);
    return this;
  }

  /** The value is `null` or `undefined`. */
  isNull(): this {
    checkNull(this.value);
    return this;
  }

  /** The value is neither `null` nor `undefined`. */
  isNotNull(): this {
    warnIfNotValue(this.value);
    return this.ensureNotNull();
  }

  /** The value is that very object. */
  isSameAs(expected: unknown): this {
    return this.should(be.theSameInstanceAs(isNull(expected) ? alignedWith(this.value, expected) : expected));
  }

  /** The value is not that very object. */
  isNotSameAs(other: unknown): this {
    this.shouldNot(be.theSameInstanceAs(isNull(other) ? alignedWith(this.value, other) : other));
    warnIfNeverEqual(this.value, other, true);
    return this;
  }

  /** The value equals one of the values, or an element of the one collection. */
  isIn(...values: Several<unknown>): this {
    const all = several(values);
    return this.ensure(this.#isAmong(all), "was not in", all);
  }

  /** The value equals none of the values, or no element of the one collection. */
  isNotIn(...values: Several<unknown>): this {
    const all = several(values);
    this.ensure(!this.#isAmong(all), "was in", all);
    warnIfNeverEqual(this.value, all[0]);
    return this;
  }

  /** The value meets a condition, or a matcher matches it. */
  is(condition: ConditionLike<NonNullable<T>>): this {
    return this.#meets(condition, true, "was not");
  }

  /** The value does not meet a condition. */
  isNot(condition: ConditionLike<NonNullable<T>>): this {
    return this.#meets(condition, false, "was");
  }

  /** The same as `is`. */
  has(condition: ConditionLike<NonNullable<T>>): this {
    return this.#meets(condition, true, "did not have");
  }

  /** The same as `isNot`. */
  doesNotHave(condition: ConditionLike<NonNullable<T>>): this {
    return this.#meets(condition, false, "had");
  }

  /** The predicate returns true for the value. */
  matches(predicate: Predicate<NonNullable<T>>, description = "the predicate"): this {
    return this.ensure(this.#test(predicate), `did not match ${description}`);
  }

  /** The predicate returns false for the value. */
  doesNotMatch(predicate: Predicate<NonNullable<T>>, description = "the predicate"): this {
    return this.ensure(!this.#test(predicate), `matched ${description}`);
  }

  /** Every block of assertions passes for the value. It also takes one condition. */
  satisfies(...requirements: Consumer<NonNullable<T>>[] | [ConditionLike<NonNullable<T>>]): this {
    if (requirements.length === 1 && isCondition(requirements[0]))
      return this.#meets(requirements[0], true, "did not satisfy");
    requireConsumers(atLeastOne<unknown>(requirements));
    const outcomes = (requirements as Consumer<T>[]).map((block) => attempt(block, this.value));
    return this.once(gathered(outcomes), (settled) => {
      const failures = settled.filter(Boolean);
      if (failures.length === 1) throw failures[0];
      if (failures.length > 1)
        throw failureListing(`${pretty(this.value)} did not satisfy every block`, settled, "Block");
    });
  }

  /** At least one block of assertions passes for the value. */
  satisfiesAnyOf(...requirements: Consumer<NonNullable<T>>[]): this {
    requireConsumers(atLeastOne(requirements));
    const outcomes = untilPassed(requirements as Consumer<T>[], (block) => attempt(block, this.value));
    return this.once(outcomes, (settled) => {
      if (settled.every(Boolean)) throw failureListing(`${pretty(this.value)} satisfied no block`, settled, "Block");
    });
  }

  /** The value's `toString` gives this text. Collections print as in Java: "[1, 2]" and "{a=1}". */
  hasToString(expected: string, ...args: unknown[]): this {
    return this.ensureNotNull().ensurePart("the text", stringOf(this.value), format(expected, args));
  }

  /** The value's `toString` gives another text. */
  doesNotHaveToString(other: string, ...args: unknown[]): this {
    const text = format(other, args);
    warnIfNotValue(this.value);
    return this.ensureNotNull().ensure(stringOf(this.value) !== text, "had the text", text);
  }

  /** The two `hashCode` methods agree. Values without that method must be equal. */
  hasSameHashCodeAs(other: unknown): this {
    return this.ensure(this.#hashesAlike(other), "did not have the hash code of", other);
  }

  /** The opposite of `hasSameHashCodeAs`. */
  doesNotHaveSameHashCodeAs(other: unknown): this {
    return this.ensure(!this.#hashesAlike(other), "had the hash code of", other);
  }

  #operand(args: readonly unknown[]): unknown {
    if (args.length === 1) return args[0];
    // Only numbers and strings take more, and they have their own method.
    if (args.length > 1) this.ensureNotNull();
    throw new UsageError(`This assertion takes one value, but got ${args.length}.`);
  }

  #test(predicate: Predicate<NonNullable<T>>): boolean {
    // A string would have taken the pattern itself.
    if (typeof predicate === "string" || predicate instanceof RegExp)
      throw wrongKindFailure(this.value, "was not a string");
    return strictly(predicate)(this.value as NonNullable<T>);
  }

  #isAmong(values: readonly unknown[]): boolean {
    return values.some((value) => matchNow(equalTo(this.state, value), this.value).matches);
  }

  #meets(condition: ConditionLike<never>, wanted: boolean, words: string): this {
    if (!wanted) warnIfNotValue(this.value);
    if (isMatcher(condition)) return wanted ? this.should(condition) : this.shouldNot(condition);
    return this.ensure(predicateOf(condition)(this.value as never) === wanted, `${words} ${conditionOf(condition)}`);
  }

  #hashesAlike(other: unknown): boolean {
    this.ensureNotNull();
    if (isNull(other)) throw new UsageError(`Cannot compare a hash code with that of ${other}.`);
    const [ours, theirs] = [this.value, other].map((each) => {
      const hashCode = peek(each, "hashCode");
      return typeof hashCode === "function" ? hashCode.call(each) : each;
    });
    return matchNow(be(theirs), ours).matches;
  }
}
