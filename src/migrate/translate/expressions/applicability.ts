import { FUNCTIONAL_TYPES } from "../../mappings/libraries.ts";
import { type Node, unwrap } from "../../parse/node.ts";
import { ancestry } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { methodsOf, signatureOf } from "../../resolve/members.ts";
import {
  argumentOf,
  BOXES,
  classType,
  isNumeric,
  isObject,
  isPrimitive,
  isString,
  isUnknown,
  rankOf,
  type Type,
} from "../../resolve/types.ts";
import { type Argument, isCode } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { attempt } from "../core/todo.ts";
import { isClass, qualifier, unseenBase } from "./variables.ts";

export const isLambda = (argument: Argument): argument is Node =>
  !isCode(argument) && /^(?:lambda_expression|method_reference)$/.test(unwrap(argument).kind);

/** A library's functional interface as the JDK's of the same shape. */
export function asFunctional(type: Type): Type {
  const same = type.info?.origin === "library" && FUNCTIONAL_TYPES[type.info.name];
  return same ? jdkType(same, ...type.args) : type;
}

export function lambdaParameters(lambda: Node): readonly Node[] {
  const parameters = lambda.get("parameters");
  return parameters.kind === "identifier" ? [parameters] : parameters.children;
}

/** The numbers of arguments that a lambda or a method reference can take. It is empty if we cannot tell. */
export function aritiesOf(cx: Context, given: Node): number[] {
  const node = unwrap(given);
  if (node.kind === "lambda_expression") return [lambdaParameters(node).length];
  if (!/identifier|this|field_access/.test(node.at(0).kind) || /::\s*new$/.test(node.text)) return [];
  const left = attempt(
    () => qualifier(cx, node.at(0)),
    () => undefined,
  );
  const methods = left ? methodsOf(isClass(left) ? classType(left) : left.type, node.at(-1).text) : [];
  return methods.flatMap(({ method }) =>
    [method.required, method.parameters.length].map(
      (count) => count + Number(left && isClass(left) && !method.isStatic),
    ),
  );
}

export const NO_FIT = Number.POSITIVE_INFINITY;

/** How far a value is from a parameter's type. Java prefers widening to boxing, and boxing to variable arity. */
export function distance(from: Type, to: Type): number {
  const boxing = isPrimitive(from) && Boolean(from.isBoxed) !== (!isPrimitive(to) || Boolean(to.isBoxed)) ? 40 : 0;
  if (isUnknown(from) || isUnknown(to)) return isObject(to) || isUnknown(to) ? 9 : 10;
  if (from.name === "null") return isPrimitive(to) && !to.isBoxed ? NO_FIT : isObject(to) ? 2 : 1;
  if (isObject(to) || to.isVariable) return boxing + 30;
  if (isNumeric(from) && isNumeric(to)) {
    if (from.name === to.name) return boxing;
    if (to.name === "char" || (from.name === "char" && to.name === "short")) return NO_FIT;
    const widening = rankOf(to) - rankOf(from);
    return widening >= 0 || (from.name === "number" && widening === -1)
      ? boxing + 2 + Math.abs(widening) + Number(to.name === "bigint") / 2
      : NO_FIT;
  }
  if (from.name === "char" && isString(to)) return 35;
  if (to.name === "array" && from.name === "array") {
    const [a, b] = [argumentOf(from), argumentOf(to)];
    return isPrimitive(a) && isPrimitive(b) && a.name !== b.name && a.name !== "number" && b.name !== "number"
      ? 39
      : Math.min(distance(a, b), 1000) / 4;
  }
  if (from.name === to.name) return boxing;
  const own = isPrimitive(from) ? jdkType(BOXES[from.name] as string) : from.name === "array" ? jdkType("List") : from;
  const depth = ancestry(own).findIndex(({ name }) => name === to.name);
  if (depth >= 0) return boxing + depth + (from.name === "array" ? 20 : 0);
  if (from.info?.written === "#StringBuilder" && to.name === "java.lang.CharSequence") return 2;
  const isFunctional = (type: Type) => signatureOf(type) !== undefined;
  if ((from.name === "function" || to.name === "function") && isFunctional(from) && isFunctional(to)) return 5;
  // Part of a hierarchy may be out of our sight.
  return from.isVariable ||
    (from.info && unseenBase(from.info) && !isPrimitive(to) && !isString(to) && to.name !== "array")
    ? 25
    : NO_FIT;
}

export function lambdaDistance(cx: Context, lambda: Node, type: Type): number {
  const signature = signatureOf(asFunctional(type));
  if (!signature) return isUnknown(type) || (type.info && unseenBase(type.info)) ? 10 : NO_FIT;
  const arities = aritiesOf(cx, lambda);
  if (arities.length > 0 && !arities.includes(signature.parameters.length) && type.name !== "function") return NO_FIT;
  const body = unwrap(lambda).find("body");
  const hasValue =
    body?.kind !== "block" || body.some((each) => each.kind === "return_statement" && each.children.length > 0);
  return hasValue === (signature.result.name === "void") ? 1 : 0;
}
