import { BOOLEAN, comparesByIdentity, isNumeric, isPrimitive, simple, UNKNOWN } from "../../resolve/types.ts";
import { type Call, type Code, code, isCode, loose, mayBeNull } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { coerce, convertNumber, helperCall } from "../core/convert.ts";
import { infix } from "./arithmetic.ts";

/** The methods of boxes and strings that are operators here. */
export function primitiveCall(cx: Context, target: Code | (() => Code), { name, args }: Call): Code | undefined {
  if (typeof target === "function") return undefined;
  const { type } = target;
  const [, primitive] = /^(boolean|byte|short|int|long|float|double)Value$/.exec(name) ?? [];
  if (primitive && isPrimitive(type))
    return isNumeric(type)
      ? convertNumber(target, primitive === "long" && type.name === "bigint" ? simple("bigint") : simple(primitive))
      : target;
  const [argument] = args;
  if (name === "equals" && type.name === "array" && !type.mayBeList && argument)
    return infix(target, "===", isCode(argument) ? argument : cx.expression(argument), BOOLEAN);
  if (
    name !== "equals" ||
    args.length !== 1 ||
    !argument ||
    !comparesByIdentity(type) ||
    type.name === "double" ||
    type.name === "float"
  )
    return undefined;
  const other = isCode(argument) ? argument : cx.expression(argument);
  const kinds = [type, other.type].map((each) => each.name.replace("bigint", "long"));
  // An Integer never equals a Long.
  if (isPrimitive(other.type) && kinds[0] !== kinds[1] && !kinds.includes("number"))
    return helperCall("equal", [target, code(`[${other.text}]`, UNKNOWN)], BOOLEAN);
  const isChecked =
    target.constant === undefined && (mayBeNull(target) || (!isCode(argument) && cx.traits(argument).nulls));
  const right = isNumeric(other.type) ? coerce(other, type) : other;
  if ((target.constant !== undefined && right.constant !== undefined) || type.name !== right.type.name)
    return helperCall("equal", [target, right], BOOLEAN);
  return infix(isChecked ? helperCall("requireNonNull", [loose(target)], type) : target, "===", right, BOOLEAN);
}
