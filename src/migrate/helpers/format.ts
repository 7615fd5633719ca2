import { IllegalFormatException } from "./exception-classes.ts";
import { toText } from "./text.ts";
import { todo } from "./todo.ts";

/** Java rounds the decimal digits that it would print, half up. `toFixed` rounds the binary value. */
function fixedPoint(value: unknown, places: number, useGrouping: boolean): string {
  const options = { minimumFractionDigits: places, maximumFractionDigits: places, useGrouping };
  return new Intl.NumberFormat("en-US", options).format((Object.is(value, -0) ? "-0" : String(value)) as never);
}

function formatOne(value: any, conversion: string, flags: string, precision: number | undefined): string {
  if (conversion === "b") return String(value != null && value !== false);
  if (value == null || conversion === "s") return toText(value).slice(0, precision);
  if (conversion === "c") return typeof value === "number" ? String.fromCodePoint(value) : value;
  const isWhole = typeof value === "bigint" || Number.isInteger(value);
  if (typeof value === "string" || (/[dxo]/.test(conversion) && !isWhole))
    throw new IllegalFormatException(`${conversion} != ${typeof value}`);
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (conversion === "d" || conversion === "f")
    return fixedPoint(
      conversion === "d" ? BigInt(value) : value,
      conversion === "d" ? 0 : (precision ?? 6),
      flags.includes(","),
    );
  if (conversion === "e") return value.toExponential(precision ?? 6).replace(/(?<=e[+-])\d$/, "0$&");
  if (conversion !== "x" && conversion !== "o") return todo(`the format %${conversion}`);
  const digits = BigInt.asUintN(value === (Number(value) | 0) ? 32 : 64, BigInt(value)).toString(
    conversion === "x" ? 16 : 8,
  );
  return flags.includes("#") ? (conversion === "x" ? "0x" : "0") + digits : digits;
}

/** Java's `String.format`, in an English locale. */
export function format(pattern: string, ...args: unknown[]): string {
  let [next, last] = [0, 0];
  return pattern.replace(
    /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([a-zA-Z%])/g,
    (specifier, index, flags: string, width = 0, precision, letter: string) => {
      if (letter === "n" || letter === "%") return letter === "n" ? "\n" : "%";
      if (!flags.includes("<")) last = index ? index - 1 : next++;
      if (last >= args.length) throw new IllegalFormatException(`Format specifier '${specifier}'`);
      let text = formatOne(args[last], letter.toLowerCase(), flags, precision && Number(precision));
      if (letter < "a") text = text.toUpperCase();
      if (/[+ ]/.test(flags) && !text.startsWith("-")) text = (flags.includes("+") ? "+" : " ") + text;
      if (flags.includes("(") && text.startsWith("-")) text = `(${text.slice(1)})`;
      if (flags.includes("0"))
        return text.replace(/^(?:[-+ (]|0x)?/i, (sign) => sign + "0".repeat(Math.max(width - text.length, 0)));
      return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
    },
  );
}
