import type { ParseResult, ParserOptions } from "oxc-parser";
import { library } from "../../platform/host.ts";
import { positionsIn } from "../../syntax/positions.ts";
import { errorAt } from "../errors.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import type { Source } from "./compiled-file.ts";
import { adviceOnSyntax } from "./java-habits.ts";

/** Projects that Babel builds have JSX in `.js` files too. */
export function mayHaveJsx({ file, text, rules, installed }: Omit<Source, "settings">): boolean {
  return file.endsWith("x") || (rules !== undefined && !installed && !isTypeScript(file) && /<\/|\/>/.test(text));
}

/** Parses a file, or throws its first syntax error. `thorough` also finds those that need scopes, at some cost. */
export function parse(source: Omit<Source, "settings">, thorough = false): ParseResult {
  const { file, text, format } = source;
  const { parseSync } = library<typeof import("oxc-parser")>("oxc-parser");
  const lang = `${isTypeScript(file) ? "ts" : "js"}${mayHaveJsx(source) ? "x" : ""}` as const;
  const as = (sourceType: ParserOptions["sourceType"]) =>
    parseSync(file, text, { lang, sourceType, showSemanticErrors: thorough });

  const result = as(format === "module" ? "module" : "unambiguous");
  const error = result.errors.find(({ severity }) => severity === "Error");
  if (!error) return result;
  if (format !== "module" && !result.module.hasModuleSyntax) {
    // Only CommonJS may return from its top level.
    const script = as("commonjs");
    if (script.errors.length === 0) return script;
  }
  const offset = Math.max(0, ...error.labels.map(({ start }) => start));
  const message = [error.message, error.helpMessage].flatMap(
    (part) => part?.replace(/[.?]?$/, (end) => end || ".") ?? [],
  );
  const position = positionsIn(text)(offset);
  const advice = adviceOnSyntax(text.split(/\r\n|[\n\r]/)[position[0] - 1] ?? "");
  throw errorAt(SyntaxError, file, position, [...message, ...(advice ? [advice] : [])].join(" "));
}
