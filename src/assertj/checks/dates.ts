import { pretty } from "../../equality/pretty.ts";
import { Checks } from "../core/checks.ts";
import { orderOf } from "../core/comparing.ts";
import { type DateLike, dateOf } from "../java/dates.ts";
import { millisecondsIn, type Offset, offsetOf, type Unit } from "../values/offset.ts";
import { emptyRange } from "./order.ts";

const FIELDS = {
  year: (date: Date) => date.getFullYear(),
  month: (date: Date) => date.getMonth() + 1,
  day: (date: Date) => date.getDate(),
  hour: (date: Date) => date.getHours(),
  minute: (date: Date) => date.getMinutes(),
  second: (date: Date) => date.getSeconds(),
  millisecond: (date: Date) => date.getMilliseconds(),
};
type Field = keyof typeof FIELDS;

/** The checks of a Date, which stands for Java's `Instant` and `Date`. Fields are in the local time zone. */
export class DateChecks extends Checks<Date> {
  /** The date is earlier than `other`. */
  isBefore(other: DateLike): this {
    return this.ensure(this.#order(other) < 0, "was not before", dateOf(other));
  }

  /** The date is not later than `other`. */
  isBeforeOrEqualTo(other: DateLike): this {
    return this.ensure(this.#order(other) <= 0, "was not before or at", dateOf(other));
  }

  /** The older spelling of `isBeforeOrEqualTo`. */
  isBeforeOrEqualsTo(other: DateLike): this {
    return this.isBeforeOrEqualTo(other);
  }

  /** The date is later than `other`. */
  isAfter(other: DateLike): this {
    return this.ensure(this.#order(other) > 0, "was not after", dateOf(other));
  }

  /** The date is not earlier than `other`. */
  isAfterOrEqualTo(other: DateLike): this {
    return this.ensure(this.#order(other) >= 0, "was not after or at", dateOf(other));
  }

  /** The older spelling of `isAfterOrEqualTo`. */
  isAfterOrEqualsTo(other: DateLike): this {
    return this.isAfterOrEqualTo(other);
  }

  /** The date lies in the period. Both ends count unless you say otherwise, as for Java's `Instant`. */
  isBetween(start: DateLike, end: DateLike, inclusiveStart = true, inclusiveEnd = true): this {
    const holds = this.#liesIn(start, end, inclusiveStart, inclusiveEnd);
    return this.ensure(holds, "was not between", [dateOf(start), dateOf(end)]);
  }

  /** The date lies outside the period, whose end does not count unless you say so, as for Java's `Date`. */
  isNotBetween(start: DateLike, end: DateLike, inclusiveStart = true, inclusiveEnd = false): this {
    const holds = !this.#liesIn(start, end, inclusiveStart, inclusiveEnd);
    return this.ensure(holds, "was between", [dateOf(start), dateOf(end)]);
  }

  /** The date differs from `other` by no more than the offset, or than that many milliseconds. */
  isCloseTo(other: DateLike, offset: Offset | number): this {
    const [expected, allowed] = [dateOf(other), offsetOf(offset)];
    if (allowed.allows(+this.value, +expected)) return this;
    const details = `They differ by ${Math.abs(+this.value - +expected)} ms, and ${allowed} counts as close.`;
    return this.fail(`was not close to ${pretty(expected)}`, details, { expected, relation: "close to" });
  }

  /** The date is before now. */
  isInThePast(): this {
    return this.ensure(+this.value < Date.now(), "was not in the past");
  }

  /** The date is after now. */
  isInTheFuture(): this {
    return this.ensure(+this.value > Date.now(), "was not in the future");
  }

  /** The date is on the same day as now. */
  isToday(): this {
    return this.isInSameDayAs(new Date());
  }

  /** The date lies in an earlier year. */
  isBeforeYear(year: number): this {
    return this.ensure(FIELDS.year(this.value) < year, "was not before the year", year);
  }

  /** The date lies in a later year. */
  isAfterYear(year: number): this {
    return this.ensure(FIELDS.year(this.value) > year, "was not after the year", year);
  }

  /** The date lies in this year. */
  hasYear(year: number): this {
    return this.#has("year", year);
  }

  /** The date lies in this month. January is 1. */
  hasMonth(month: number): this {
    return this.#has("month", month);
  }

  /** The date lies on this day of its month. */
  hasDayOfMonth(day: number): this {
    return this.#has("day", day);
  }

  /** The date lies on this day of its week. Sunday is 1, as in Java's `Calendar`. */
  hasDayOfWeek(day: number): this {
    return this.ensurePart("day of the week", this.value.getDay() + 1, day);
  }

  /** The hour is this one, from 0 to 23. */
  hasHourOfDay(hour: number): this {
    return this.#has("hour", hour);
  }

  /** The minute of the hour is this one. */
  hasMinute(minute: number): this {
    return this.#has("minute", minute);
  }

  /** The second of the minute is this one. */
  hasSecond(second: number): this {
    return this.#has("second", second);
  }

  /** The millisecond of the second is this one. */
  hasMillisecond(millisecond: number): this {
    return this.#has("millisecond", millisecond);
  }

  /** The date is this many milliseconds after 1970 began. */
  hasTime(timestamp: number | bigint): this {
    return this.ensurePart("the time", +this.value, Number(timestamp));
  }

  /** The two dates are the same moment. */
  hasSameTimeAs(other: DateLike): this {
    return this.hasTime(+dateOf(other));
  }

  /** The two dates agree on the year. */
  isInSameYearAs(other: DateLike): this {
    return this.#agreesUpTo("year", other);
  }

  /** The two dates agree on the year and month. */
  isInSameMonthAs(other: DateLike): this {
    return this.#agreesUpTo("month", other);
  }

  /** The two dates agree on the year, month and day. */
  isInSameDayAs(other: DateLike): this {
    return this.#agreesUpTo("day", other);
  }

  /** The two dates agree on the day and hour. */
  isInSameHourAs(other: DateLike): this {
    return this.#agreesUpTo("hour", other);
  }

  /** The two dates agree on the day, hour and minute. */
  isInSameMinuteAs(other: DateLike): this {
    return this.#agreesUpTo("minute", other);
  }

  /** The two dates differ at most in their milliseconds. */
  isInSameSecondAs(other: DateLike): this {
    return this.#agreesUpTo("second", other);
  }

  /** The same as `isInSameDayAs`. */
  isEqualToIgnoringHours(other: DateLike): this {
    return this.isInSameDayAs(other);
  }

  /** The same as `isInSameHourAs`. */
  isEqualToIgnoringMinutes(other: DateLike): this {
    return this.isInSameHourAs(other);
  }

  /** The same as `isInSameMinuteAs`. */
  isEqualToIgnoringSeconds(other: DateLike): this {
    return this.isInSameMinuteAs(other);
  }

  /** The same as `isInSameSecondAs`. */
  isEqualToIgnoringMillis(other: DateLike): this {
    return this.isInSameSecondAs(other);
  }

  /** The two dates are less than an hour apart. */
  isInSameHourWindowAs(other: DateLike): this {
    return this.#isWithinOne("h", other);
  }

  /** The two dates are less than a minute apart. */
  isInSameMinuteWindowAs(other: DateLike): this {
    return this.#isWithinOne("m", other);
  }

  /** The two dates are less than a second apart. */
  isInSameSecondWindowAs(other: DateLike): this {
    return this.#isWithinOne("s", other);
  }

  #order(other: DateLike): number {
    return orderOf(this.state, this.value, dateOf(other));
  }

  #liesIn(start: DateLike, end: DateLike, inclusiveStart: boolean, inclusiveEnd: boolean): boolean {
    const span = orderOf(this.state, dateOf(end), dateOf(start));
    if (span < 0 || (span === 0 && !inclusiveStart && !inclusiveEnd)) throw emptyRange(start, end);
    const [fromStart, fromEnd] = [this.#order(start), this.#order(end)];
    return (fromStart > 0 || (inclusiveStart && fromStart === 0)) && (fromEnd < 0 || (inclusiveEnd && fromEnd === 0));
  }

  #has(field: Field, expected: number): this {
    return this.ensurePart(field, FIELDS[field](this.value), expected);
  }

  #agreesUpTo(last: Field, other: DateLike): this {
    const date = dateOf(other);
    const readers = Object.values(FIELDS).slice(0, Object.keys(FIELDS).indexOf(last) + 1);
    return this.ensure(
      readers.every((read) => read(this.value) === read(date)),
      `was not in the same ${last} as`,
      date,
    );
  }

  #isWithinOne(unit: Unit, other: DateLike): this {
    return this.isCloseTo(other, millisecondsIn(unit) - 1);
  }
}
