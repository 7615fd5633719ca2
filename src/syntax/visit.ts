import type { Node } from "oxc-parser";
import { isFunction } from "./nodes.ts";
import { countBelow } from "./positions.ts";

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

/** Whether code awaits or yields, other than inside a function of its own. */
export function suspends(root: Node, text: string): boolean {
  let found = false;
  visitAround(root, text, /\b(?:await|yield)\b/g, (node) => {
    found ||=
      node.type === "AwaitExpression" ||
      node.type === "YieldExpression" ||
      (node.type === "ForOfStatement" && node.await) ||
      (node.type === "VariableDeclaration" && node.kind === "await using");
    return !found && !isFunction(node);
  });
  return found;
}
