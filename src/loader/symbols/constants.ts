import type { Node, TSEnumDeclaration } from "oxc-parser";
import { unwrapped } from "../../syntax/nodes.ts";
import { nameOf, pathOf } from "./symbol-table.ts";
import type { Declared, Symbols } from "./symbols.ts";

export type Constant = string | number;

const UNARY: Readonly<Record<string, (a: number) => number>> = { "+": (a) => a, "-": (a) => -a, "~": (a) => ~a };
const BINARY: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

/** The value that TypeScript works out for an enum's member or a constant, if it works one out. */
export function constantOf(declared: Declared, symbols: Symbols, pending: readonly Node[] = []): Constant | undefined {
  const { node, owner } = declared;
  if (!node || pending.includes(node)) return undefined;
  const members = (owner?.node as TSEnumDeclaration | undefined)?.body.members ?? [];

  function evaluate(expression: Node): Constant | undefined {
    const each = unwrapped(expression);
    switch (each.type) {
      case "Literal":
        return typeof each.value === "string" || typeof each.value === "number" ? each.value : undefined;
      case "TemplateLiteral": {
        const values = each.expressions.map(evaluate);
        if (values.includes(undefined)) return undefined;
        return each.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ""}`).join("");
      }
      case "UnaryExpression": {
        const operand = evaluate(each.argument);
        return typeof operand === "number" ? UNARY[each.operator]?.(operand) : undefined;
      }
      case "BinaryExpression": {
        const [left, right] = [evaluate(each.left), evaluate(each.right)];
        if (typeof left === "number" && typeof right === "number") return BINARY[each.operator]?.(left, right);
        return each.operator === "+" && left !== undefined && right !== undefined ? `${left}${right}` : undefined;
      }
      default:
        return named(pathOf(each));
    }
  }

  function named(path: readonly string[]): Constant | undefined {
    if (path.length === 0) return undefined;
    const sibling = members.find(({ id }) => path.length === 1 && nameOf(id) === path[0]);
    const found = sibling ? [{ ...declared, node: sibling }] : symbols.resolve(path, declared.namespace, "value");
    if (!found && /^(?:Infinity|NaN)$/.test(path.join("."))) return Number(path[0]);
    const target = found?.find(
      (each) => each.node?.type === "TSEnumMember" || each.node?.type === "VariableDeclarator",
    );
    return target && constantOf(target, symbols, [...pending, node as Node]);
  }

  if (node.type === "VariableDeclarator")
    return node.init && node.id.type === "Identifier" ? evaluate(node.init) : undefined;
  if (node.type !== "TSEnumMember") return undefined;
  if (node.initializer) return evaluate(node.initializer);
  // A member without a value counts on from the last that has one.
  const position = members.indexOf(node);
  const start = members.findLastIndex(({ initializer }, index) => index < position && initializer);
  const base = start < 0 ? -1 : constantOf({ ...declared, node: members[start] }, symbols, [...pending, node]);
  return typeof base === "number" ? base + position - start : undefined;
}
