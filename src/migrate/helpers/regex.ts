import { IllegalArgumentException, IllegalStateException, IndexOutOfBoundsException } from "./exception-classes.ts";
import { todo } from "./todo.ts";

/** The contents of the character classes that JavaScript lacks, or gives more members. */
const CHARACTER_CLASSES: Record<string, string> = {
  Lower: "a-z",
  Upper: "A-Z",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  XDigit: "0-9a-fA-F",
  Punct: "!-\\/:-@\\[-`\\{-~",
  Space: " \\t-\\r",
  Blank: " \\t",
  Cntrl: "\\0-\\x1f\\x7f",
  ASCII: "\\0-\\x7f",
  Print: " -~",
  Graph: "!-~",
  h: "\\t\\p{Zs}",
  IsAlphabetic: "\\p{Alphabetic}",
  IsLetter: "\\p{L}",
  IsDigit: "\\p{Nd}",
  javaLowerCase: "\\p{Lowercase}",
  javaUpperCase: "\\p{Uppercase}",
};

/** A Java pattern as a RegExp, or `undefined` if JavaScript cannot say the same. The flags are those of `Pattern`. */
export function translateRegex(pattern: string, javaFlags = 0): RegExp | undefined {
  const [start = "", inline = ""] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  const flags = new Set(`${inline}${javaFlags & 2 ? "i" : ""}${javaFlags & 8 ? "m" : ""}${javaFlags & 32 ? "s" : ""}`);
  const anchors: Record<string, string> = {
    A: "(?<![^])",
    z: "(?![^])",
    Z: "(?=\\n?(?![^]))",
    R: "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])",
    e: "\\x1b",
    a: "\\x07",
  };
  let [isInClass, isPossible] = [false, true];
  const tokens = /\\Q([\s\S]*?)(?:\\E|$)|\\[pP]\{(\w+)\}|\\([\s\S])|\{\d+,?\d*\}|&&|[[\]{}]/g;
  const source = pattern
    .slice(start.length)
    .replace(tokens, (token, literal?: string, name?: string, escaped?: string) => {
      if (literal !== undefined) return literal.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
      const members = CHARACTER_CLASSES[name ?? escaped ?? ""];
      const isNegated = token[1] === "P";
      if (members) {
        isPossible &&= !(isInClass && isNegated);
        return isInClass ? members : `[${isNegated ? "^" : ""}${members}]`;
      }
      if (name) return token.replace(/\{Is(?=[A-Z][a-z]{2})/, "{Script=").replace("{Is", "{");
      if (escaped)
        return (
          anchors[escaped] ??
          (/[\w\\^$.*+?()[\]{}|/]/.test(escaped) || (isInClass && escaped === "-") ? token : escaped)
        );
      if (isInClass && (token === "[" || token === "&&")) isPossible = false;
      const isBare = !isInClass && /^[\]{}]$/.test(token);
      if (token === "[" || token === "]") isInClass = token === "[";
      return isBare ? `\\${token}` : token;
    });
  if (/\\[pP]|[^\0-\uffff]/u.test(source)) flags.add("u");
  try {
    // The strict syntax refuses whatever the lenient one would misread.
    new RegExp(source.replace(/(?<=\\[wds])-/g, "\\-"), "u");
    return isPossible ? new RegExp(source, [...flags].join("")) : undefined;
  } catch {
    return undefined;
  }
}

export function regex(pattern: string, flags = 0): RegExp {
  return translateRegex(pattern, flags) ?? todo(`the regular expression ${pattern}`);
}

export function everyMatch(pattern: RegExp): RegExp {
  return new RegExp(pattern, `${pattern.flags.replace("g", "")}g`);
}

export function wholeText(pattern: RegExp): RegExp {
  const [start, end] = pattern.multiline ? ["(?<![^])", "(?![^])"] : ["^", "$"];
  return new RegExp(
    pattern.source.includes("|") ? `${start}(?:${pattern.source})${end}` : start + pattern.source + end,
    pattern.flags,
  );
}

/** A Java replacement in JavaScript's syntax. */
export function replacement(text: string): string {
  return text.replace(/\\([\s\S])|\$\{(\w+)\}|\$0|\$(?!\d)/g, (token, escaped?: string, name?: string) => {
    if (token === "$") throw new IllegalArgumentException("Illegal group reference");
    return escaped ? escaped.replace("$", "$$$$") : name ? `$<${name}>` : "$&";
  });
}

/** Java's `split` leaves out groups, and drops the empty strings at the end unless it has a limit. */
export function split(text: string, separator: RegExp, limit = 0): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: found, index = 0 } of text.matchAll(everyMatch(separator))) {
    if (parts.length + 1 === limit) break;
    if (index + found.length === 0) continue;
    parts.push(text.slice(start, index));
    start = index + found.length;
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(start));
  while (limit === 0 && parts.at(-1) === "") parts.pop();
  return parts;
}

export class RegexMatcher {
  readonly #search: RegExp;
  #match: RegExpExecArray | null = null;

  constructor(
    private readonly pattern: RegExp,
    private readonly text: string,
  ) {
    this.#search = everyMatch(pattern);
  }

  matches(): boolean {
    return this.#try(wholeText(this.pattern));
  }

  lookingAt(): boolean {
    return this.#try(new RegExp(this.pattern, `${this.pattern.flags}y`));
  }

  find(): boolean {
    const found = this.#try(this.#search);
    if (!found) this.#search.lastIndex = this.text.length + 1;
    else if (this.group() === "") this.#search.lastIndex++;
    return found;
  }

  group(group: number | string = 0): string {
    const match = this.#found();
    if (typeof group === "number" && group >= match.length) throw new IndexOutOfBoundsException(`No group ${group}`);
    return (typeof group === "number" ? match[group] : match.groups?.[group]) ?? null!;
  }

  groupCount(): number {
    return new RegExp(`${this.pattern.source}|`, this.pattern.flags).exec("")!.length - 1;
  }

  start(): number {
    return this.#found().index;
  }

  end(): number {
    return this.start() + this.group().length;
  }

  replaceAll(text: string): string {
    return this.text.replace(everyMatch(this.pattern), replacement(text));
  }

  replaceFirst(text: string): string {
    return this.text.replace(this.pattern, replacement(text));
  }

  #try(pattern: RegExp): boolean {
    this.#match = pattern.exec(this.text);
    return this.#match !== null;
  }

  #found(): RegExpExecArray {
    if (!this.#match) throw new IllegalStateException("No match found");
    return this.#match;
  }
}
