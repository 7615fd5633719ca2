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
function literal(text: string, inClass: boolean): string {
  const escaped = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return inClass ? escaped.replaceAll("-", "\\-") : escaped;
}

function translate(source: string): string {
  let inClass = false;
  return source.replace(TOKEN, (token, quoted?: string, property?: string, name = "", escaped?: string) => {
    if (quoted !== undefined) return literal(quoted, inClass);
    if (escaped !== undefined) return /\w/.test(escaped) ? (ESCAPES[escaped] ?? token) : literal(escaped, inClass);
    if (property !== undefined) {
      if (!Object.hasOwn(POSIX, name)) return `\\${property}{${name}}`;
      if (!inClass) return `[${property === "P" ? "^" : ""}${POSIX[name]}]`;
      if (property === "p") return POSIX[name] as string;
    }
    if (inClass && /^(\[|&&|\\P)/.test(token))
      throw new SyntaxError("JavaScript cannot combine character classes in that way");
    if (token === "[" || (token === "]" && inClass)) inClass = !inClass;
    else if (token.length === 1) return literal(token, inClass);
    return token;
  });
}

/**
 * Compiles a pattern as Java writes it, with a leading `(?i)` as a flag. It throws a SyntaxError for one that would mean
 * something else in JavaScript.
 */
export function javaPattern(pattern: string): RegExp {
  const [, flags = "", source = ""] = /^(?:\(\?([imsu]+)\))?(.*)$/s.exec(pattern) ?? [];
  // Java reads the hyphen in "[\w-.]" as itself.
  return new RegExp(translate(source.replace(/(?<!\\)(\\[wds])-/g, "$1\\-")), `${flags.replace("u", "")}u`);
}
