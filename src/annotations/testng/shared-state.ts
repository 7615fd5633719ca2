import type { Node } from "oxc-parser";
import type { Class } from "../../model/source-facts.ts";
import { declarationsIn, isScope } from "../../syntax/declarations.ts";
import { childrenOf, isFunction, unwrapped } from "../../syntax/nodes.ts";
import { parseFunction, sourceOf } from "../../syntax/parse-function.ts";
import { levelsOf } from "../reader/class-level.ts";
import type { Member } from "../reader/member.ts";

/** A variable that a hook sets, and that the same hook of an overlapping test would set again. */
export interface SharedVariable {
  /** The last part of what is assigned: "driver" for `this.driver` and for `Base.driver`. */
  readonly name: string;
  /** Whether each instance has its own. */
  readonly isField: boolean;
}

/**
 * What a hook assigns with `=`, itself or in the methods that it calls on `this` or `super`. A variable that is set from
 * its own value, as a count is, loses nothing to another test. Neither does a field that no other method reads.
 */
export function variablesSetBy(hook: Member, type: Class): SharedVariable[] {
  const methods = levelsOf(type).flatMap((level) => level.declared(false));
  const code = (member: Member): unknown => {
    const descriptor = Object.getOwnPropertyDescriptor(
      member.isStatic ? member.owner : member.owner.prototype,
      member.key,
    );
    return descriptor?.value ?? descriptor?.get;
  };
  const found: SharedVariable[] = [];
  const reached = new Set([code(hook)]);
  const visit = (node: Node, locals: ReadonlySet<string>): void => {
    const declared = isScope(node) ? new Set([...locals, ...declarationsIn(node).keys()]) : locals;
    if (node.type === "AssignmentExpression" && node.operator === "=") {
      const [root, ...keys] = pathOf(node.left);
      const name = keys.at(-1) ?? root;
      if (root && name && !declared.has(root) && !mentions(node.right, [root, ...keys].join(".")))
        found.push({ name, isField: root === "this" && !hook.isStatic });
    } else if (node.type === "CallExpression") {
      const [root, name, ...rest] = pathOf(node.callee);
      if (root === "this" && rest.length === 0)
        for (const method of methods) if (method.name === name) reached.add(code(method));
    }
    // A callback may run at any time, so what it assigns is no part of the set-up.
    for (const child of childrenOf(node)) if (!isFunction(child)) visit(child, declared);
  };
  for (const each of reached) {
    const syntax = typeof each === "function" && parseFunction(each);
    if (syntax) visit(syntax, new Set());
  }
  const others = methods.map(code).filter((each) => typeof each === "function" && !reached.has(each));
  return found.filter(
    ({ name, isField }) => !isField || others.some((each) => sourceOf(each as object).includes(`.${name}`)),
  );
}

/** `["this", "a", "b"]` for `this.a.b`. It is empty for anything else, such as an element of an array. */
function pathOf(expression: Node): string[] {
  const node = unwrapped(expression);
  if (node.type === "ThisExpression" || node.type === "Super") return ["this"];
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression" || node.computed) return [];
  const path = pathOf(node.object);
  return path.length > 0 ? [...path, (node.property.type === "PrivateIdentifier" ? "#" : "") + node.property.name] : [];
}

function mentions(node: Node, variable: string): boolean {
  const path = pathOf(node).join(".");
  return path ? `${path}.`.startsWith(`${variable}.`) : childrenOf(node).some((child) => mentions(child, variable));
}
