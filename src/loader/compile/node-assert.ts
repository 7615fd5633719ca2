import type MagicString from "magic-string";
import type { ParseResult } from "oxc-parser";
import { asPattern, visitAround } from "../../syntax/visit.ts";

const NODE_ASSERT = /^(?:node:)?assert(?:\/strict)?$/;
const REQUIRED = /\b(?:const|let|var|import)\s+([\w$]+)\s*=\s*require\(\s*["'](?:node:)?assert(?:\/strict)?["']\s*\)/g;

/**
 * `assert(x)` from node:assert words its failure by reading the file at the position that V8 reports. That is a position
 * in compiled code, so it would quote some other line. This passes it the message that it would have found.
 */
export function quoteNodeAsserts({ module, program }: ParseResult, text: string, edit: MagicString): void {
  const names = Array.from(text.matchAll(REQUIRED), (match) => match[1] as string);
  for (const { moduleRequest, entries } of module.staticImports) {
    if (!NODE_ASSERT.test(moduleRequest.value)) continue;
    for (const { importName, localName } of entries) {
      if (importName.kind !== "Name" || /^(?:ok|strict|default)$/.test(importName.name ?? ""))
        names.push(localName.value);
    }
  }
  const safe = names.filter((name) => !mayBeShadowed(name, text, program)).map(asPattern);
  if (safe.length === 0) return;

  const callee = `(?:${safe.join("|")})(?:\\.strict)?(?:\\.ok)?`;
  const isCallee = new RegExp(`^${callee}$`);
  visitAround(program, text, new RegExp(`(?<![\\w$.])${callee}\\s*\\(`, "g"), (node) => {
    if (node.type !== "CallExpression" || !isCallee.test(text.slice(node.callee.start, node.callee.end))) return true;
    const [value, ...others] = node.arguments;
    if (!value || value.type === "SpreadElement" || others.length > 0) return true;
    const quoted = text.slice(node.start, node.end).replace(/\r?\n/g, "\n  ");
    edit.appendLeft(value.end, `,${JSON.stringify(`The expression evaluated to a falsy value:\n\n  ${quoted}\n`)}`);
    return true;
  });
}

/** Whether the name stands anywhere as other than a callee, an object or a property, apart from where it is imported. */
function mayBeShadowed(name: string, text: string, program: ParseResult["program"]): boolean {
  const harmless = new Set<unknown>();
  let others = 0;
  visitAround(program, text, new RegExp(`(?<![\\w$.])${asPattern(name)}(?![\\w$])`, "g"), (node) => {
    if (node.type === "CallExpression") harmless.add(node.callee);
    if (node.type === "MemberExpression") harmless.add(node.object);
    if (node.type === "Property" && !node.shorthand) harmless.add(node.key);
    if (node.type === "ImportSpecifier") harmless.add(node.imported);
    if (node.type === "Identifier" && !harmless.has(node) && node.name === name) others++;
    return true;
  });
  return others > 1;
}
