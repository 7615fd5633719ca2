import type { Node } from "../../parse/node.ts";
import { local } from "../../print/references.ts";
import { methodsOf, signatureOf, superclassOf } from "../../resolve/members.ts";
import { argumentOf, type ClassInfo, classType, isObject, isUnknown, type Type, UNKNOWN } from "../../resolve/types.ts";
import { type Call, type Code, code, isPure } from "../core/code.ts";
import { type Context, newBody } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { safeName, uncapitalized } from "../core/names.ts";
import { typeText } from "../core/type-text.ts";
import { aritiesOf, asFunctional } from "./applicability.ts";
import { filledArray, zeroOf } from "./arrays.ts";
import { callOn } from "./calls.ts";
import { construct } from "./creation.ts";
import { asValueOf, bodyText, wantsAnnotation } from "./functions.ts";
import { isClass, qualifier } from "./variables.ts";

function leftOf(cx: Context, node: Node): Code | ClassInfo {
  if (node.kind === "super") return code("super", superclassOf(cx.frame?.info as ClassInfo) ?? UNKNOWN);
  return /type/.test(node.kind)
    ? (cx.typeOf(node).info ?? cx.program.qualifiedClass("java.lang.Object"))
    : qualifier(cx, node);
}

function nameFor(type: Type, index: number, count: number): string {
  if (count > 1) return "abcdefgh".charAt(index);
  return type.info && type.info.origin !== "jdk" && !type.info.name.startsWith("$")
    ? safeName(uncapitalized(type.info.name)).replace(
        /^(?:class|enum|new|default|case|switch|package|return|this|super|interface|static|import|const|void|null|true|false|if|else|for|while|do|try|catch|throw|break|continue|public|private|protected)$/,
        "value",
      )
    : "value";
}

/** A method reference becomes an arrow function that makes the call. */
export function methodReference(cx: Context, node: Node, expected: Type = UNKNOWN): Code {
  const target = asFunctional(expected);
  const signature = signatureOf(target);
  const name = /\w+$/.exec(node.text)?.[0] ?? node.at(-1).text;
  const isArray = node.at(0).kind === "array_type" && name === "new";
  let left = leftOf(cx, node.at(0));
  const types = [
    ...(signature?.parameters ??
      Array.from({ length: aritiesOf(cx, node)[0] ?? (isClass(left) && name !== "new" ? 1 : 0) }, () => UNKNOWN)),
  ];

  const candidates = isClass(left) ? methodsOf(classType(left), name) : [];
  const statics = candidates.filter(
    ({ method }) =>
      method.isStatic &&
      types.length >= method.required &&
      (method.isVariadic || types.length <= method.parameters.length),
  );
  const isUnseenStatic =
    isClass(left) && left.isOpaque && types[0]?.name !== left.qualified && !/^(?:get|is|has|to)[A-Z]/.test(name);
  const isUnbound = isClass(left) && name !== "new" && types.length > 0 && statics.length === 0 && !isUnseenStatic;
  if (isUnbound && (isUnknown(types[0] as Type) || isObject(types[0] as Type)))
    types[0] = cx.program.typeFor(left as ClassInfo, node);
  for (const [index, type] of types.entries())
    if (isUnknown(type) && statics.length === 1) types[index] = statics[0]?.method.parameters[index] ?? type;
  const args = types.map((type, index) =>
    code(local(nameFor(type, index, types.length)), type.isVariable && type.args.length === 0 ? UNKNOWN : type),
  );

  // Java evaluates what stands before the colons once, and at once.
  const evaluated = !isClass(left) && !isPure(node.at(0)) ? left : undefined;
  if (evaluated) left = code(local("target"), evaluated.type);
  const returns = signature?.result ?? UNKNOWN;
  const inside = cx.inner({ body: newBody(returns) });
  const site: Call = { node, name, args: isUnbound ? args.slice(1) : args, expected: returns };
  const element = () => argumentOf(cx.typeOf(node.at(0)));
  const value = isArray
    ? filledArray(args[0] ?? code("0", UNKNOWN), code(zeroOf(element()), element()))
    : name === "new"
      ? construct(inside, cx.program.typeFor(left as ClassInfo, node), site)
      : callOn(inside, isUnbound ? (args[0] as Code) : left, site);
  const isTyped = wantsAnnotation(node) || !signature || isUnknown(signature.parameters[0] ?? returns);
  const arrow = `(${args.map(({ text, type }) => (isTyped ? `${text}: ${typeText(type)}` : text)).join(", ")}) => ${bodyText(coerce(value, returns), returns)}`;
  const made = asValueOf(cx, target, arrow, types, value.type);
  return evaluated ? code(`((${local("target")}) => ${bodyText(made, UNKNOWN)})(${evaluated.text})`, made.type) : made;
}
