import { isTypeDeclaration, type Node } from "../../parse/node.ts";
import { list } from "../../print/code.ts";
import { ancestry } from "../../resolve/generics.ts";
import { nameOfParameter, nameOfTypeParameter, parametersOf, typeParametersOf } from "../../resolve/java-class.ts";
import { arrayOf, type ClassInfo, isObject, type Method, ownType, type Type } from "../../resolve/types.ts";
import { type Body, type Context, newBody } from "../core/context.ts";
import { typeText } from "../core/type-text.ts";
import { declare } from "../expressions/variables.ts";

/** The scope of a member's code. What a local class needs, the method around it needs. */
export function memberScope(cx: Context, node: Node, returns: Type, mayAwait = false): Context {
  const body: Body = newBody(returns, mayAwait);
  return cx.frame?.info.module ? cx.inMember(node, body) : cx.inner({ body, prologue: new Set(), hoisted: [] });
}

export function typeParametersText(cx: Context, declaration: Node): string {
  const texts = typeParametersOf(declaration).map((parameter) => {
    const written = parameter.child("type_bound")?.children.map((each) => cx.typeOf(each)) ?? [];
    // Strings and numbers are Comparable in Java, and have no such method here.
    const bounds = written
      .filter((type) => !isObject(type) && type.name !== "java.lang.Comparable")
      .map((type) => typeText(type))
      .filter((text) => text !== "unknown" && text !== "any");
    return nameOfTypeParameter(parameter) + (bounds.length > 0 ? ` extends ${bounds.join(" & ")}` : "");
  });
  return texts.length === 0 ? "" : `<${texts.join(", ")}>`;
}

export interface Parameter {
  readonly node: Node;
  readonly name: string;
  readonly type: Type;
  readonly isRest: boolean;
}

/** Declares a method's parameters in its scope. */
export function declareParameters(cx: Context, method: Method): Parameter[] {
  return parametersOf(method.node as Node).map((node, index) => {
    const isRest = node.kind === "spread_parameter";
    const type = isRest ? arrayOf(method.parameters[index] as Type) : (method.parameters[index] as Type);
    return { node, name: declare(cx, nameOfParameter(node).text, type), type, isRest };
  });
}

export const parameterText = ({ name, type, isRest }: Parameter): string =>
  `${isRest ? "..." : ""}${name}: ${typeText(type)}`;

export const parameterList = (parameters: readonly Parameter[]): string =>
  list("(", parameters.map(parameterText), ")");

/** `private`, unless another class of the file uses the member, as Java allows. */
export function access(member: Node, name: string, owner: ClassInfo): string {
  if (!member.has("private") || !owner.module || owner.kind === "interface") return "";
  const root = member.above(({ kind }) => kind === "program") as Node;
  const body = member.above(({ kind }) => kind.endsWith("_body")) as Node;
  const outside =
    root.source.text.slice(root.children.find(isTypeDeclaration)?.get("body").start, body.start) +
    root.source.text.slice(body.end);
  const isInMemberClass = body.children.some(
    (each) => /^(?:class|enum|record|interface)_declaration$/.test(each.kind) && each.text.includes(name),
  );
  const isInherited = ancestry(ownType(owner)).some(
    ({ info }) =>
      info !== owner &&
      info?.origin !== "source" &&
      info?.origin !== "jdk" &&
      info?.members().fields.some((each) => each.name === name),
  );
  return isInMemberClass || isInherited || new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(outside)
    ? ""
    : "private ";
}

/** Java widens what a row holds to the type of the parameter. */
export function fromRow({ name, type }: Parameter): string[] {
  if (type.name === "bigint") return [type.isBoxed ? `${name} &&= BigInt(${name});` : `${name} = BigInt(${name});`];
  return type.name === "float" && !type.isBoxed ? [`${name} = Math.fround(${name});`] : [];
}
