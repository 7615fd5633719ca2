import type { Node } from "../../parse/node.ts";
import { block, call, object } from "../../print/code.ts";
import { infer, substitute } from "../../resolve/generics.ts";
import { declaredType, nameOfParameter } from "../../resolve/java-class.ts";
import { functionalMethod, isFunction, signatureOf } from "../../resolve/members.ts";
import { classType, functionOf, isUnknown, type Type, UNKNOWN, variable } from "../../resolve/types.ts";
import { type Code, code, Precedence, refuse } from "../core/code.ts";
import { type Context, newBody } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { methodName } from "../core/names.ts";
import { classText, existsAtRunTime, typeText } from "../core/type-text.ts";
import { asFunctional, lambdaParameters } from "./applicability.ts";
import { declare } from "./variables.ts";

/** TypeScript cannot infer a parameter's type where only the result of these says what it is. */
const NEEDS_TYPES = /^(?:(?:thenC|c)omparing\w*|not|andThen|compose|thenAnswer|argThat)$/;

export const wantsAnnotation = (node: Node): boolean => NEEDS_TYPES.test(node.parent?.parent?.find("name")?.text ?? "");

/** A lambda, or the one method of an anonymous class. */
export function arrowFunction(cx: Context, node: Node, expected: Type = UNKNOWN): Code {
  const target = asFunctional(expected);
  const signature = signatureOf(target);
  const returns = node.kind === "method_declaration" ? declaredType(cx.program, node) : (signature?.result ?? UNKNOWN);
  const inside = cx.inner({ body: newBody(returns), hoisted: [] });
  const types: Type[] = [];
  const parameters = lambdaParameters(node).map((each, index) => {
    const isTyped = each.kind !== "identifier" && each.find("type")?.text !== "var";
    const type = isTyped ? declaredType(cx.program, each) : (signature?.parameters[index] ?? UNKNOWN);
    types.push(type);
    const name = declare(inside, (each.kind === "identifier" ? each : nameOfParameter(each)).text, type);
    return isTyped || wantsAnnotation(node) || !signature ? `${name}: ${typeText(type)}` : name;
  });
  const body = node.get("body");
  const todos = cx.needs.todos.length;
  let text: string;
  if (body.kind === "block") text = block(cx.file.translators.statements(inside, body));
  else {
    const value = inside.expression(body, returns);
    inside.body.results.push(value.type);
    text = bodyText(coerce(value, returns), returns);
    if (inside.hoisted.length > 0) text = block([...inside.hoisted, `return ${text};`]);
  }
  cx.needs.hasBuriedTodo ||= cx.needs.todos.length > todos;
  const result = inside.body.results.find((each) => each.name !== "null") ?? returns;
  return asValueOf(cx, target, `(${parameters.join(", ")}) => ${text}`, types, result);
}

/** The body of an arrow function that has only this expression. */
export function bodyText(value: Code, returns: Type): string {
  // A library takes a promise that a block returns as something to wait for.
  if (returns.name === "void" && value.type.info?.written?.startsWith("Promise")) return block([`${value.text};`]);
  return value.text.startsWith("{") ? `(${value.text})` : value.text;
}

/** An arrow function as a value of a functional interface, which in the output may be an object. */
export function asValueOf(cx: Context, target: Type, arrow: string, parameters: readonly Type[], result: Type): Code {
  const { info } = target;
  if (info?.problem) refuse(info.problem);
  const method = functionalMethod(target)?.method;
  if (!info || !method) return code(arrow, functionOf(parameters, result), Precedence.loosest);

  // The body tells what the open type arguments are.
  const open = info.typeParameters ?? [];
  const own = signatureOf(
    classType(
      info,
      open.map((name) => variable(name)),
    ),
  );
  const learnt = new Map<string, Type>();
  [...(own?.parameters ?? []), own?.result ?? UNKNOWN].forEach((pattern, index) => {
    infer(pattern, index === own?.parameters.length ? result : (parameters[index] ?? UNKNOWN), open, learnt);
  });
  const isOpen = (type: Type): boolean => isUnknown(type) || type.args.some(isOpen);
  const type = classType(
    info,
    open.map((name, index) =>
      isOpen(target.args[index] ?? UNKNOWN)
        ? substitute(variable(name), new Map([[name, learnt.get(name) ?? UNKNOWN]]))
        : (target.args[index] as Type),
    ),
  );
  if (isFunction(target)) return code(arrow, type, Precedence.loosest);
  const entry = `${methodName(method)}: ${arrow}`;
  const hasCode =
    info.origin === "source"
      ? info.members().methods.some((each) => !each.isAbstract && !each.isStatic)
      : !info.node && existsAtRunTime(info);
  if (info.node && info.origin === "source") cx.needs.uses.add(info.node);
  if (!hasCode) return code(object([entry]), type);
  return code(
    call("Object.setPrototypeOf", [
      `${object([entry])} satisfies Partial<${typeText(type)}>`,
      `${classText(info)}.prototype`,
    ]),
    type,
  );
}
