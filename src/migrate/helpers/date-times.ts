import { LocalDate } from "./dates.ts";
import { DateTimeException, DateTimeParseException } from "./exception-classes.ts";
import { todo } from "./todo.ts";

/** A date and a time without a time zone. */
export class LocalDateTime {
  constructor(
    readonly date: LocalDate,
    readonly secondOfDay = 0,
    readonly nano = 0,
  ) {}

  static of(
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    second = 0,
    nano = 0,
  ): LocalDateTime {
    if (Math.min(hour, minute, second, nano) < 0 || hour > 23 || minute > 59 || second > 59 || nano > 999_999_999)
      throw new DateTimeException(`Invalid time ${hour}:${minute}:${second}.${nano}`);
    return new LocalDateTime(LocalDate.of(year, month, day), hour * 3600 + minute * 60 + second, nano);
  }

  static parse(text: string): LocalDateTime {
    if (/^[+-]/.test(text)) todo("parsing a year that has a sign");
    const [, date = "", hour, minute, second = 0, fraction = ""] =
      /^(.{10})T([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{0,9}))?)?$/i.exec(text) ?? [];
    if (!date) throw new DateTimeParseException(`Text '${text}' could not be parsed`);
    const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
    return new LocalDateTime(LocalDate.parse(date), seconds, Number(fraction.padEnd(9, "0")));
  }

  plusSeconds(seconds: number): LocalDateTime {
    const total = this.secondOfDay + seconds;
    const days = Math.floor(total / 86_400);
    return new LocalDateTime(this.date.plusDays(days), total - days * 86_400, this.nano);
  }

  plusMonths(months: number): LocalDateTime {
    return new LocalDateTime(this.date.plusMonths(months), this.secondOfDay, this.nano);
  }

  compareTo(other: LocalDateTime): number {
    return this.date.compareTo(other.date) || Math.sign(this.secondOfDay - other.secondOfDay || this.nano - other.nano);
  }

  toString(): string {
    const time = new Date(this.secondOfDay * 1000).toISOString().slice(11, 19);
    if (this.nano === 0) return `${this.date}T${time.replace(/:00$/, "")}`;
    return `${this.date}T${time}.${String(this.nano)
      .padStart(9, "0")
      .replace(/(?:000)+$/, "")}`;
  }
}
