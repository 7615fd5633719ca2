import type { Node } from "oxc-parser";
import { type Declaration, declarationsIn, namesIn } from "../../syntax/declarations.ts";
import { keyOf, unwrapped } from "../../syntax/nodes.ts";
import { memoize } from "../../util/memoize.ts";
import type { Value } from "./facts.ts";

/** A node that declares names, and the scopes round it. */
export interface Scope {
  readonly node: Node;
  readonly outer: Scope | undefined;
}

/** A larger value is unknown. This ends circular constants, and keeps a project's tables of data out of the cache. */
const MAX_NODES = 400;
const MAX_TEXT = 200;

const ADDING_METHODS = new Set(["push", "unshift", "splice", "fill"]);

/** Works out the values of a file's expressions from its literals, constants and imports. */
export class ValueReader {
  readonly #declarationsIn = memoize(declarationsIn);
  /** The names of the objects and lists that the file changes. Their scopes do not count. */
  readonly #changed = new Set<string>();
  #nodesLeft = 0;

  lookUp(name: string, scope: Scope | undefined): { declaration: Declaration; scope: Scope } | undefined {
    if (!scope) return undefined;
    const declaration = this.#declarationsIn(scope.node).get(name);
    return declaration ? { declaration, scope } : this.lookUp(name, scope.outer);
  }

  /** Call this for every assignment and call of the file before asking for a value. */
  noteChange(node: Node): void {
    let target: Node | undefined;
    if (node.type === "AssignmentExpression") target = node.left;
    else if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
      if (ADDING_METHODS.has(keyOf(node.callee.property, node.callee.computed) ?? "")) target = node.callee;
      else if (callsObjectMethod(node, "assign")) target = node.arguments[0];
    }
    target &&= unwrapped(target);
    while (target?.type === "MemberExpression") target = unwrapped(target.object);
    if (target?.type === "Identifier" || target?.type.endsWith("Pattern"))
      for (const name of namesIn(target)) this.#changed.add(name);
  }

  valueOf(node: Node, scope: Scope): Value {
    this.#nodesLeft = MAX_NODES;
    const value = this.#read(node, scope);
    return this.#nodesLeft < 0 ? null : value;
  }

  #read(expression: Node | null | undefined, scope: Scope): Value {
    if (!expression || --this.#nodesLeft < 0) return null;
    const node = unwrapped(expression);
    const read = (child: Node | null | undefined) => this.#read(child, scope);
    switch (node.type) {
      case "Literal":
        return textValue(node.value);
      case "TemplateLiteral":
        return node.expressions.length === 0 ? textValue(node.quasis[0]?.value.cooked) : null;
      case "Identifier":
        return this.#readName(node.name, scope);
      case "MemberExpression": {
        const key = keyOf(node.property, node.computed);
        return key === undefined ? null : memberOf(read(node.object), key);
      }
      case "ArrayExpression":
        return node.elements.map(read);
      case "SpreadElement":
        return read(node.argument);
      case "ConditionalExpression":
        return [read(node.consequent), read(node.alternate)];
      case "ObjectExpression": {
        const members: [string, Value][] = [];
        const others: Value[] = [];
        for (const entry of node.properties) {
          const key = entry.type === "Property" ? keyOf(entry.key, entry.computed) : undefined;
          if (entry.type === "Property" && key !== undefined) members.push([key, read(entry.value)]);
          else others.push(read(entry));
        }
        return others.length > 0 ? [objectOf(members), ...others] : objectOf(members);
      }
      case "TSEnumDeclaration":
        return objectOf(node.body.members.map(({ id, initializer }) => [keyOf(id, false) ?? "", read(initializer)]));
      case "ClassDeclaration": {
        const fields = node.body.body.flatMap((each): [string, Value][] =>
          each.type === "PropertyDefinition" && each.static && each.readonly
            ? [[keyOf(each.key, each.computed) ?? "", read(each.value)]]
            : [],
        );
        return fields.length > 0 ? { ...objectOf(fields), hasMore: true } : null;
      }
      case "CallExpression":
        if (isRequire(node)) return moduleAt(node.arguments[0]);
        return callsObjectMethod(node, "freeze") ? read(node.arguments[0]) : null;
      default:
        return null;
    }
  }

  #readName(name: string, from: Scope): Value {
    const found = this.#changed.has(name) ? undefined : this.lookUp(name, from);
    if (!found) return null;
    const { specifier, value, node, key } = found.declaration;
    const whole = specifier ? moduleAt(specifier) : this.#read(value ?? node, found.scope);
    return key === undefined ? whole : memberOf(whole, key);
  }
}

/** The value of a property. That of a missing property is an empty list. */
export function memberOf(value: Value, key: string): Value {
  if (value === null) return null;
  if (typeof value === "string") return [];
  if ("specifier" in value) return { specifier: value.specifier, path: [...value.path, key] };
  if (!("members" in value)) return value.map((each) => memberOf(each, key));
  if (Object.hasOwn(value.members, key)) return value.members[key] ?? null;
  return value.hasMore ? null : [];
}

export function isRequire(node: Node): boolean {
  return node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
}

function callsObjectMethod({ callee }: Node & { type: "CallExpression" }, name: string): boolean {
  if (callee.type !== "MemberExpression") return false;
  return keyOf(callee.object, false) === "Object" && keyOf(callee.property, callee.computed) === name;
}

const textValue = (value: unknown): Value => (typeof value === "string" && value.length <= MAX_TEXT ? value : null);

const objectOf = (members: readonly [string, Value][]) => ({ members: Object.fromEntries(members) });

function moduleAt(source: Node | undefined): Value {
  const specifier = source && keyOf(source, true);
  return specifier === undefined ? null : { specifier, path: [] };
}
