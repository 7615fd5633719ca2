import { type Node, unwrap } from "../../parse/node.ts";
import { call } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { argumentOf, INT, isNumeric, isPrimitive, type Type } from "../../resolve/types.ts";
import { type Code, code, isPure, loose, Precedence, receiver, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { coerce, convertNumber } from "../core/convert.ts";
import { literalOf } from "./literals.ts";
import { combine, unboxed } from "./operators.ts";

/** An expression, converted as an assignment to `type` converts it. */
export function valueFor(cx: Context, node: Node, type: Type): Code {
  const value = cx.expression(node, type);
  return coerce(isPrimitive(type) && !type.isBoxed ? unboxed(cx, node, value) : value, type);
}

export function arrayAccess(cx: Context, node: Node): Code {
  const array = cx.expression(node.get("array"));
  const index = valueFor(cx, node.get("index"), INT).text;
  const type = argumentOf(array.type);
  const mayNotice =
    cx.traits(node).checked &&
    /OutOfBounds|[aA]ssertNull|isNull\(|\b(?:Runtime)?Exception(?:\.class| \w+\))/.test(node.source.text);
  const isAssigned =
    (node.field === "left" && node.parent?.kind === "assignment_expression") ||
    node.parent?.kind === "update_expression";
  // A wrong index gives `undefined`, which fails soon. But assigning to it would go unnoticed.
  if (!mayNotice && (!isAssigned || isInLoopOver(node))) return code(`${receiver(array)}[${index}]`, type);
  if (isPure(node.get("array"))) return code(`${receiver(array)}[${helper("indexIn")}(${array.text}, ${index})]`, type);
  return code(
    isAssigned
      ? `${receiver(array)}[${index}]`
      : call(helper("elementAt"), [array.text, index, helper("ArrayIndexOutOfBoundsException")]),
    type,
  );
}

/** Whether an element's index is the counter of a loop that stops at the array's length, or a holder's only index. */
function isInLoopOver(access: Node): boolean {
  const limit = `${access.get("index").text} < ${access.get("array").text}.length`;
  return (
    access.get("index").text === "0" ||
    access.above((each) => each.kind === "for_statement" && each.find("condition")?.text === limit) !== undefined
  );
}

function targetOf(cx: Context, node: Node): Code {
  const { text, type } = loose(cx.expression(unwrap(node)));
  return code(text, type);
}

export function assignment(cx: Context, node: Node): Code {
  const target = targetOf(cx, node.get("left"));
  const operator = node.get("operator").kind.slice(0, -1);
  if (operator === "")
    return code(
      `${target.text} = ${valueFor(cx, node.get("right"), target.type).text}`,
      target.type,
      Precedence.loosest,
    );
  return compound(cx, node, node.get("left"), target, operator, cx.expression(node.get("right")));
}

function compound(cx: Context, node: Node, left: Node, target: Code, operator: string, value: Code): Code {
  const { type, text } = target;
  const result = combine(cx, node, [target, value], operator, value.type.name === "number" ? undefined : type);
  const stored = isNumeric(type) && isNumeric(result.type) ? convertNumber(result, type).text : result.text;
  const done = (written: string) => code(written, type, Precedence.loosest);
  if (stored.startsWith(`${text} ${operator} `))
    return done(`${text} ${operator}= ${stored.slice(text.length + operator.length + 2)}`);
  const start = `\`\${${text}}`;
  if (stored.startsWith(start)) {
    const rest = stored.slice(start.length, -1);
    return done(
      `${text} += ${rest === `\${${value.text}}` || (value.constant !== undefined && /^["']/.test(value.text)) ? value.text : `\`${rest}\``}`,
    );
  }
  return isPure(left) ? done(`${text} = ${stored}`) : refuse("a compound assignment whose target has side effects");
}

export function update(cx: Context, node: Node): Code {
  const target = targetOf(cx, node.at(0));
  const isPrefix = node.at(0).start > node.start;
  const operator = isPrefix ? node.text.slice(0, 2) : node.text.slice(-2);
  const method = node.above(({ kind }) => kind === "method_declaration");
  const mayWrap =
    /^(?:int|bigint)$/.test(target.type.name) &&
    cx.expression(node.at(0)).bound === undefined &&
    /M(?:AX|IN)_VALUE|21474836|92233720/.test((method ?? node).text);
  if (!mayWrap && !/^(?:byte|short|char)$/.test(target.type.name))
    return code(isPrefix ? operator + target.text : target.text + operator, target.type, Precedence.unary);
  const stepped = compound(cx, node, node.at(0), target, operator.charAt(0), literalOf(1n, INT));
  return isPrefix || (/_statement$/.test(node.parent?.kind ?? "") && node.parent?.kind !== "return_statement")
    ? stepped
    : code(`[${target.text}, (${stepped.text})][0]`, target.type);
}
