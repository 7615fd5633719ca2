import type MagicString from "magic-string";
import type { Node, Program } from "oxc-parser";
import { declarationsIn, isScope } from "../../syntax/declarations.ts";
import { keyOf, unwrapped } from "../../syntax/nodes.ts";
import { type Path, referencesTo, writerOf } from "../../syntax/references.ts";
import { visitAround } from "../../syntax/visit.ts";

const MODULE = /^(?:node:)?assert(?:\/strict)?$/;
/** The exports that are the function itself again. */
const SAME_FUNCTION = new Set(["ok", "strict", "default"]);

/**
 * `assert(x)` from node:assert words its failure by reading the file at the position that V8 reports. That is a position
 * in compiled code, so it would quote some other line. This passes it the message that it would have found.
 */
export function quoteNodeAsserts(program: Program, text: string, edit: MagicString): void {
  visitAround(program, text, /assert(?:\/strict)?["']/g, (scope) => {
    if (scope !== program && !isScope(scope)) return true;
    const names = [...declarationsIn(scope)].flatMap(([name, { specifier, value, key = "default" }]) =>
      SAME_FUNCTION.has(key) && namesModule(specifier ?? requiredBy(value)) ? [name] : [],
    );
    const references = referencesTo(new Set(names), scope, text);
    const reassigned = new Set(references.filter(writerOf).map(({ node }) => node.name));
    for (const reference of references) if (!reassigned.has(reference.node.name)) quoteCall(reference, text, edit);
    return true;
  });
}

const namesModule = (specifier: Node | undefined) =>
  specifier !== undefined && MODULE.test(keyOf(specifier, true) ?? "");

/** The argument of `require(…)`, or of `require(…).strict`. */
function requiredBy(value: Node | undefined): Node | undefined {
  const node = value && unwrapped(value);
  if (node && isSameFunction(node)) return requiredBy(node.object);
  return node?.type === "CallExpression" && keyOf(node.callee, false) === "require" ? node.arguments[0] : undefined;
}

function isSameFunction(node: Node): node is Extract<Node, { type: "MemberExpression" }> {
  return node.type === "MemberExpression" && SAME_FUNCTION.has(keyOf(node.property, node.computed) ?? "");
}

function quoteCall({ key, parent }: Path, text: string, edit: MagicString): void {
  if (parent && key === "object" && isSameFunction(parent.node)) quoteCall(parent, text, edit);
  if (key !== "callee" || parent?.node.type !== "CallExpression") return;
  const call = parent.node;
  const [value, ...others] = call.arguments;
  if (!value || value.type === "SpreadElement" || others.length > 0) return;
  const quoted = text.slice(call.start, call.end).replace(/\r?\n/g, "\n  ");
  edit.appendLeft(value.end, `,${JSON.stringify(`The expression evaluated to a falsy value:\n\n  ${quoted}\n`)}`);
}
