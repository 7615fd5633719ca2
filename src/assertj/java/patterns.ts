import { messageOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";

/** A regular expression, or the source of one in Java's syntax. */
export type Pattern = string | RegExp;

const POSIX: Readonly<Record<string, string>> = {
  Lower: "a-z",
  Upper: "A-Z",
  ASCII: "\\x00-\\x7f",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  Punct: "!-\\/:-@\\[-`\\{-~",
  Graph: "!-~",
  Print: " -~",
  Blank: " \\t",
  Cntrl: "\\x00-\\x1f\\x7f",
  XDigit: "0-9a-fA-F",
  Space: " \\t-\\r",
};

// JavaScript would read each of these as a plain letter.
const ESCAPES: Readonly<Record<string, string>> = {
  A: "(?<![^])",
  z: "(?![^])",
  Z: "(?=(?:\\r?\\n)?(?![^]))",
  R: "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])",
  h: "[\\t\\p{Zs}]",
  e: "\\x1b",
  a: "\\x07",
};

const TOKEN = /\\Q(.*?)(?:\\E|$)|\\([pP])\{(?:Is)?(\w+)\}|\\(.)|\{\d+(?:,\d*)?\}|&&|[[\]{}]/gs;

/** In a Unicode pattern, only a few characters may follow a backslash. */
const literal = (text: string): string => text.replace(/\W/gu, (each) => `\\u{${each.codePointAt(0)?.toString(16)}}`);

function translate(source: string): string {
  let inClass = false;
  return source.replace(TOKEN, (token, quoted?: string, property?: string, name = "", escaped?: string) => {
    if (quoted !== undefined) return literal(quoted);
    if (escaped !== undefined) return /\w/.test(escaped) ? (ESCAPES[escaped] ?? token) : literal(escaped);
    if (property !== undefined) {
      if (!Object.hasOwn(POSIX, name)) return `\\${property}{${name}}`;
      if (!inClass) return `[${property === "P" ? "^" : ""}${POSIX[name]}]`;
      if (property === "p") return POSIX[name] as string;
    }
    if (inClass && /^(\[|&&|\\P)/.test(token))
      throw new Error("JavaScript cannot combine character classes in that way");
    if (token === "[" || (token === "]" && inClass)) inClass = !inClass;
    else if (token.length === 1) return literal(token);
    return token;
  });
}

/** Compiles a Java pattern. It refuses one that would mean something else in JavaScript. */
export function regExpOf(pattern: Pattern): RegExp {
  if (pattern instanceof RegExp) return pattern;
  if (typeof pattern !== "string") throw new UsageError(`Expected a string or a RegExp, but got ${pretty(pattern)}.`);
  const [, flags = "", source = ""] = /^(?:\(\?([imsu]+)\))?(.*)$/s.exec(pattern) ?? [];
  try {
    // Java reads the hyphen in "[\w-.]" as itself.
    return new RegExp(translate(source.replace(/(?<!\\)(\\[wds])-/g, "$1\\-")), `${flags.replace("u", "")}u`);
  } catch (cause) {
    throw new UsageError(`Cannot use the pattern ${pretty(pattern)}. ${messageOf(cause)}. Pass a RegExp.`, { cause });
  }
}
