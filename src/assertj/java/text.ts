// Java's ideas of text, where they differ from JavaScript's.
import { isMap } from "../../assert/kinds.ts";
import { pretty } from "../../equality/pretty.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";

/** The inside of a character class for `Character.isWhitespace`, which leaves out the spaces that do not break. */
export const WHITESPACE = "\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000";

/** Works like `String.valueOf`: a list prints as "[1, 2]" and a map as "{a=1}". */
export function stringOf(value: unknown): string {
  if (!isObject(value)) return String(value ?? null);
  if (isMap(value)) return `{${Array.from(value, (entry) => entry.map(stringOf).join("=")).join(", ")}}`;
  const own = peek(value, "toString");
  const isInherited = own === Object.prototype.toString || own === Array.prototype.toString;
  if (typeof own === "function" && !isInherited) return String(own.call(value));
  return Array.isArray(value) || value instanceof Set ? `[${Array.from(value, stringOf).join(", ")}]` : pretty(value);
}

const SPECIFIER = /%(?:(\d+)\$)?([-+, 0]*)(\d*)(?:\.(\d+))?(.?)/gs;

function numberText(value: unknown, conversion: string, flags: string, precision?: number): string | undefined {
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if (conversion !== "f" && typeof value === "number" && !Number.isInteger(value)) return undefined;
  if (conversion === "x" || conversion === "o") {
    const whole = BigInt(value);
    return (whole < 0 ? BigInt.asUintN(whole < -(2 ** 31) ? 64 : 32, whole) : whole).toString(
      conversion === "x" ? 16 : 8,
    );
  }
  if (!Number.isFinite(Number(value))) return String(value);
  // Unlike `toFixed`, this rounds the shortest decimal form, as Java does: 1.005 gives "1.01".
  const digits = conversion === "f" ? (precision ?? 6) : 0;
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, useGrouping: flags.includes(",") };
  const sign = value < 0 ? "" : (/[+ ]/.exec(flags)?.[0] ?? "");
  return sign + new Intl.NumberFormat("en-US", options).format(value || 0);
}

function converted(value: unknown, conversion: string, flags: string, precision?: number): string | undefined {
  if (conversion === "b") return String(value !== null && value !== undefined && value !== false);
  if (conversion === "s" || value === null || value === undefined) return stringOf(value).slice(0, precision);
  if (conversion === "c") return typeof value === "number" ? String.fromCodePoint(value) : String(value);
  return "dfxo".includes(conversion) ? numberText(value, conversion, flags, precision) : undefined;
}

/** Works like `String.format`, but leaves a text without arguments as it is, as AssertJ does. */
export function format(template: string, args: readonly unknown[]): string {
  if (args.length === 0) return template;
  let next = 0;
  return template.replace(SPECIFIER, (specifier, index, flags: string, width, precision, letter: string) => {
    if (letter === "%") return "%";
    if (letter === "n") return "\n";
    const refuse = (why: string): never => {
      throw new UsageError(`"${specifier}" in the format ${pretty(template)} ${why}.`);
    };
    if (!/^[sSbBcCdfxXo]$/.test(letter)) refuse('is not supported. Use %s, %d, %f, %x, %o, %b or %c, and "%%" for "%"');
    const at = index === undefined ? next++ : Number(index) - 1;
    if (at >= args.length) refuse("has no argument");
    const conversion = letter.toLowerCase();
    const plain =
      converted(args[at], conversion, flags, precision && Number(precision)) ??
      refuse(`cannot print ${pretty(args[at])}. Use %s`);
    const text = letter === conversion ? plain : plain.toUpperCase();
    if (flags.includes("-")) return text.padEnd(Number(width));
    if (!flags.includes("0")) return text.padStart(Number(width));
    return text.replace(/^[-+ ]?/, (sign) => sign + "0".repeat(Math.max(0, Number(width) - text.length)));
  });
}
