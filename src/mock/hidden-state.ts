import type { CallExpression, Node } from "oxc-parser";
import { childrenOf, keyOf, unwrapped } from "../syntax/nodes.ts";
import { parseFunction, sourceOf } from "../syntax/parse-function.ts";

/** A source with no match cannot use hidden state, so most classes need no parser. */
const MAY_USE_HIDDEN_STATE = /#|private|\[native code\]|\bthis\s*[,)/]/i;

/** The helpers that tsc, swc, Babel and esbuild call in place of a `#private` member. */
const PRIVATE_MEMBER_HELPER = /^_+(?:class_?)?private/i;

/**
 * Whether a function or class reaches state through the identity of `this`, so that it fails on a copy of the object.
 * Such state is a `#private` member, an entry of a WeakMap, or an internal slot of a built-in.
 */
export function usesHiddenState(code: object): boolean {
  if (!MAY_USE_HIDDEN_STATE.test(sourceOf(code))) return false;
  const syntax = parseFunction(code);
  // Code that cannot be read counts too, because the original object works in every case.
  return !syntax || contains(syntax, readsHiddenState);
}

function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

function readsHiddenState(node: Node): boolean {
  if (node.type === "MemberExpression") return node.property.type === "PrivateIdentifier";
  if (node.type === "BinaryExpression") return node.left.type === "PrivateIdentifier";
  return node.type === "CallExpression" && (looksUpThis(node) || callsPrivateMemberHelper(node));
}

/** `map.get(this)` or `set.has(this)`. */
function looksUpThis({ callee, arguments: [key, surplus] }: CallExpression): boolean {
  const method = unwrapped(callee);
  const name = method.type === "MemberExpression" && keyOf(method.property, method.computed);
  return (
    (name === "get" || name === "has") && !surplus && key !== undefined && unwrapped(key).type === "ThisExpression"
  );
}

/** A helper may be called by its name or through its module, but never as a method of `this`. */
function callsPrivateMemberHelper({ callee }: CallExpression): boolean {
  return (
    contains(callee, (node) => node.type === "Identifier" && PRIVATE_MEMBER_HELPER.test(node.name)) &&
    !contains(callee, (node) => node.type === "ThisExpression")
  );
}
