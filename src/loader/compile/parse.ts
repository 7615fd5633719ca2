import type { Node, ParseResult, ParserOptions } from "oxc-parser";
import { library } from "../../platform/host.ts";
import { countBelow, errorAt, positionsIn } from "../errors.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import type { Source } from "./compiled-file.ts";

/** Parses a file, or throws its first syntax error. `thorough` also finds those that need scopes, at some cost. */
export function parse({ file, text, format }: Omit<Source, "settings">, thorough = false): ParseResult {
  const { parseSync } = library<typeof import("oxc-parser")>("oxc-parser");
  const lang = isTypeScript(file) ? (file.endsWith("x") ? "tsx" : "ts") : file.endsWith("x") ? "jsx" : "js";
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
  throw errorAt(SyntaxError, file, positionsIn(text)(offset), message.join(" "));
}

/** An identifier as part of a regular expression. */
export const asPattern = (name: string): string => name.replaceAll("$", "\\$");

/**
 * Visits the nodes whose text holds a match of `word`, parents first, and the children of those for which `visit` does
 * not return false. Most of a file holds no match, so this is far cheaper than a full walk.
 */
export function visitAround(root: Node, text: string, word: RegExp, visit: (node: Node) => boolean | undefined): void {
  const offsets = Array.from(text.matchAll(word), (match) => match.index);
  const pending: unknown[] = offsets.length > 0 ? [root] : [];
  while (pending.length > 0) {
    const node = pending.pop() as Node | unknown[] | null;
    if (typeof node !== "object" || node === null) continue;
    if (!Array.isArray(node)) {
      if (countBelow(offsets, node.end) === countBelow(offsets, node.start) || visit(node) === false) continue;
    }
    for (const child of Object.values(node).reverse()) if (typeof child === "object") pending.push(child);
  }
}
