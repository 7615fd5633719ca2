import { pretty } from "../../equality/pretty.ts";
import { TestFailedError, UsageError } from "../../model/errors.ts";

/** A Date, or an ISO 8601 text. A text without an offset is in the local time zone, as in Java. */
export type DateLike = Date | string;

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+]\d\d:?\d\d)?))?$/;

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

export function dateOf(value: DateLike): Date {
  const [, day, time = "00:00"] = (typeof value === "string" && ISO.exec(value)) || [];
  const date = isDate(value) ? value : new Date(day === undefined ? Number.NaN : `${day}T${time}`);
  if (Number.isNaN(date.getTime()))
    throw new (typeof value === "string" ? TestFailedError : UsageError)(
      `Expected a valid Date, or a text such as "2024-05-17T09:30:00Z", but got ${pretty(value)}.`,
    );
  return date;
}
