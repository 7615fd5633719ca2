import type { XmlElement } from "../platform/xml.ts";
import type { Cell } from "./csv-records.ts";
import { type DateSystem, dateOfSerial } from "./dates.ts";
import { quoted } from "./errors.ts";
import { formulaProblem } from "./spreadsheet-words.ts";
import { descendants, localName } from "./xlsx-archive.ts";

/** What a format says about the meaning of a number. `digits` is the width to which it pads with zeros. */
export type NumberFormat = "date" | "time" | { readonly digits: number };

export interface CellContext {
  readonly strings: readonly string[];
  /** By the index of a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly dateSystem: DateSystem;
  /** Whether the program that wrote the file asks the next one to calculate all formulas. */
  readonly awaitsCalculation: boolean;
}

type Content = Pick<Cell, "text" | "stored">;

/** A format that is built in has only an id. Those from 27 to 36 and from 50 to 58 are East Asian. */
export function numberFormatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    const isIn = (from: number, to: number) => id >= from && id <= to;
    if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47)) return "time";
    return isIn(14, 22) || isIn(27, 36) || isIn(50, 58) ? "date" : { digits: 0 };
  }
  // Quoted and escaped text, padding, colours and locales say nothing. `[h]` counts elapsed hours.
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "");
  if (/[dy]/i.test(symbols) || (/m/i.test(symbols) && !/[hs[]/i.test(symbols))) return "date";
  return /[hms]/i.test(symbols) ? "time" : { digits: /^0+$/.test(code) ? code.length : 0 };
}

/** The text of a shared or an inline string, which may be in runs of several fonts. A phonetic guide is left out. */
export function textIn(string: XmlElement | undefined): string {
  const pieces = string?.children.flatMap((child) => (localName(child.name) === "r" ? child.children : child)) ?? [];
  return unescaped(pieces.map(({ name, text }) => (localName(name) === "t" ? text : "")).join(""));
}

/** A character that XML cannot hold is written as `_x000D_`. Line ends become LF, as they do in CSV. */
function unescaped(text: string): string {
  return text
    .replace(/_x([\dA-F]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/\r\n?/g, "\n");
}

/** Reads a `<c>` element. It returns `undefined` for a cell that has only a style, and throws for a damaged one. */
export function contentOf(cell: XmlElement, context: CellContext): Content | undefined {
  const { t: type = "n", s: style = "0" } = cell.attributes;
  const raw = descendants(cell, "v")[0]?.text;
  // Libraries that write formulas store no result, or 0.
  const hasResult =
    raw !== undefined && (raw !== "" || type === "str") && !(raw === "0" && type === "n" && context.awaitsCalculation);
  const [formula] = descendants(cell, "f");
  if (formula && !hasResult && type !== "inlineStr") {
    const text = `=${formula.text}`;
    const problem = `the formula ${quoted(text)} was never calculated. Open the file in a spreadsheet program, recalculate it and save it.`;
    return { text, stored: { problem } };
  }
  if (type === "inlineStr") return textContent(textIn(descendants(cell, "is")[0]));
  if (!raw) return undefined;
  switch (type) {
    case "s":
      return textContent(context.strings[Number(raw)] ?? invalid(cell, "refers to a text that is not there"));
    case "str":
      return textContent(unescaped(raw));
    case "b": {
      const value = /^(?:1|true)$/.test(raw);
      return { text: value ? "TRUE" : "FALSE", stored: { value } };
    }
    case "e":
      return { text: raw, stored: { problem: formulaProblem(raw) } };
    case "d": {
      const date = new Date(
        `${/^\d\d:/.test(raw) ? "1970-01-01T" : ""}${raw}${/:[\d.]+$/.test(raw) && !/[+-]\d\d:\d\d$/.test(raw) ? "Z" : ""}`,
      );
      return Number.isNaN(date.getTime()) ? invalid(cell, "holds no valid date") : dateContent(date);
    }
    default: {
      const value = Number(raw);
      if (!Number.isFinite(value)) invalid(cell, "holds no valid number");
      return numberContent(value, context.formats[Number(style)] ?? { digits: 0 }, context.dateSystem);
    }
  }
}

function invalid(cell: XmlElement, problem: string): never {
  throw new Error(`the cell ${cell.attributes.r ?? ""} ${problem}`);
}

function textContent(text: string): Content | undefined {
  return text === "" ? undefined : { text };
}

function dateContent(date: Date): Content {
  return { text: date.toISOString().replace(/(?:T00:00:00)?\.000Z$|Z$/, ""), stored: { date } };
}

/** The day after 31 December 9999, where a spreadsheet's calendar ends. */
const END_OF_CALENDAR = 2_958_466;

function numberContent(value: number, format: NumberFormat, system: DateSystem): Content {
  if (typeof format === "object" || Math.abs(value) >= END_OF_CALENDAR) {
    // As a spreadsheet shows it, so that the sum of 0.1 and 0.2 reads 0.3.
    const text = String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
    const digits = typeof format === "object" && /^\d+$/.test(text) ? format.digits : 0;
    return { text: text.padStart(digits, "0"), stored: { value } };
  }
  if (format === "date") return dateContent(dateOfSerial(value, system));
  const date = new Date(Math.round(value * 86_400_000));
  const elapsed = new Date(Math.abs(date.getTime()));
  const hours = String(Math.floor(elapsed.getTime() / 3_600_000)).padStart(2, "0");
  const text = `${value < 0 ? "-" : ""}${hours}${elapsed
    .toISOString()
    .slice(13, -1)
    .replace(/\.000$/, "")}`;
  // A time format may also hide the day of a whole date.
  return value >= 10_000 ? dateContent(dateOfSerial(value, system)) : { text, stored: { date } };
}
