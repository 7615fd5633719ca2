import { convertText } from "../../../data/convert.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";

const FIELDS: Readonly<Record<string, string>> = {
  ...{ yyyy: "(?<year>\\d{4})", uuuu: "(?<year>\\d{4})", yy: "(?<year>\\d\\d)", uu: "(?<year>\\d\\d)" },
  ...{ MM: "(?<month>\\d\\d)", M: "(?<month>\\d\\d?)", dd: "(?<day>\\d\\d)", d: "(?<day>\\d\\d?)" },
  ...{ HH: "(?<hour>\\d\\d)", H: "(?<hour>\\d\\d?)", mm: "(?<minute>\\d\\d)", ss: "(?<second>\\d\\d)" },
  ...{ SSS: "(?<fraction>\\d{3})", XXX: "(?<zone>Z|[+-]\\d\\d:\\d\\d)" },
};

/** Reads a date by a pattern of Java's `DateTimeFormatter`. The result is what the same date in ISO form converts to. */
export function parseByPattern(text: unknown, pattern: string): unknown {
  const literal = (part: string) => part.replace(/[^\p{L}\p{N}]/gu, "\\$&");
  const source = pattern.replace(/'([^']*)'|([A-Za-z])\2*|./gs, (token, quoted?: string, letter?: string) => {
    if (!letter) return literal(quoted === undefined ? token : quoted || "'");
    if (Object.hasOwn(FIELDS, token)) return FIELDS[token] as string;
    throw new UsageError(`@JavaTimeConversionPattern has no "${token}". It has: ${Object.keys(FIELDS).join(", ")}.`);
  });
  const found = new RegExp(`^${source}$`).exec(String(text));
  if (!found) throw new UsageError(`${pretty(text)} does not match the pattern "${pattern}".`);
  const {
    year = "1970",
    month = "1",
    day = "1",
    hour,
    minute = "00",
    second = "00",
    fraction = "000",
    zone = "",
  } = found.groups ?? {};
  const date = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = hour === undefined ? "" : `T${hour.padStart(2, "0")}:${minute}:${second}.${fraction}${zone}`;
  return convertText(date + time, undefined, `The date ${pretty(text)}`, { type: "Date" });
}
