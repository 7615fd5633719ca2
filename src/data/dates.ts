import { MONTHS, monthNamed, weekdaysNamed } from "./calendar-names.ts";
import { ConversionError, quoted, WrongTypeError } from "./errors.ts";

type DateOrder = "dmy" | "mdy";
export type DateSystem = 1900 | 1904;

export interface DateFormat {
  readonly dateOrder?: DateOrder | undefined;
  readonly twoDigitYearsFrom?: number | undefined;
  readonly dateSystem?: DateSystem | undefined;
  readonly asShown?: boolean | undefined;
}

type Day = readonly [year: number, month: number, day: number];

const TIME =
  /(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(?:Z|UTC|GMT|([+-])(\d\d)(?::?([0-5]\d))?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
const DAY_THEN_NAME =
  /^(?<day>\d\d?)(?:er|st|nd|rd|th)?[-./ ]+(?:de )?(?<name>[^-\d.,/ ]{3,})[-.,/ ]+(?:de )?(?<year>\d{4}|\d\d)(?: ?г\.)?$/i;
const NAME_THEN_DAY =
  /^(?<name>[^-\d.,/ ]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?(?:,? (?=\d{4})|, )(?<year>\d{4}|\d\d)$/i;
/** Excel's formats `d-mmm` and `mmm-yy`, which leave out the year or the day. */
const INCOMPLETE = /^(?:\d\d?[-. ]+([^-\d.,/ ]{3,})\.?|([^-\d.,/ ]{3,})[-. ]+(?:\d\d|\d{4}))$/;
const SERIAL = /^\d{5}([.,]\d+)?$/;
const DAY_MS = 86_400_000;

/**
 * Reads a date, perhaps with a time. One that names no zone is UTC, so that every machine gets the same instant. A
 * spreadsheet's time without a date is on 1 January 1970.
 */
export function parseDate(original: string, format: DateFormat): Date {
  const text = original
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=\d ?[ap])\. ?m\.$/i, "m");
  if (format.dateSystem && SERIAL.test(text)) return dateOfSerial(Number(text.replace(",", ".")), format.dateSystem);
  const time = TIME.exec(format.asShown ? ` ${text}` : text);
  const dayText = time ? text.slice(0, Math.max(text.length - time[0].length, 0)) : text;
  const [weekdays, rest] = withoutWeekday(dayText);
  const [year, month, day] = time && rest === "" && format.asShown ? [1970, 1, 1] : dayOf(rest, format, original);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const sinceMidnight = time ? millisecondsOf(time) : 0;
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || sinceMidnight === undefined) {
    const usedOrder = format.dateOrder && YEAR_LAST.test(text) ? ` with dateOrder: "${format.dateOrder}"` : "";
    throw new ConversionError(`${quoted(original)} names a day or time that does not exist${usedOrder}.`);
  }
  if (weekdays && !weekdays.includes(date.getUTCDay()))
    throw new ConversionError(`${quoted(original)} names the wrong day of the week. Correct it, or leave it out.`);
  return new Date(date.getTime() + sinceMidnight);
}

/** The instant that a spreadsheet stores as a number of days. */
export function dateOfSerial(serial: number, system: DateSystem): Date {
  // The 1900 system counts a 29 February 1900, as day 60, although there was none.
  const dayZero = system === 1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  return new Date(dayZero + Math.round(serial * DAY_MS));
}

/** The days of the week that the first word may name, and the text after it. "mar" may be a month too. */
function withoutWeekday(text: string): [weekdays: number[] | undefined, rest: string] {
  const [, word, rest = text] = /^([^\d., ]{2,})[.,]* (?:den |d\. )?(.+)$/.exec(text) ?? [];
  const weekdays = word === undefined || NAME_THEN_DAY.test(text) ? [] : weekdaysNamed(word);
  return weekdays.length > 0 ? [weekdays, rest] : [undefined, text];
}

function dayOf(text: string, format: DateFormat, original: string): Day {
  const compact = text.replace(/(?<=\d\.) (?=\d)|(?<=\d)\.$/g, "");
  const iso = YEAR_FIRST.exec(compact)?.toSpliced(2, 1) ?? EAST_ASIAN.exec(text);
  if (iso) return [Number(iso[1]), Number(iso[2]), Number(iso[3])];
  const [, first, , second, lastYear] = YEAR_LAST.exec(compact) ?? [];
  if (lastYear)
    return inOrder(Number(first), Number(second), yearOf(lastYear, format, original), format.dateOrder, original);
  const { day, name, year = "" } = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups ?? {};
  const month = name && monthNamed(name);
  if (month) return [yearOf(year, format, original), month, Number(day)];
  throw new WrongTypeError(`${quoted(original)} is not a date. ${adviceFor(text)}`);
}

function yearOf(digits: string, { twoDigitYearsFrom: from }: DateFormat, original: string): number {
  if (digits.length > 2) return Number(digits);
  if (from !== undefined) return from + ((Number(digits) - (from % 100) + 100) % 100);
  throw new ConversionError(
    `${quoted(original)} has a year of two digits. Write all four, as in 2026-03-04, or set the option ` +
      "twoDigitYearsFrom: 1950 to read such years as 1950 to 2049.",
  );
}

function adviceFor(text: string): string {
  if (SERIAL.test(text))
    return "If it is a spreadsheet's serial number, set the option dateSystem: 1900, or 1904 if the workbook uses that.";
  const [, after, before] = INCOMPLETE.exec(text) ?? [];
  return monthNamed(after ?? before ?? "?")
    ? "It lacks the day or the year. Give the column a format that shows both, and save the file again."
    : "Write it as 2026-03-04 or 2026-03-04T15:30:00Z.";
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
