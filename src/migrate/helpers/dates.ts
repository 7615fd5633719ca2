import { Enum } from "./enums.ts";
import { DateTimeException, DateTimeParseException } from "./exception-classes.ts";
import { todo } from "./todo.ts";

export class DayOfWeek extends Enum {
  static readonly MONDAY: DayOfWeek = new DayOfWeek().as("MONDAY", 0);
  static readonly TUESDAY: DayOfWeek = new DayOfWeek().as("TUESDAY", 1);
  static readonly WEDNESDAY: DayOfWeek = new DayOfWeek().as("WEDNESDAY", 2);
  static readonly THURSDAY: DayOfWeek = new DayOfWeek().as("THURSDAY", 3);
  static readonly FRIDAY: DayOfWeek = new DayOfWeek().as("FRIDAY", 4);
  static readonly SATURDAY: DayOfWeek = new DayOfWeek().as("SATURDAY", 5);
  static readonly SUNDAY: DayOfWeek = new DayOfWeek().as("SUNDAY", 6);
}

/** A date without a time zone. A `Date` at midnight in UTC does the arithmetic. */
export class LocalDate {
  constructor(readonly epochDay: number) {}

  static of(year: number, month: number, day: number): LocalDate {
    const date = new LocalDate(new Date(0).setUTCFullYear(year, month - 1, day) / 86_400_000);
    if (date.getMonthValue() === month && date.getDayOfMonth() === day) return date;
    throw new DateTimeException(`Invalid date ${year}-${month}-${day}`);
  }

  static parse(text: string): LocalDate {
    const date = new LocalDate(Date.parse(text) / 86_400_000);
    if (/^\d{4}-\d\d-\d\d$/.test(text) && Number.isInteger(date.epochDay) && String(date) === text) return date;
    throw new DateTimeParseException(`Text '${text}' could not be parsed`);
  }

  static now(): LocalDate {
    const now = new Date();
    return LocalDate.of(now.getFullYear(), now.getMonth() + 1, now.getDate());
  }

  getYear(): number {
    return this.#midnight().getUTCFullYear();
  }

  getMonthValue(): number {
    return this.#midnight().getUTCMonth() + 1;
  }

  getDayOfMonth(): number {
    return this.#midnight().getUTCDate();
  }

  getDayOfWeek(): DayOfWeek {
    return DayOfWeek.values()[(this.#midnight().getUTCDay() + 6) % 7]!;
  }

  lengthOfMonth(): number {
    return new Date(this.#midnight().setUTCMonth(this.getMonthValue(), 0)).getUTCDate();
  }

  plusDays(days: number): LocalDate {
    return new LocalDate(this.epochDay + days);
  }

  /** A day that the month lacks becomes its last. */
  plusMonths(months: number): LocalDate {
    const first = new LocalDate(this.#midnight().setUTCMonth(this.getMonthValue() - 1 + months, 1) / 86_400_000);
    return first.plusDays(Math.min(this.getDayOfMonth(), first.lengthOfMonth()) - 1);
  }

  compareTo(other: LocalDate): number {
    return (
      this.getYear() - other.getYear() || this.getMonthValue() - other.getMonthValue() || this.epochDay - other.epochDay
    );
  }

  toString(): string {
    return this.#midnight().toISOString().split("T")[0]!;
  }

  #midnight(): Date {
    return new Date(this.epochDay * 86_400_000);
  }
}

export function defaultTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function setDefaultTimeZone(id: string): void {
  (globalThis as any).process.env.TZ = id;
}

/** The helpers format text as an English locale does, and know no other. */
export function requireEnglish(locale: string): void {
  if (!/^(?:en|und)\b/.test(locale)) todo(`the locale ${locale}`);
}
