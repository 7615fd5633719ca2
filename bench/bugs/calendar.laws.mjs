import { clock, duration, isLeap, nextMonth, ordinal, overlap, slotOf } from "./calendar.mjs";
import { measure } from "./measure.mjs";

const dates = (g) => g.datesBetween(new Date("2001-01-01"), new Date("2060-06-15"));
const meetings = (g) => g.records({ start: g.between(0, 1e6), length: g.between(5, 480) });

measure("tuned", (g) => ({
  "the end of a month": [dates(g), (date) => nextMonth(date).getUTCMonth() === (date.getUTCMonth() + 1) % 12],
  "a fourth century": [g.between(1583, 9999), (y) => isLeap(y) === (new Date(Date.UTC(y, 1, 29)).getUTCMonth() === 1)],
  "exactly one day": [g.between(0, 1e8), (seconds) => !/^24h/.test(duration(seconds))],
  "day 366": [dates(g), (date) => Number.isInteger(slotOf(date))],
  "intervals that touch": [
    meetings(g),
    meetings(g),
    (a, b) => overlap(a, b) === Math.max(a.start, b.start) < Math.min(a.start + a.length, b.start + b.length),
  ],
  "sixty seconds": [g.doublesBetween(0, 7000), (seconds) => !/:60/.test(clock(seconds))],
  "the 111th": [g.between(1, 1e4), (n) => !/1\d(st|nd|rd)/.test(ordinal(n))],
}));
