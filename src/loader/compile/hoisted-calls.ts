import type { CallExpression, Node, Program } from "oxc-parser";
import { declarationsIn } from "../../syntax/declarations.ts";
import { keyOf, unwrapped } from "../../syntax/nodes.ts";
import { type Path, referencesTo } from "../../syntax/references.ts";
import { nameOf } from "../symbols/symbol-table.ts";
import type { Source } from "./compiled-file.ts";

/** A call of `mockModule`, or of a method of `jest` or `vi`. */
export interface MockCall extends Path {
  readonly node: CallExpression;
  readonly api: "specular" | "jest" | "vitest";
  /** Empty for `mockModule`. */
  readonly method: string;
  /** The specifier of the import that the call needs, unless it uses a global. */
  readonly needs: string | undefined;
}

interface Origin extends Pick<MockCall, "api" | "needs"> {
  /** The name stands for a whole module, and this is the export that counts. */
  readonly member?: string | undefined;
}

const APIS = [
  { api: "specular", module: "specular/mock", names: ["mockModule"] },
  { api: "jest", module: "@jest/globals", names: ["jest"] },
  { api: "vitest", module: "vitest", names: ["vi", "vitest"] },
] as const;

/** The calls in a file that may have to do with module mocks, in order. */
export function mockCallsIn({ text, rules }: Source, program: Program): MockCall[] {
  const mayHave = text.includes("mockModule") || (rules && /\.\s*(?:\w*[mM]ock|hoisted)\b/.test(text));
  const origins = mayHave ? originsIn(program, rules) : new Map<string, Origin>();
  const calls = referencesTo(new Set(origins.keys()), program, text).flatMap((reference) => {
    const { member, ...origin } = origins.get(reference.node.name) as Origin;
    if (member && memberRead(reference) !== member) return [];
    const object = member ? reference.parent : reference;
    const method = origin.api === "specular" ? "" : memberRead(object);
    const callee = method ? object.parent : object;
    const call = callee?.key === "callee" ? callee.parent : undefined;
    return method !== undefined && call?.node.type === "CallExpression"
      ? [{ ...call, ...origin, method } as MockCall]
      : [];
  });
  return calls.sort((a, b) => a.node.start - b.node.start);
}

/** The name of the member that is read from an expression, if one is. */
export function memberRead({ key, parent }: Path): string | undefined {
  const node = parent?.node;
  return key === "object" && node?.type === "MemberExpression" ? keyOf(node.property, node.computed) : undefined;
}

function originsIn(program: Program, rules: Source["rules"]): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  for (const { api, module, names } of APIS.filter((each) => each.api === "specular" || each.api === rules)) {
    const declared = declarationsIn(program);
    for (const name of api === "specular" ? [] : names)
      if (!declared.has(name)) origins.set(name, { api, needs: undefined });
    for (const [name, { value, key }] of api === "specular" ? declared : [])
      if (requiredBy(value) === module && (key ?? names[0]) === names[0])
        origins.set(name, { api, needs: undefined, member: key ? undefined : names[0] });
    for (const { source, specifiers } of program.body.filter((each) => each.type === "ImportDeclaration")) {
      for (const entry of specifiers) {
        const imported = entry.type === "ImportSpecifier" ? nameOf(entry.imported) : undefined;
        const isWhole = entry.type === "ImportNamespaceSpecifier" && source.value === module;
        // Vitest goes by the name alone, so a project's own module may pass `vi` on.
        const isNamed = names.some((name) => name === imported) && (source.value === module || api === "vitest");
        if (isWhole || isNamed)
          origins.set(entry.local.name, { api, needs: source.value, member: isWhole ? names[0] : undefined });
      }
    }
  }
  return origins;
}

/** The specifier in an expression that is a call of `require`. */
export function requiredBy(node: Node | null | undefined): string | undefined {
  const isRequire =
    node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
  return isRequire && node.arguments[0] ? keyOf(node.arguments[0], true) : undefined;
}

/** Whether evaluating an expression neither runs code nor reads a variable. */
export function isConstant(expression: Node | null): boolean {
  const node = expression && unwrapped(expression);
  if (node?.type === "ArrayExpression") return node.elements.every(isConstant);
  if (node?.type === "ObjectExpression")
    return node.properties.every((each) => each.type === "Property" && !each.computed && isConstant(each.value));
  if (node?.type === "TemplateLiteral") return node.expressions.every(isConstant);
  if (node?.type === "UnaryExpression") return isConstant(node.argument);
  if (node?.type === "BinaryExpression") return isConstant(node.left) && isConstant(node.right);
  return /^(?:Literal|(?:Arrow)?FunctionExpression)$/.test(node?.type ?? "");
}
