import type { Node } from "jsonc-parser";
import { counted } from "../util/counted.ts";
import { absentValue, parseValue } from "./convert.ts";
import { ConversionError, quoted } from "./errors.ts";
import type { JsonRow } from "./json-document.ts";
import { parseNumber } from "./numbers.ts";
import type { DataFileOptions } from "./options.ts";
import { indexOfName, requiredCount, type Target, targetAt } from "./targets.ts";

/** The value of a row or a node, with no conversion to a parameter type. */
export function plainValue(row: JsonRow, node: Node = row.root): unknown {
  if (node.type === "array") return node.children?.map((child) => plainValue(row, child));
  if (node.type === "object")
    return Object.fromEntries([...membersOf(row, node)].map(([key, value]) => [key, plainValue(row, value)]));
  return node.type === "number" ? located(row, node, () => parseNumber(row.sourceOf(node), {})) : node.value;
}

/** The row's arguments: an array's by position, an object's by key, or else the row as the only one. */
export function jsonArguments(row: JsonRow, targets: readonly Target[], options: DataFileOptions): unknown[] {
  const { root } = row;
  const required = requiredCount(targets);
  const [first] = targets;
  const isWhole = !options.columns && (first?.rest || (first?.type === undefined && required <= 1));
  if (root.type === "object" && !isWhole) return byKey(row, targets, options);
  const nodes = root.type === "array" ? (root.children ?? []) : [root];
  if (nodes.length < required)
    throw row.errorAt(root, `the row has ${counted(nodes.length, "value")}, but the test takes ${required}.`);
  return nodes.map((node, index) => argumentOf(row, node, targetAt(targets, index), options));
}

function byKey(row: JsonRow, targets: readonly Target[], options: DataFileOptions): unknown[] {
  const members = membersOf(row, row.root);
  const keys = [...members.keys()];
  const matches = targets.map((target) =>
    members.has(target.name) ? target.name : keys[indexOfName(target.name, keys)],
  );
  const length = Math.max(requiredCount(targets), matches.findLastIndex((key) => key !== undefined) + 1);
  return targets.slice(0, length).map((target, index) => {
    const key = matches[index];
    if (key !== undefined) return argumentOf(row, members.get(key) as Node, target, options, key);
    if (target.optional) return undefined;
    throw row.errorAt(
      row.root,
      `the row needs exactly one key for ${target.name ? quoted(target.name) : `argument ${index + 1}`}, but has ` +
        `${keys.map(quoted).join(", ") || "none"}. Add it, or list the key of each argument in the option columns.`,
    );
  });
}

function membersOf(row: JsonRow, object: Node): Map<string, Node> {
  const members = new Map<string, Node>();
  for (const property of object.children ?? []) {
    const [key, value] = property.children as [Node, Node];
    if (members.has(key.value)) throw row.errorAt(key, `the key ${quoted(key.value)} appears twice. Remove one.`);
    members.set(key.value, value);
  }
  return members;
}

function argumentOf(row: JsonRow, node: Node, target: Target | undefined, options: DataFileOptions, key?: string) {
  if (target?.type === undefined) return plainValue(row, node);
  const convert = () => {
    if (node.type === "null") return absentValue(target, "the value is null");
    if (node.type === "string") return parseValue(node.value, target, options);
    if (node.children && typeof target.type === "string")
      throw new ConversionError(`an ${node.type} does not convert to a ${target.type}.`);
    // JSON's own numbers have a decimal point, whatever the options say of numbers in strings.
    return parseValue(row.sourceOf(node), target, {});
  };
  return located(row, node, convert, key);
}

function located(row: JsonRow, node: Node, convert: () => unknown, key?: string): unknown {
  try {
    return convert();
  } catch (error) {
    throw error instanceof ConversionError ? row.errorAt(node, error.message, key, error.cause) : error;
  }
}
