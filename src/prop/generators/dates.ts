import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import type { Prng } from "../../util/prng.ts";
import { membersAmong } from "../choices/domain.ts";
import { IntegerDomain } from "../choices/integer-domain.ts";
import { requireOrder } from "../choices/number-kinds.ts";
import { uniformInteger } from "../random/uniform.ts";
import { fromDomain, type Generator } from "./generator.ts";

const DAY = 86_400_000;
const YEAR_2100 = Date.UTC(2100, 0, 1);
/** A leap day, the last instant of a year, and the first second that 32 bits cannot count. */
const EDGE_TIMES = [Date.UTC(2000, 1, 29), Date.UTC(2000, 0, 1) - 1, 2 ** 31 * 1000];
/** Months, counted from 0, and days. Day 0 is the last of the month before. */
const TURNS_OF_THE_YEAR = [
  [0, 1],
  [0, 2],
  [0, 31],
  [1, 28],
  [2, 0],
  [2, 1],
  [11, 30],
  [11, 31],
  [11, 31],
] as const;
const TIMES_OF_DAY = [0, 0, DAY / 2, DAY - 1];

/** Milliseconds since the epoch. */
class TimeDomain extends IntegerDomain {
  override get edges(): readonly number[] {
    return membersAmong(this, [this.simplest, -1, this.min, this.max, ...EDGE_TIMES]);
  }

  override typical(prng: Prng): number {
    const roll = prng.chance();
    const recent = roll < 0.6 && this.min < 0 && this.max > YEAR_2100;
    const time = recent ? uniformInteger(prng, 0, YEAR_2100) : this.uniform(prng);
    return prng.below(5) === 0 ? this.nearest(time - (time % DAY)) : time;
  }

  /** A day at the turn of a month or a year, often in a leap year or at the turn of a century. */
  notable(prng: Prng): number {
    const random = this.typical(prng);
    const date = new Date(random);
    const year = date.getUTCFullYear();
    const [month, day] = prng.below(3) > 0 ? prng.oneOf(TURNS_OF_THE_YEAR) : [prng.below(12), prng.below(2)];
    date.setUTCFullYear(year - (year % prng.oneOf([1, 1, 4, 4, 4, 100])), month, day);
    const time = prng.bits(1) ? date.getTime() : date.setUTCHours(0, 0, 0, prng.oneOf(TIMES_OF_DAY));
    return time >= this.min && time <= this.max ? time : random;
  }
}

function datesOf(min: number, max: number): Generator<Date> {
  return fromDomain(new TimeDomain({ min, max })).map((time) => new Date(time));
}

/**
 * Valid dates of the years 1 to 9999. Most lie between 1970 and 2100, and they shrink toward 1970. The edge cases
 * include both bounds, the epoch, a leap day and the first second that 32 bits cannot count.
 * @example
 * check(dates, (date) => assertEquals(date, new Date(date.toISOString())));
 */
export const dates: Generator<Date> = datesOf(Date.parse("0001-01-01T00:00Z"), Date.UTC(10_000, 0, 1) - 1);

/** The dates in a range, with both bounds. The bounds are among the edge cases. */
export function datesBetween(from: Date, to: Date): Generator<Date> {
  const [min = 0, max = 0] = [from, to].map((date) => {
    if (typeof date?.getTime === "function" && !Number.isNaN(date.getTime())) return date.getTime();
    throw new UsageError(`The bounds of datesBetween() must be valid dates, but one was ${pretty(date)}.`);
  });
  requireOrder("datesBetween()", from, to);
  return datesOf(min, max);
}
