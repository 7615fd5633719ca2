import type { Node } from "../../parse/node.ts";
import { AFTER_COMMA, call, list, TALL } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { withDimensions } from "../../resolve/java-class.ts";
import { argumentOf, arrayOf, INT, isNumeric, isUnknown, type Type } from "../../resolve/types.ts";
import { type Code, code } from "../core/code.ts";
import { commentText, takeComments } from "../core/comments.ts";
import type { Context } from "../core/context.ts";
import { typeText } from "../core/type-text.ts";
import { valueFor } from "./assignments.ts";

/** What a field or an element holds before anything is assigned to it. */
export function zeroOf(type: Type): string {
  if (type.isBoxed || (!isNumeric(type) && type.name !== "boolean")) return "null!";
  return { boolean: "false", char: '"\\0"', bigint: "0n" }[type.name] ?? "0";
}

export function arrayCreation(cx: Context, node: Node): Code {
  const sizes = node.ofKind("dimensions_expr").map((each) => valueFor(cx, each.at(-1), INT));
  const innermost = withDimensions(cx.typeOf(node.get("type")), node.child("dimensions"));
  const initializer = node.find("value");
  if (initializer) return arrayInitializer(cx, initializer, innermost);
  return sizes.reduceRight<Code>((element, size) => filledArray(size, element), code(zeroOf(innermost), innermost));
}

export function filledArray(size: Code, element: Code): Code {
  const type = arrayOf(element.type);
  if (size.constant === 0n) return code(`[] as ${typeText(type)}`, type, 0);
  const isPlain = typeof size.constant === "bigint" && size.constant > 0n && !element.text.includes("(");
  const elements = `<${typeText(element.type)}>`;
  return code(
    isPlain
      ? `new Array${elements}(${size.text}).fill(${element.text})`
      : call(helper("newArray") + elements, [size.text, `() => ${element.text}`]),
    type,
  );
}

export function arrayInitializer(cx: Context, node: Node, expected: Type | undefined): Code {
  const element = argumentOf(expected);
  const { source } = node;
  const startsLine = (offset: number, from: number) => source.text.slice(from, offset).includes("\n");
  let isTall =
    node.children.length > 1 &&
    node.children.every(
      (each, index) =>
        each.kind.includes("array") && startsLine(each.start, node.children[index - 1]?.end ?? node.start),
    );
  const items = node.children.map((each, index) => {
    const before = takeComments(cx, source, node.children[index - 1]?.end ?? node.start, each.start);
    const { text } = isUnknown(element) ? cx.expression(each) : valueFor(cx, each, element);
    const lineEnd = source.text.indexOf("\n", each.end);
    const after = takeComments(
      cx,
      source,
      each.end,
      Math.min(node.children[index + 1]?.start ?? node.end, lineEnd < 0 ? node.end : lineEnd),
    );
    isTall ||= before.length + after.length > 0;
    return [
      ...before.map((one) => `${commentText(source, one)}\n`),
      text,
      after.length > 0 ? AFTER_COMMA : "",
      ...after.map((one) => ` ${commentText(source, one)}`),
    ].join("");
  });
  if (isTall) items[0] = TALL + items[0];
  return code(list("[", items, "]"), arrayOf(element));
}
