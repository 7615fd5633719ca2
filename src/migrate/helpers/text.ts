import { IllegalArgumentException, StringIndexOutOfBoundsException } from "./exception-classes.ts";
import { todo } from "./todo.ts";

/** A value as Java prints it. */
export function toText(value: unknown): string {
  if (value == null) return "null";
  if (typeof value === "number" && !Number.isInteger(value)) return doubleText(value);
  if (value instanceof Map) return mapText(value);
  if (Array.isArray(value) || value instanceof Set) return listText(value);
  return value instanceof Date ? value.toISOString().replace(".000Z", "Z") : String(value);
}

export function listText<T>(items: Iterable<T>, itemText: (item: T) => string = toText): string {
  return items == null ? "null" : `[${[...items].map((item) => itemText(item)).join(", ")}]`;
}

export function entryText<K, V>(
  [key, value]: [K, V],
  keyText: (key: K) => string = toText,
  valueText: (value: V) => string = toText,
): string {
  return `${keyText(key)}=${valueText(value)}`;
}

export function mapText<K, V>(map: Map<K, V>, keyText?: (key: K) => string, valueText?: (value: V) => string): string {
  return map == null ? "null" : `{${[...map].map((entry) => entryText(entry, keyText, valueText)).join(", ")}}`;
}

export function optionalText<T>(value: T | undefined, valueText: (value: T) => string = toText): string {
  return value == null ? "Optional.empty" : `Optional[${valueText(value)}]`;
}

/** A double as Java prints it: "2.0", "1.0E7". */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value ?? null);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const [digits = "", exponent] = (isPlain ? String(value) : value.toExponential()).split("e");
  return (digits.includes(".") ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : "");
}

/** A float as Java prints it: with the fewest digits that tell it from other floats. */
export function floatText(value: number): string {
  for (let digits = 1; digits < 10 && value; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === Math.fround(value)) return doubleText(short);
  }
  return doubleText(value);
}

export function charAt(text: string, index: number): string {
  if (index < 0 || index >= text.length)
    throw new StringIndexOutOfBoundsException(`String index out of range: ${index}`);
  return text.charAt(index);
}

export function substring(text: string, start: number, end = text.length): string {
  if (start < 0 || start > end || end > text.length)
    throw new StringIndexOutOfBoundsException(`begin ${start}, end ${end}, length ${text.length}`);
  return text.slice(start, end);
}

export function repeat(text: string, count: number): string {
  if (count < 0) throw new IllegalArgumentException(`count is negative: ${count}`);
  return text.repeat(count);
}

/** Java's `trim` removes control characters, and no space beyond ASCII. */
export function trim(text: string): string {
  return text.replace(/^[\0- ]+|[\0- ]+$/g, "");
}

/** Java's `strip` leaves no-break spaces. */
export function strip(text: string): string {
  const space = "(?:(?![\\u00a0\\u2007\\u202f\\ufeff])[\\s\\x1c-\\x1f])+";
  return text.replace(new RegExp(`^${space}|${space}$`, "g"), "");
}

export function lines(text: string): string[] {
  return text === "" ? [] : text.replace(/(?:\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
}

export function codesOf(text: string): number[] {
  return text.split("").map((char) => char.charCodeAt(0));
}

export function upperCaseChar(char: string): string {
  return char.toUpperCase().length === 1 ? char.toUpperCase() : char;
}

export function parseUuid(text: string): string {
  if (!/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text))
    throw new IllegalArgumentException(`Invalid UUID string: ${text}`);
  return text.toLowerCase();
}

export type Charset = "UTF-8" | "ISO-8859-1" | "US-ASCII";

/** Java's bytes have a sign. */
export function encodeText(text: string, charset: Charset = "UTF-8"): number[] {
  const limit = charset === "US-ASCII" ? 0x7f : 0xff;
  const codes =
    charset === "UTF-8"
      ? new TextEncoder().encode(text)
      : [...text].map((char) => (char.charCodeAt(0) > limit ? 63 : char.charCodeAt(0)));
  return [...Int8Array.from(codes)];
}

export function decodeText(bytes: Iterable<number>, charset: Charset = "UTF-8"): string {
  const unsigned = Uint8Array.from(bytes);
  if (charset === "UTF-8") return new TextDecoder("utf-8", { ignoreBOM: true }).decode(unsigned);
  return Array.from(unsigned, (code) =>
    String.fromCharCode(charset === "US-ASCII" && code > 0x7f ? 0xfffd : code),
  ).join("");
}

export function charsetNamed(name: string): Charset {
  const known: Record<string, Charset> = {
    UTF8: "UTF-8",
    ISO88591: "ISO-8859-1",
    USASCII: "US-ASCII",
    ASCII: "US-ASCII",
  };
  return known[name.toUpperCase().replace(/[-_]/g, "")] ?? todo(`the charset ${name}`);
}

export class ParsePosition {
  #errorIndex = -1;

  constructor(private index: number) {}

  getIndex(): number {
    return this.index;
  }

  setIndex(index: number): void {
    this.index = index;
  }

  getErrorIndex(): number {
    return this.#errorIndex;
  }

  setErrorIndex(index: number): void {
    this.#errorIndex = index;
  }

  equals(other: unknown): boolean {
    return other instanceof ParsePosition && String(this) === String(other);
  }

  toString(): string {
    return `java.text.ParsePosition[index=${this.index},errorIndex=${this.#errorIndex}]`;
  }
}
