import { IntegerDomain } from "./integer-domain.ts";
import type { Group, Node } from "./tree.ts";

/** A choice as text, or the kind of a group and then its children. */
export type TreeJson = string | readonly [Group["kind"], ...TreeJson[]];

const KINDS: readonly unknown[] = ["tuple", "list", "either", "bind"] satisfies Group["kind"][];
/** A draw takes only the values from its guide. */
const ANY_DOMAIN = new IntegerDomain({ min: 0, max: 0 });

export function treeToJson(node: Node): TreeJson {
  if (node.kind !== "choice") return [node.kind, ...node.children.map(treeToJson)];
  const { value } = node;
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
}

/** Makes a guide. It throws if `json` is not a tree. */
export function treeFromJson(json: unknown): Node {
  if (typeof json === "string") {
    const value = json.endsWith("n") ? BigInt(json.slice(0, -1)) : Number(json);
    return { kind: "choice", domain: ANY_DOMAIN, value };
  }
  if (!Array.isArray(json) || !KINDS.includes(json[0])) throw new SyntaxError("This is not a tree of choices.");
  return { kind: json[0], origin: undefined, children: json.slice(1).map(treeFromJson) };
}
