import type { ArrowFunctionExpression, Function as FunctionNode, Node } from "oxc-parser";

/** Types hold no calls and declare no values. */
const TYPE_KEYS = new Set(["typeAnnotation", "typeParameters", "typeArguments", "returnType"]);

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null || TYPE_KEYS.has(key) || key === "parent") continue;
    if (!Array.isArray(value)) {
      if ("type" in value) children.push(value as Node);
    } else for (const element of value) if (element?.type) children.push(element);
  }
  return children;
}

export function isFunction(node: Node): node is FunctionNode | ArrowFunctionExpression {
  const { type } = node;
  return type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration";
}

/** An expression without what changes neither its value nor its operands: parentheses and TypeScript's own syntax. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "ChainExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return unwrapped(node.expression);
    default:
      return node;
  }
}

/** The text of a property's key or of a module's specifier, if the source spells it out. */
export function keyOf(key: Node, computed: boolean): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  return key.type === "Literal" && typeof key.value === "string" ? key.value : undefined;
}

const MAX_TEXT = 200;

/** An expression's source, on one line. */
export function textOf(node: Node, source: string): string {
  const text = source.slice(node.start, node.end).replace(/\s+/g, (gap: string, at: number, all: string) => {
    if (!/[\r\n\u2028\u2029]/.test(gap)) return gap;
    return /[([]/.test(all.charAt(at - 1)) || /^(?:[.)\]]|\?\.)/.test(all.substr(at + gap.length, 2)) ? "" : " ";
  });
  return text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT - 1)}…` : text;
}
