import { withoutDecoration } from "./decoration.ts";
import { ConversionError, quoted, WrongTypeError } from "./errors.ts";

export interface NumberFormat {
  readonly decimalSeparator?: "." | "," | undefined;
  /** Whether a point may separate thousands. `1.234` is then ambiguous, as `1,234` always is. */
  readonly pointIsAmbiguous?: boolean | undefined;
  /** Whether the text is a cell as a spreadsheet shows it, such as `12%`, `($5.00)` or `WAHR`. */
  readonly asShown?: boolean | undefined;
}

/** An exact decimal: `digits` × 10 ** `exponent`. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
  readonly scientific: boolean;
}

const PLAIN = /^-?\d{1,15}$/;
const NUMBER = /^([+-]?)([\d.,][\d.,_'’\s]*?)(?:e([+-]?\d+))?$/i;
const RADIX = /^([+-]?)(0x[\da-f]+|0b[01]+|0o[0-7]+)$/i;
const NON_FINITE = /^([+-]?)(?:(nan)|inf|infinity|∞)$/i;
/** Bare digits, digits with underscores, groups of three, or the Indian groups of two. */
const WHOLE = /^(?:\d*|\d+(?:_+\d+)+|[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/;
const THOUSANDS_OR_FRACTION = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** A spreadsheet's general format shows, and saves, only the first digits of an integer that has twelve or more. */
const ROUNDED_BY_SPREADSHEET = /^-?\d[.,]\d+E\+0?(?:1[1-9]|[2-9]\d)$/;
/** As a `number` or as text, such a value may be meant. Excel keeps 6 digits of a long id, and LibreOffice 15. */
const PROBABLY_ROUNDED = /^-?\d[.,](?:\d{4,5}|\d{13,14})E\+0?1[1-9]$/;
/** A larger exponent is surely a mistake, and expanding it would fill the memory. */
const MAX_EXPONENT = 10_000;

export function parseNumber(text: string, format: NumberFormat): number {
  if (PLAIN.test(text)) return Number(text);
  const special = NON_FINITE.exec(inAscii(text));
  if (special) return special[2] ? Number.NaN : Number(`${special[1]}Infinity`);
  const decimal = decimalOf(text, inAscii(text), format, "a number");
  const value = Number(`${decimal.digits}e${decimal.exponent}`);
  if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(decimal.digits)))
    throw new ConversionError(`${quoted(text)} is outside the range of a number. Take it as a bigint or a string.`);
  // Scientific notation states an approximation; an integer written out in full is meant exactly.
  const integer = decimal.scientific || Number.isSafeInteger(value) ? undefined : integerOf(decimal);
  if (integer !== undefined && integer !== BigInt(value))
    throw new ConversionError(
      `${quoted(text)} is an integer that a number cannot hold: it would become ${BigInt(value)}. ` +
        "Declare the parameter as bigint or string, or say so in the option types.",
    );
  return value;
}

export function parseBigInt(text: string, format: NumberFormat): bigint {
  if (ROUNDED_BY_SPREADSHEET.test(text))
    throw new ConversionError(
      `${quoted(text)} is how a spreadsheet rounds a long integer. Format the column as text, and enter every digit.`,
    );
  const integer = integerOf(decimalOf(text, inAscii(text).replace(/(?<=\d)n$/, ""), format, "an integer"));
  if (integer === undefined) throw new ConversionError(`${quoted(text)} is not an integer, as a bigint must be.`);
  return integer;
}

export function isProbablyRounded(text: string): boolean {
  return PROBABLY_ROUNDED.test(text);
}

/** The decimal separator that `text` uses, if it is a number that can be read in only one way. */
export function separatorShownBy(text: string): "." | "," | undefined {
  const [, , body, exponent] = NUMBER.exec(withoutDecoration(inAscii(text))?.digits ?? inAscii(text)) ?? [];
  if (body === undefined || (exponent === undefined && THOUSANDS_OR_FRACTION.test(body))) return undefined;
  const last = body[Math.max(body.lastIndexOf("."), body.lastIndexOf(","))];
  if (last !== "." && last !== ",") return undefined;
  return body.indexOf(last) === body.lastIndexOf(last) ? last : other(last);
}

function other(separator: "." | ","): "." | "," {
  return separator === "." ? "," : ".";
}

/** Replaces full-width forms and the typographic minus. NFKC would also turn `2²` into 22. */
function inAscii(text: string): string {
  return text
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\u2212/g, "-");
}

function decimalOf(original: string, text: string, format: NumberFormat, wanted: string): Decimal {
  const shown = format.asShown ? withoutDecoration(text) : undefined;
  if (shown) {
    const impliesPoint = shown.impliesPoint && !format.pointIsAmbiguous && THOUSANDS_OR_FRACTION.test(shown.digits);
    const decimalSeparator = format.decimalSeparator ?? (impliesPoint ? "." : undefined);
    const bare = decimalOf(
      original,
      shown.sign + shown.digits,
      { ...format, decimalSeparator, asShown: false },
      wanted,
    );
    return { ...bare, exponent: bare.exponent - (shown.isPercentage ? 2 : 0) };
  }
  const radix = RADIX.exec(text);
  if (radix) return { digits: `${radix[1]}${BigInt(radix[2] ?? "")}`, exponent: 0, scientific: false };
  const [, sign = "", body = "", power] = NUMBER.exec(text) ?? [];
  const { decimalSeparator, pointIsAmbiguous } = format;
  if (!decimalSeparator && !power && THOUSANDS_OR_FRACTION.test(body) && (pointIsAmbiguous || body.includes(",")))
    throw ambiguity(original, sign, body);
  const [whole = "", fraction = "", ...more] = body.split(decimalSeparator ?? separatorShownBy(text) ?? ".");
  if (more.length > 0 || !WHOLE.test(whole) || !/^\d*$/.test(fraction) || whole + fraction === "") {
    const clash = decimalSeparator && separatorShownBy(text) === other(decimalSeparator);
    const reason = clash ? ` with decimalSeparator: "${decimalSeparator}"` : "";
    throw new WrongTypeError(`${quoted(original)} is not ${wanted}${reason}.`);
  }
  const digits = sign + whole.replace(/\D/g, "") + fraction;
  return { digits, exponent: Number(power ?? 0) - fraction.length, scientific: power !== undefined };
}

function ambiguity(original: string, sign: string, body: string): ConversionError {
  const mark = body.includes(",") ? "," : ".";
  const [asFraction, asThousands] = [body.replace(mark, "."), body.replace(mark, "")];
  return new ConversionError(
    `${quoted(original)} is ambiguous. Set the option decimalSeparator: "${other(mark)}" to read it as ` +
      `${sign}${asThousands}, or decimalSeparator: "${mark}" to read it as ${sign}${asFraction}.`,
  );
}

function integerOf({ digits, exponent }: Decimal): bigint | undefined {
  if (Math.abs(exponent) > MAX_EXPONENT) return undefined;
  const [value, scale] = [BigInt(digits), 10n ** BigInt(Math.abs(exponent))];
  if (exponent >= 0) return value * scale;
  return value % scale === 0n ? value / scale : undefined;
}
