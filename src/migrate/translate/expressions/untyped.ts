import { CHAIN_BREAK, call, list, quoted } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { methodsOf } from "../../resolve/members.ts";
import { arrayOf, type ClassInfo, classType, INT, isUnknown, UNKNOWN } from "../../resolve/types.ts";
import { type Argument, type Call, type Code, code, isCode, loose, Precedence, receiver } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { stringType } from "../core/text.ts";
import { classText, typeText } from "../core/type-text.ts";

/** The JDK's methods that have another form on JavaScript's own types. */
const AMBIGUOUS =
  /^(?:size|length|isEmpty|isPresent|orElse|get|contains|containsKey|stream|iterator|trim|getMessage|getCause)$/;
/** Methods that JavaScript's own types have too, with another meaning. */
const FALSE_FRIENDS = /^(?:split|replace|replaceAll|indexOf|push|pop|sort|keys|values)$/;

export const untypedArguments = (cx: Context, args: readonly Argument[]): string[] =>
  args.map((each) => loose(isCode(each) ? each : cx.expression(each)).text);

/** A call of ported code whose declarations we lack. A target that is text is the whole name of a static method. */
export function untypedCall(cx: Context, target: Code | string, { name, args }: Call): Code {
  const texts = untypedArguments(cx, args);
  if (typeof target === "string") return code(call(target, texts), UNKNOWN);
  const result =
    name === "size"
      ? INT
      : name === "stream"
        ? jdkType("Stream", UNKNOWN)
        : /^(?:getMessage|trim)$/.test(name)
          ? stringType()
          : UNKNOWN;
  if (isUnknown(target.type) && (AMBIGUOUS.test(name) || FALSE_FRIENDS.test(name)))
    return code(call(helper("invoke"), [loose(target).text, quoted(name), ...texts]), result);
  if (name === "getMessage" && /(?:Exception|Error)$/.test(target.type.name))
    return code(`${receiver(target)}.message`, result);
  return code(call(`${receiver(target)}${target.text.endsWith(")") ? CHAIN_BREAK : ""}.${name}`, texts), UNKNOWN);
}

/** The methods of a Java enum that the port has as a TypeScript enum, or as a union of strings. */
export function enumCall(
  cx: Context,
  info: ClassInfo,
  target: Code | undefined,
  { name, args }: Call,
): Code | undefined {
  if ((info.kind !== "enum-object" && info.kind !== "union") || methodsOf(classType(info), name).length > 0)
    return undefined;
  const type = classType(info);
  const constants = info.members().fields.map((each) => quoted(each.name));
  const object = () =>
    info.kind === "union"
      ? `${list(
          "{",
          constants.map((each) => `${each}: ${each}`),
          "}",
        )} as const`
      : classText(info);
  const values = () =>
    info.kind === "union"
      ? `(${list("[", constants, "]")} as ${typeText(type)}[])`
      : call(helper("enumValues"), [object()]);
  const ordinal = (text = "") => `${values()}.indexOf(${text})`;
  const [argument = ""] = untypedArguments(cx, args);
  if (!target)
    return name === "values"
      ? code(values(), arrayOf(type))
      : name === "valueOf"
        ? code(call(helper("enumValueOf"), [object(), argument]), type)
        : undefined;
  if (name === "name" || name === "toString")
    return info.kind === "union"
      ? { ...target, type: stringType() }
      : code(call(helper("enumName"), [target.text, object()]), stringType());
  if (name === "compareTo") return code(`${ordinal(target.text)} - ${ordinal(argument)}`, INT, Precedence.sum);
  return name === "ordinal" ? code(ordinal(target.text), INT) : undefined;
}
