import type { Node } from "../../parse/node.ts";
import { block, call } from "../../print/code.ts";
import { helper, local } from "../../print/references.ts";
import { wider } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { methodsOf } from "../../resolve/members.ts";
import { isUnknown, UNKNOWN } from "../../resolve/types.ts";
import { type Code, code, operand, Precedence, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { safeName } from "../core/names.ts";
import { typeTest } from "../expressions/patterns.ts";
import { declare } from "../expressions/variables.ts";
import { bodyOf, statements } from "./blocks.ts";
import { localVariable } from "./locals.ts";

export function tryStatement(cx: Context, node: Node): string[] {
  const resources = node.find("resources")?.children ?? [];
  const lines = withResources(cx.inner({ hoisted: [] }), node, resources);
  const clauses = node.ofKind("catch_clause");
  const last = node.child("finally_clause");
  if (clauses.length === 0 && !last) return [block(lines)];
  return [
    `try ${block(lines)}${clauses.length > 0 ? catchClause(cx, clauses) : ""}${last ? ` finally ${bodyOf(cx, last.at(0))}` : ""}`,
  ];
}

function withResources(cx: Context, node: Node, [resource, ...rest]: readonly Node[]): string[] {
  if (!resource) return statements(cx, node.get("body"));
  const declaration = resource.find("name") ? [`const ${localVariable(cx, resource, node).text};`] : [];
  const value = cx.expression(resource.find("name") ?? resource.at(0));
  if (value.type.info?.problem) refuse(value.type.info.problem);
  const body = block(withResources(cx, node, rest));
  const close = `${value.text}${resource.find("value")?.kind === "object_creation_expression" ? "" : "?"}.close();`;
  if (!mayThrowOnClose(cx, node, value)) return [...declaration, `try ${body} finally ${block([close])}`];
  const [isClosed, error] = [local(`${value.text.replace(/\W/g, "")}IsClosed`), local("error")];
  const failed = block([`${isClosed} = true;`, `throw ${call(helper("closeAfter"), [error, value.text])};`]);
  return [
    ...declaration,
    `let ${isClosed} = false;`,
    `try ${body} catch (${error}) ${failed} finally ${block([`if (!${isClosed}) ${close}`])}`,
  ];
}

/** An error from `close` must not hide one from the body, which a plain `finally` would let it do. */
function mayThrowOnClose(cx: Context, node: Node, { type }: Code): boolean {
  const close = methodsOf(type, "close")[0]?.method;
  if (close?.node) cx.needs.uses.add(close.node);
  return close?.node && !close.isAbstract
    ? /throw |fail|assert/.test(close.node.text)
    : type.info?.origin !== "library" && cx.traits(node).checked;
}

/** JavaScript has one clause for all errors, so it tests their classes and throws the others on. */
function catchClause(cx: Context, clauses: readonly Node[]): string {
  const names = clauses.map((clause) => clause.at(0).get("name").text);
  const error = names.every((name) => name === names[0]) ? safeName(names[0] as string) : local("error");
  const branches = clauses.map((clause, index) => {
    const inside = cx.inner({ hoisted: [] });
    const types = (clause.at(0).child("catch_type") as Node).children.map((each) => cx.typeOf(each));
    const tests = types.map((type) => typeTest(cx, code(error, UNKNOWN), type));
    const common = types.reduce(wider);
    const name = declare(inside, names[index] as string, isUnknown(common) ? jdkType("Throwable") : common);
    const isUsed =
      name !== error && clause.get("body").some(({ kind, text }) => kind === "identifier" && text === names[index]);
    const test = code(tests.map(({ text }) => text).join(" || "), UNKNOWN, Precedence.or);
    return {
      test,
      lines: [...(isUsed ? [`const ${name} = ${error};`] : []), ...statements(inside, clause.get("body"))],
    };
  });
  const [only] = branches;
  if (only && branches.length === 1)
    return ` catch (${error}) ${block([`if (!${operand(only.test, Precedence.unary)}) throw ${error};`, ...only.lines])}`;
  return ` catch (${error}) ${block([[...branches.map(({ test, lines }) => `if (${test.text}) ${block(lines)}`), block([`throw ${error};`])].join(" else ")])}`;
}
