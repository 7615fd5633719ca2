import { measure } from "./measure.mjs";
import * as reports from "./reports.mjs";

measure("held back", (g) => ({
  "a full last page": [g.lists(g.ints), (rows) => rows.length === 0 || reports.pages(rows).at(-1).length > 0],
  "the digits of a power of ten": [g.between(2, 2e9), (n) => reports.columnWidth(n) === String(n).length],
  "a tie": [g.lists(g.between(0, 1e9)), (scores) => Object.keys(reports.ranked(scores)).length === scores.length],
  "readings that are all equal": [g.lists(g.ints), (readings) => !reports.normalized(readings).some(Number.isNaN)],
  "names that differ in case": [
    g.lists(g.strings),
    (names) => reports.distinctNames(names).length === new Set(names).size,
  ],
  "an astral initial": [g.unicodeStrings, (name) => reports.initial(name).isWellFormed()],
  "the year of a week": [
    g.datesBetween(new Date("2010-06-01"), new Date("2040-06-01")),
    (date) => reports.weekLabel(date).year === reports.weekLabel(date).thursday.getUTCFullYear(),
  ],
  "a blank title": [g.strings, (title) => reports.heading(title).length > 0],
}));
