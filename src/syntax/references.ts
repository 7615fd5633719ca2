import type MagicString from "magic-string";
import type { Node } from "oxc-parser";
import { memoize } from "../util/memoize.ts";
import { declarationsIn, isScope } from "./declarations.ts";
import { countBelow } from "./positions.ts";
import { asPattern } from "./visit.ts";

/** A node and the nodes round it. */
export interface Path {
  readonly node: Node;
  readonly parent: Path | undefined;
  /** The property of the parent that holds it. */
  readonly key: string;
}

export interface Reference extends Path {
  readonly node: Extract<Node, { type: "Identifier" | "JSXIdentifier" }>;
  readonly parent: Path;
}

const TYPE_KEY = /^(?:typeAnnotation|typeParameters|typeArguments|superTypeArguments|returnType|implements)$/;
const NO_VALUES =
  /^(?:TS(?:Interface|TypeAlias)Declaration|TSDeclareFunction|TSEmptyBodyFunctionExpression|TSIndexSignature|ImportDeclaration|ExportSpecifier|ExportAllDeclaration|MetaProperty|JSXNamespacedName)$/;
const PATTERN = /^(?:(?:Array|Object|Assignment)Pattern|RestElement|TSParameterProperty)$/;
const WRAPPER = /^(?:Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/;

/** The places inside `root` that use one of the names as a value, unless a scope inside `root` declares that name. */
export function referencesTo(names: ReadonlySet<string>, root: Node, text: string): Reference[] {
  if (names.size === 0) return [];
  const words = new RegExp(Array.from(names, asPattern).join("|"), "g");
  const offsets = Array.from(text.matchAll(words), (match) => match.index);
  const declared = memoize(declarationsIn);
  const isShadowed = (name: string, path: Path | undefined): boolean => {
    for (let outer = path; outer?.parent; outer = outer.parent)
      if (isScope(outer.node) && declared(outer.node).has(name)) return true;
    return false;
  };

  const found: Reference[] = [];
  const pending: Path[] = [{ node: root, parent: undefined, key: "" }];
  for (let path = pending.pop(); path; path = pending.pop()) {
    const { node } = path;
    if (NO_VALUES.test(node.type) || ("declare" in node && node.declare && node.type !== "PropertyDefinition"))
      continue;
    if ((node.type === "Identifier" || node.type === "JSXIdentifier") && names.has(node.name)) {
      if (isUse(path as Reference) && !isShadowed(node.name, path.parent)) found.push(path as Reference);
    }
    for (const key in node) {
      const value: unknown = node[key as keyof Node];
      if (typeof value !== "object" || value === null || TYPE_KEY.test(key)) continue;
      for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
        if (child?.type && countBelow(offsets, child.end) > countBelow(offsets, startOf(child)))
          pending.push({ node: child, parent: path, key });
      }
    }
  }
  return found;
}

/** Where a node starts, with the decorators that may stand before it. */
export function startOf(node: Node): number {
  const inner = ("declaration" in node && node.declaration) || node;
  return Math.min(node.start, ("decorators" in inner && inner.decorators?.[0]?.start) || node.start, inner.start);
}

function isUse(path: Reference): boolean {
  const { node, key, parent } = path;
  if (key === "key" || key === "property") return "computed" in parent.node && parent.node.computed;
  if (node.type === "JSXIdentifier")
    return key === "object" || (parent.node.type !== "JSXAttribute" && !/^[a-z]/.test(node.name));
  if (key === "label" || (key === "right" && parent.node.type === "TSQualifiedName")) return false;
  return !/^(?:id|params?)$/.test(targetOf(path).key);
}

/** The whole pattern that a name is bound or assigned in, or else the name with its parentheses and type assertions. */
function targetOf(path: Path): Path {
  const { key, parent } = path;
  if (!parent) return path;
  const { type } = parent.node;
  const isPart =
    type === "Property" ? key === "value" && parent.parent?.node.type === "ObjectPattern" : PATTERN.test(type);
  return (isPart && key !== "right" && key !== "decorators") || WRAPPER.test(type) ? targetOf(parent) : path;
}

/** The assignment, increment or loop that writes to a name there, if one does. */
export function writerOf(reference: Reference): Node | undefined {
  const { key, parent } = targetOf(reference);
  const writes = key === "left" ? /^(?:AssignmentExpression|For(?:In|Of)Statement)$/ : /^UpdateExpression$/;
  return parent && writes.test(parent.node.type) ? parent.node : undefined;
}

/** Puts `code` in the place of a name. */
export function replaceReference({ node, parent }: Reference, code: string, edit: MagicString): void {
  const holder = parent.node.type === "AssignmentPattern" ? parent.parent?.node : parent.node;
  const isShorthand = holder?.type === "Property" && holder.shorthand && holder.start === node.start;
  edit.update(node.start, node.end, isShorthand ? `${node.name}:${code}` : code);
}
