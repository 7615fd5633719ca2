import type jsTokens from "js-tokens";
import { library } from "../../platform/host.ts";

/** A literal, or a product of literals such as `60 * 60`. */
export interface Literal {
  readonly value: number | bigint | string;
  /** Whether the code compares something with it, or names it in capitals. */
  readonly isProminent: boolean;
}

export interface Scan {
  readonly imports: readonly string[];
  readonly literals: readonly Literal[];
}

interface Token {
  readonly type: string;
  readonly value: string;
}

/** A longer string is a message rather than a value that the code looks for. */
const MAX_TEXT = 32;
const COMPARISON = /^([=!]==?|[<>]=?|%|case)$/;
const SEARCH = /^(startsWith|endsWith|includes|indexOf|lastIndexOf|has|split|replace|replaceAll)$/;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

/** Finds the imports and literals in JavaScript or TypeScript. Tokens are enough, and cost far less than a parser. */
export function scan(source: string): Scan {
  const tokenize = library<typeof jsTokens>("js-tokens");
  const tokens: Token[] = [];
  for (const token of tokenize(source))
    if (!/Comment$|^WhiteSpace|^LineTerminator/.test(token.type)) tokens.push(token);
  const imports: string[] = [];
  const literals: Literal[] = [];
  const at = (index: number) => tokens[index]?.value ?? "";
  let isTypeImport = false;

  for (let index = 0; index < tokens.length; index++) {
    const { type, value } = tokens[index] as Token;
    let start = index;
    let found: Literal["value"][] = [];
    const callee = at(index - 1) === "(" ? at(index - 2) : "";
    if (value === "import" || value === "export") isTypeImport = at(index + 1) === "type";
    else if (type === "StringLiteral" || type === "NoSubstitutionTemplate") {
      const text = unescaped(value.slice(1, -1));
      if (/^(from|import)$/.test(at(index - 1)) || /^(import|require)$/.test(callee)) {
        if (!isTypeImport || callee) imports.push(text);
      } else if (!callee.endsWith("Error") && at(index - 3) !== "typeof" && text !== "use strict") found = [text];
    } else if (type === "RegularExpressionLiteral") found = wordsIn(value);
    else if (type === "NumericLiteral") {
      const isNegated = at(index - 1) === "-" && !/[\w$)\]]$/.test(at(index - 2).replace(/^(return|case)$/, ""));
      if (isNegated) start--;
      let end = index;
      while (/^(\*\*?|<<)$/.test(at(end + 1)) && tokens[end + 2]?.type === "NumericLiteral") end += 2;
      const size = calculated(tokens.slice(index, end + 1).map((token) => token.value));
      found = [isNegated ? -size : size];
      index = end;
    }
    if (found.length === 0) continue;
    const isNamed = at(start - 1) === "=" && /^(?!.*SEED)[A-Z][A-Z\d_]*$/.test(at(start - 2));
    const isProminent =
      isNamed || SEARCH.test(callee) || COMPARISON.test(at(start - 1)) || COMPARISON.test(at(index + 1));
    for (const each of found) if (isUseful(each)) literals.push({ value: each, isProminent });
  }
  return { imports, literals };
}

/** 0, 1, -1 and the empty string are edge cases anyway. */
function isUseful(value: Literal["value"]): boolean {
  if (typeof value === "string") return value.length > 0 && value.length <= MAX_TEXT;
  return Number.isFinite(Number(value)) && ![0, 1, -1].includes(Number(value));
}

/** Works out numbers that alternate with the operators `*`, `**` and `<<`. */
function calculated(parts: readonly string[]): number | bigint {
  const [only = ""] = parts;
  if (parts.length === 1 && only.endsWith("n")) return BigInt(only.replace(/[_n]/g, ""));
  const power = (text: string) =>
    text
      .split(" ** ")
      .map((digits) => Number(digits.replace(/[_n]/g, "")))
      .reduceRight((exponent, base) => base ** exponent);
  const product = (text: string) => text.split(" * ").reduce((result, factor) => result * power(factor), 1);
  return parts
    .join(" ")
    .split(" << ")
    .map(product)
    .reduce((result, bits) => result * 2 ** bits);
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|\r?\n|(.))/gis, (_, a, b, c, char = "") => {
    const digits = a ?? b ?? c;
    return digits ? String.fromCodePoint(Math.min(Number.parseInt(digits, 16), 0x10ffff)) : (ESCAPES[char] ?? char);
  });
}

/** The runs of plain characters in a regular expression, such as "http" and "ftp" in `/^(http|ftp)/`. */
function wordsIn(literal: string): string[] {
  const pattern = literal.slice(1, literal.lastIndexOf("/"));
  const plain = pattern.replace(
    /\\(\W)|\\[pP]\{.*?\}|\\\w|\[(?:\\.|[^\]])*\]|\{[\d,]*\}|\(\?(?:<\w+>|<?.)|[$^.*+?()|]/g,
    (_, char) => char ?? "\n",
  );
  return plain.split("\n").filter((word) => word.length > 1);
}
