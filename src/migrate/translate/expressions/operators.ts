import { type Node, unwrap } from "../../parse/node.ts";
import { call, SPACE_OR_BREAK } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { viewAs, wider } from "../../resolve/generics.ts";
import {
  BOOLEAN,
  boxed,
  isIntegral,
  isNumeric,
  isObject,
  isPrimitive,
  isString,
  isUnknown,
  type Type,
} from "../../resolve/types.ts";
import { type Code, code, loose, mayBeNull, operand, Precedence, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { asBigint, asNumber, coerce, convertNumber, helperCall, wrapped } from "../core/convert.ts";
import { concatenation } from "../core/text.ts";
import { classText, existsAtRunTime, typeText } from "../core/type-text.ts";
import { arithmetic, boundOf, infix, promoted } from "./arithmetic.ts";

/** A box as its primitive, which in Java throws for null. */
export function unboxed(cx: Context, node: Node, value: Code): Code {
  return value.type.isBoxed && value.constant === undefined && (mayBeNull(value) || cx.traits(node).nulls)
    ? helperCall("requireNonNull", [loose(value)], { ...value.type, isBoxed: false })
    : value;
}

export function binary(cx: Context, node: Node, expected?: Type): Code {
  const operator = node.get("operator").kind;
  const hint = expected && isIntegral(expected) && /^[-+*/%]$/.test(operator) ? expected : undefined;
  if (operator === "+") return sum(cx, node, hint);
  return combine(
    cx,
    node,
    [cx.expression(node.get("left"), hint), cx.expression(node.get("right"), hint)],
    operator,
    hint,
  );
}

/** A chain of `+`, which adds up to its first string and joins text from there on. It may be thousands long. */
function sum(cx: Context, node: Node, expected: Type | undefined): Code {
  const terms: Node[] = [];
  let first = node;
  for (; first.kind === "binary_expression" && first.get("operator").kind === "+"; first = first.get("left"))
    terms.unshift(first.get("right"));
  let total = cx.expression(first, expected);
  const lines: Code[][] = [];
  terms.forEach((term, index) => {
    const value = cx.expression(term, expected);
    if (lines.length === 0 && !isString(total.type) && !isString(value.type)) {
      total = combine(cx, node, [total, value], "+", expected);
      return;
    }
    if (lines.length === 0) lines.push([total]);
    if (value.type.name === "array" && !value.type.args[0]?.isBoxed && isPrimitive(value.type.args[0] as Type))
      refuse("an array as text");
    if (node.source.text.slice((terms[index - 1] ?? first).end, term.start).includes("\n")) lines.push([]);
    lines.at(-1)?.push(value);
  });
  return lines.length > 0 ? concatenation(lines) : total;
}

export function combine(cx: Context, node: Node, operands: [Code, Code], operator: string, expected?: Type): Code {
  if (operator === "==" || operator === "!=") return equality(cx, node, operands, operator);
  if (operator === "+" && operands.some(({ type }) => isString(type))) return concatenation([operands]);
  const [left, right] = operands.map((each) => unboxed(cx, node, each)) as [Code, Code];
  if (operator === "&&" || operator === "||") return infix(left, operator, right, BOOLEAN);
  if (/^[<>]=?$/.test(operator))
    return left.type.name === right.type.name
      ? infix(left, operator, right, BOOLEAN)
      : infix(asNumber(left), operator, asNumber(right), BOOLEAN);
  if (left.type.name !== "boolean" && right.type.name !== "boolean")
    return arithmetic(cx, node, [left, right], operator, expected);
  // These evaluate both sides.
  return operator === "^"
    ? infix(left, "!==", right, BOOLEAN)
    : code(`[${left.text}, ${right.text}].${operator === "&" ? "every" : "some"}(Boolean)`, BOOLEAN);
}

function equality(cx: Context, node: Node, operands: [Code, Code], operator: string): Code {
  let [left, right] = operands;
  const both = (test: (type: Type) => boolean | undefined) => test(left.type) && test(right.type);
  if (operands.some(({ type }) => type.name === "null")) return infix(loose(left), operator, loose(right), BOOLEAN);
  if (both(isString) && operands.some(({ constant }) => constant === undefined))
    refuse("== on strings, which compares their identity");
  if (both((type) => type.isBoxed && isIntegral(type) && type.name !== "char")) {
    return code(
      `${operator === "!=" ? "!" : ""}${call(helper("sameBox"), [left.text, right.text])}`,
      BOOLEAN,
      Precedence.unary,
    );
  }
  if (both(isNumeric) && left.type.name !== right.type.name) {
    const type = promoted(left.type, right.type);
    [left, right] = operands.map((each) =>
      type.name === "bigint"
        ? asBigint(each)
        : each.type.name === "bigint"
          ? convertNumber(each, type)
          : asNumber(each),
    ) as [Code, Code];
  }
  if (both(isPrimitive) && !both((type) => type.isBoxed))
    [left, right] = [unboxed(cx, node, left), unboxed(cx, node, right)];
  // TypeScript refuses to compare two different literals.
  if (/^["'\d]/.test(left.text) && left.constant !== undefined && right.constant !== undefined)
    left = code(`${left.text} as ${typeText(left.type)}`, left.type, Precedence.loosest);
  return infix(left, `${operator}=`, right, BOOLEAN);
}

export function unary(cx: Context, node: Node, expected?: Type): Code {
  const operator = node.get("operator").kind;
  const value = asNumber(unboxed(cx, node, cx.expression(node.get("operand"), expected)));
  const type = operator === "!" ? BOOLEAN : promoted(value.type);
  if (operator === "+") return { ...value, type };
  const inner = operand(value, /^[-+]/.test(value.text) ? Precedence.primary : Precedence.unary);
  const result = code(operator + inner, type, Precedence.unary);
  const { constant } = value;
  if (operator === "!" || !isIntegral(type))
    return typeof constant === "number" ? { ...result, constant: -constant } : result;
  if (operator === "~" && type.name === "long") return code(`-${inner} - 1`, type, Precedence.sum);
  const exact = typeof constant === "bigint" ? (operator === "-" ? -constant : ~constant) : undefined;
  const bound = boundOf(cx, node, value);
  const overflows =
    operator === "-" &&
    (exact === undefined ? bound >= (type.name === "int" ? 2 ** 31 : 2 ** 63) : exact !== wrapped(exact, type));
  const cut =
    type.name === "int"
      ? code(`${result.text} | 0`, type, Precedence.bitOr)
      : code(call("BigInt.asIntN", ["64", result.text]), type);
  return { ...(overflows ? cut : result), constant: exact === undefined ? undefined : wrapped(exact, type), bound };
}

export function conditional(cx: Context, node: Node, expected?: Type): Code {
  const condition = cx.expression(node.get("condition"), BOOLEAN);
  const branches = ["consequence", "alternative"].map((field) => cx.expression(node.get(field), expected));
  const [a, b] = branches.map(({ type }) => type) as [Type, Type];
  const narrow = branches.find(
    (each, index) =>
      each.type.name === "char" &&
      branches[1 - index]?.constant !== undefined &&
      branches[1 - index]?.type.name === "int",
  );
  const joined =
    a.name === b.name
      ? wider(a, b)
      : isNumeric(a) && isNumeric(b)
        ? (narrow?.type ?? promoted(a, b))
        : boxed(wider(a, b));
  const type = isUnknown(joined) ? (expected ?? joined) : joined;
  const [yes, no] = branches.map((each) => coerce(each, type).text);
  return code(
    `${operand(condition, Precedence.or)}${SPACE_OR_BREAK}? ${yes}${SPACE_OR_BREAK}: ${no}`,
    type,
    Precedence.loosest,
  );
}

export function cast(cx: Context, node: Node): Code {
  const type = cx.typeOf(node.get("type"));
  const value = cx.expression(node.get("value"), isPrimitive(type) ? undefined : type);
  const from = value.type;
  if (isNumeric(type) && isNumeric(from)) return convertNumber(type.isBoxed ? value : unboxed(cx, node, value), type);
  if (isUnknown(from) && isNumeric(type) && type.name !== "char" && !type.isBoxed) return convertNumber(value, type);
  if (/lambda|method_reference/.test(unwrap(node.get("value")).kind)) return value;
  // The type of a null chooses among overloads.
  if (from.name === "null") return code("null!", type);
  if (isObject(type))
    return { ...value, type, constant: undefined, holds: isPrimitive(from) ? boxed(from) : value.holds };
  if (from.name === type.name && type.args.length === 0) return { ...value, type };
  const info =
    type.info ??
    (isPrimitive(type)
      ? cx.program.qualifiedClass(
          type.name === "boolean"
            ? "java.lang.Boolean"
            : type.name === "char"
              ? "java.lang.String"
              : "java.lang.Number",
        )
      : undefined);
  // A value from ported code may only have the shape of its class.
  const isSure =
    (isObject(from) || from.info?.origin === "source") &&
    (info?.origin === "source" || isString(type) || isPrimitive(type));
  const isChecked =
    info &&
    type.name !== "bigint" &&
    existsAtRunTime(info) &&
    !viewAs(from, type.name) &&
    (isSure || (node.source.text.includes("ClassCastException") && cx.traits(node).checked));
  if (isChecked && info.origin === "source" && type.args.length === 0)
    return code(call(helper("cast"), [value.text, classText(info)]), type);
  const inner = isChecked
    ? call(helper("cast"), [value.text, classText(info)])
    : operand(loose(value), Precedence.unary);
  return code(
    `${inner} as ${from.args.length > 0 && type.args.length > 0 ? "unknown as " : ""}${typeText(type)}`,
    type,
    Precedence.loosest,
  );
}
