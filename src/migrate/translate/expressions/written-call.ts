import { CHAIN_BREAK, call } from "../../print/code.ts";
import { viewAs } from "../../resolve/generics.ts";
import { isFunction } from "../../resolve/members.ts";
import type { ClassInfo, Type } from "../../resolve/types.ts";
import { type Call, type Code, code, loose, Precedence, receiver } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { isProperty, methodName } from "../core/names.ts";
import { awaitHere, expand } from "../core/templates.ts";
import { staticMember } from "../core/type-text.ts";
import { conditionsAt } from "./conditions.ts";
import type { Invocation } from "./overloads.ts";

export function written(
  cx: Context,
  { node }: Call,
  invocation: Invocation,
  given: Code | undefined,
  through: ClassInfo,
): Code {
  const { method, args } = invocation;
  const { owner, template } = method;
  const result = invocation.result.name === "specular.This" && given ? given.type : invocation.result;
  const texts = args.flat().map(({ text }) => text);
  if (owner.origin === "jdk") {
    const asOwner = given && (viewAs(given.type, owner.qualified) ?? given.type);
    const target =
      given &&
      (owner.name.startsWith("Optional") ? loose(given) : isFunction(asOwner as Type) ? coerce(given, asOwner) : given);
    const usual = method.isStatic ? `${owner.written?.replace(/<.*/, "")}.${method.name}($*)` : `$0.${method.name}($*)`;
    return expand(cx, template ?? usual, {
      node,
      target,
      args,
      result,
      holds: conditionsAt(cx, node, invocation, asOwner),
    });
  }
  if (method.node && owner.origin === "source") cx.needs.uses.add(method.node);
  // `values` and `valueOf` make all the constants of an enum.
  for (const { node: constant } of owner.origin === "source" && !method.node ? owner.members().fields : []) {
    if (constant?.kind === "enum_constant") cx.needs.uses.add(constant);
  }
  const name = methodName(method);
  const callee = given
    ? `${receiver(given)}${given.text.endsWith(")") ? CHAIN_BREAK : ""}.${name}`
    : staticMember(owner.origin === "port" && !owner.node ? through : owner, name);
  const text = isProperty(method) ? callee : call(callee, texts);
  if (!method.node || !cx.file.asyncMethods.has(method.node)) return code(result.absent ? `${text}!` : text, result);
  awaitHere(cx);
  return code(`await ${text}`, result, Precedence.unary);
}
