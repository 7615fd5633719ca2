import { ConversionError, quoted, WrongTypeError } from "./errors.ts";

export type DateOrder = "dmy" | "mdy";

type Day = readonly [year: number, month: number, day: number];

const MONTHS = "january february march april may june july august september october november december".split(" ");
const TIME =
  /(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(?:Z|UTC|GMT|([+-])(\d\d)(?::?([0-5]\d))?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)[-. ]+(?<name>[a-z]{3,})[-., ]+(?<year>\d{4})$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,})\.? (?<day>\d\d?),? (?<year>\d{4})$/i;

/** Reads a date, perhaps with a time. One that names no zone is UTC, so that every machine gets the same instant. */
export function parseDate(original: string, order: DateOrder | undefined): Date {
  const text = original.trim().replace(/\s+/g, " ");
  const time = TIME.exec(text);
  const [year, month, day] = dayOf(text.slice(0, time?.index), order, original);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const sinceMidnight = time ? millisecondsOf(time) : 0;
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || sinceMidnight === undefined) {
    const usedOrder = order && YEAR_LAST.test(text) ? ` with dateOrder: "${order}"` : "";
    throw new ConversionError(`${quoted(original)} names a day or time that does not exist${usedOrder}.`);
  }
  return new Date(date.getTime() + sinceMidnight);
}

function dayOf(text: string, order: DateOrder | undefined, original: string): Day {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [Number(iso[1]), Number(iso[3]), Number(iso[4])];
  const numeric = YEAR_LAST.exec(text);
  if (numeric?.[4]?.length === 2)
    throw new ConversionError(`${quoted(original)} has a year of two digits. Write all four, as in 2026-03-04.`);
  if (numeric) return inOrder(Number(numeric[1]), Number(numeric[3]), Number(numeric[4]), order, original);
  const { day, name = "?", year } = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups ?? {};
  const month = MONTHS.findIndex((full) => full.startsWith(name.toLowerCase())) + 1;
  if (month > 0) return [Number(year), month, Number(day)];
  const fix = /^\d{5}([.,]\d+)?$/.test(text)
    ? "If it is a spreadsheet's serial number, format the column as dates and save the file again."
    : "Write it as 2026-03-04 or 2026-03-04T15:30:00Z.";
  throw new WrongTypeError(`${quoted(original)} is not a date. ${fix}`);
}

function inOrder(first: number, second: number, year: number, order: DateOrder | undefined, original: string): Day {
  const [one, two] = [MONTHS[first - 1], MONTHS[second - 1]].map((name) => name?.replace(/^./, (c) => c.toUpperCase()));
  if (!order && one && two && one !== two)
    throw new ConversionError(
      `${quoted(original)} is ambiguous. Set the option dateOrder: "dmy" to read it as ${first} ${two}, ` +
        `or dateOrder: "mdy" to read it as ${one} ${second}.`,
    );
  return (order ?? (first > 12 ? "dmy" : "mdy")) === "dmy" ? [year, second, first] : [year, first, second];
}

function millisecondsOf(time: RegExpExecArray): number | undefined {
  const [, hours, minutes, seconds = 0, fraction = "", half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  if (Number(zoneHours) > 18) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const milliseconds = Number(fraction.padEnd(3, "0").slice(0, 3));
  return ((hour * 60 + Number(minutes) - offset) * 60 + Number(seconds)) * 1000 + milliseconds;
}
