import { defaultTimeZone, LocalDate, requireEnglish } from "./dates.ts";
import { todo } from "./todo.ts";

/** The offset of a time zone such as "UTC" or "GMT-08:00", in milliseconds. */
function fixedOffset(zone: string): number | undefined {
  if (/^(?:Etc\/)?(?:UTC|GMT)$/.test(zone)) return 0;
  const [, sign, hours, minutes = 0] = /^GMT([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/.exec(zone) ?? [];
  if (!sign) return undefined;
  const offset = (Number(hours) * 60 + Number(minutes)) * 60_000;
  return sign === "+" ? offset : 0 - offset;
}

/** JavaScript does not tell a region's standard time from its summer time. */
export function rawOffset(zone: string): number {
  return fixedOffset(zone) ?? todo(`the raw offset of the time zone ${zone}`);
}

/** Java and JavaScript differ on abbreviations such as "BST", and on the history of regions before 1970. */
export function zoneOffset(zone: string, time: number): number {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return fixed;
  if (time < -2 * 86_400_000) return todo(`the time zone ${zone} before 1970`);
  let name = "";
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
    if (/^[A-Z]\w+\/[A-Z]/.test(zone)) name = format.format(time).replace(/.* /, "");
  } catch {
    // JavaScript does not know the zone.
  }
  return fixedOffset(name) ?? todo(`the time zone ${zone}`);
}

/** A lenient GregorianCalendar. Weeks of the year or month, and dates before 1583, make the test pending. */
export class Calendar {
  static readonly ERA = 0;
  static readonly YEAR = 1;
  static readonly MONTH = 2;
  static readonly WEEK_OF_YEAR = 3;
  static readonly WEEK_OF_MONTH = 4;
  static readonly DATE = 5;
  static readonly DAY_OF_MONTH = 5;
  static readonly DAY_OF_YEAR = 6;
  static readonly DAY_OF_WEEK = 7;
  static readonly DAY_OF_WEEK_IN_MONTH = 8;
  static readonly AM_PM = 9;
  static readonly HOUR = 10;
  static readonly HOUR_OF_DAY = 11;
  static readonly MINUTE = 12;
  static readonly SECOND = 13;
  static readonly MILLISECOND = 14;

  #zone: string;
  readonly #locale: string;
  /** Undefined after a field is set. As in Java, a day such as 31 February rolls over only when it is read. */
  #time: number | undefined;
  #fields: Record<number, number> = {};

  constructor(zone: string = defaultTimeZone(), locale = "en-US") {
    requireEnglish(locale);
    this.#zone = zone;
    this.#locale = locale;
    this.setTimeInMillis(Date.now());
  }

  static of(year: number, month: number, day: number, ...time: number[]): Calendar {
    const calendar = new Calendar();
    calendar.clear();
    calendar.set(year, month, day, ...time);
    return calendar;
  }

  get(field: number): number {
    this.setTimeInMillis(this.getTimeInMillis());
    return this.#fields[field] ?? todo(`reading field ${field} of a Calendar`);
  }

  /** Takes a field and its value, or a year, a month and a day, with or without a time. */
  set(...values: number[]): void {
    const { YEAR, MONTH, DATE, HOUR_OF_DAY, MINUTE, SECOND, MILLISECOND } = Calendar;
    const settable = [YEAR, MONTH, DATE, HOUR_OF_DAY, MINUTE, SECOND, MILLISECOND];
    const changes = values.length === 2 ? [values] : values.map((value, index) => [settable[index]!, value]);
    for (const [field, value] of changes as [number, number][]) {
      if (!settable.includes(field)) todo(`setting field ${field} of a Calendar`);
      this.#fields[field] = value;
    }
    this.#time = undefined;
  }

  add(field: number, amount: number): void {
    const { YEAR, MONTH, DATE, DAY_OF_YEAR, HOUR, HOUR_OF_DAY, MINUTE, SECOND, MILLISECOND } = Calendar;
    if (amount === 0) return;
    if (field === YEAR || field === MONTH) {
      const today = LocalDate.of(this.get(YEAR), this.get(MONTH) + 1, this.get(DATE));
      const date = today.plusMonths(field === YEAR ? amount * 12 : amount);
      this.set(date.getYear(), date.getMonthValue() - 1, date.getDayOfMonth());
    } else if (field === DATE || field === DAY_OF_YEAR) {
      this.#addDays(amount);
    } else {
      const units: Record<number, number> = {
        [HOUR]: 3_600_000,
        [HOUR_OF_DAY]: 3_600_000,
        [MINUTE]: 60_000,
        [SECOND]: 1000,
        [MILLISECOND]: 1,
      };
      const unit = units[field] ?? todo(`adding to field ${field} of a Calendar`);
      this.setTimeInMillis(this.getTimeInMillis() + amount * unit);
    }
  }

  clear(): void {
    this.set(1970, 0, 1, 0, 0, 0, 0);
  }

  getTimeInMillis(): number {
    if (this.#time === undefined) {
      const { YEAR, MONTH, DATE, HOUR_OF_DAY, MINUTE, SECOND, MILLISECOND } = Calendar;
      const at = (field: number) => this.#fields[field]!;
      if (at(YEAR) + at(MONTH) / 12 < 1583) todo("a Calendar before 1583");
      const wall = Date.UTC(at(YEAR), at(MONTH), at(DATE), at(HOUR_OF_DAY), at(MINUTE), at(SECOND), at(MILLISECOND));
      // A time that occurs twice is the later one. One that the clocks skip has the offset from before.
      const later = zoneOffset(this.#zone, wall + 86_400_000);
      const isLater = zoneOffset(this.#zone, wall - later) === later;
      this.setTimeInMillis(wall - (isLater ? later : zoneOffset(this.#zone, wall - 86_400_000)));
    }
    return this.#time!;
  }

  setTimeInMillis(time: number): void {
    const wall = new Date(time + zoneOffset(this.#zone, time));
    const [year, hour] = [wall.getUTCFullYear(), wall.getUTCHours()];
    if (!(year >= 1583)) todo("a Calendar before 1583, or beyond the range of Date");
    this.#time = time;
    this.#fields = {
      [Calendar.ERA]: 1,
      [Calendar.YEAR]: year,
      [Calendar.MONTH]: wall.getUTCMonth(),
      [Calendar.DATE]: wall.getUTCDate(),
      [Calendar.DAY_OF_YEAR]: Math.floor((wall.getTime() - Date.UTC(year, 0)) / 86_400_000) + 1,
      [Calendar.DAY_OF_WEEK]: wall.getUTCDay() + 1,
      [Calendar.DAY_OF_WEEK_IN_MONTH]: Math.ceil(wall.getUTCDate() / 7),
      [Calendar.AM_PM]: Math.floor(hour / 12),
      [Calendar.HOUR]: hour % 12,
      [Calendar.HOUR_OF_DAY]: hour,
      [Calendar.MINUTE]: wall.getUTCMinutes(),
      [Calendar.SECOND]: wall.getUTCSeconds(),
      [Calendar.MILLISECOND]: wall.getUTCMilliseconds(),
    };
  }

  getTime(): Date {
    return new Date(this.getTimeInMillis());
  }

  setTime(date: Date): void {
    this.setTimeInMillis(date.getTime());
  }

  getTimeZone(): string {
    return this.#zone;
  }

  setTimeZone(zone: string): void {
    this.#zone = zone;
  }

  clone(): Calendar {
    const copy = new Calendar("UTC", this.#locale);
    copy.#zone = this.#zone;
    copy.#time = this.#time;
    copy.#fields = { ...this.#fields };
    return copy;
  }

  /** It reads copies, since comparing must not make a field roll over. */
  compareTo(other: Calendar): number {
    return Math.sign(this.clone().getTimeInMillis() - other.clone().getTimeInMillis());
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Calendar) || this.compareTo(other) !== 0) return false;
    return (
      (this.#zone === other.#zone && this.#locale === other.#locale) ||
      todo("comparing calendars of different time zones or locales")
    );
  }

  toString(): string {
    return todo("java.util.Calendar as text");
  }

  /** The time of day stays across a change of the clocks, unless that would give another day. */
  #addDays(days: number): void {
    const start = this.getTimeInMillis();
    const time = start + days * 86_400_000;
    const offset = zoneOffset(this.#zone, start);
    const adjusted = time + offset - zoneOffset(this.#zone, time);
    const isSameDay =
      Math.floor((adjusted + zoneOffset(this.#zone, adjusted)) / 86_400_000) ===
      Math.floor((time + offset) / 86_400_000);
    this.setTimeInMillis(isSameDay ? adjusted : time);
  }
}
