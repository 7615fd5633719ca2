import { floatingValue, integerValue, textValue } from "../../parse/literals.ts";
import type { Node } from "../../parse/node.ts";
import { quoted, SPACE_OR_BREAK } from "../../print/code.ts";
import { BIGINT, BOOLEAN, CHAR, DOUBLE, FLOAT, INT, NULL, type Type } from "../../resolve/types.ts";
import { type Code, type Constant, code, Precedence } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { isSafe } from "../core/convert.ts";
import { stringType } from "../core/text.ts";

/** A constant, written as a literal. */
export function literalOf(constant: Constant, type: Type): Code {
  const isText = type.name === "char" || typeof constant === "string";
  const text = isText
    ? quoted(typeof constant === "string" ? constant : String.fromCharCode(Number(constant)))
    : `${constant}${type.name === "bigint" ? "n" : ""}`;
  return { ...code(text, type, text.startsWith("-") ? Precedence.unary : Precedence.primary), constant };
}

export function literal(cx: Context, node: Node): Code {
  const { kind, text } = node;
  if (kind === "null_literal") return code("null", NULL);
  if (kind === "true" || kind === "false") return literalOf(kind === "true", BOOLEAN);
  if (kind === "character_literal") return literalOf(BigInt(textValue(text).charCodeAt(0)), CHAR);
  if (kind === "string_literal") return stringLiteral(text);
  return kind.includes("floating") ? floatingLiteral(text) : integerLiteral(cx, node);
}

function stringLiteral(text: string): Code {
  const constant = textValue(text);
  const lines = text.startsWith('"""') ? constant.split(/(?<=\n)/) : [constant];
  return {
    ...code(
      lines.map(quoted).join(` +${SPACE_OR_BREAK}`),
      stringType(),
      lines.length > 1 ? Precedence.sum : Precedence.primary,
    ),
    constant,
  };
}

function integerLiteral(cx: Context, node: Node): Code {
  const constant = integerValue(node.text);
  const type = !/l$/i.test(node.text) ? INT : isSafe(constant) ? cx.program.longAt(node) : BIGINT;
  if (constant < 0n) return literalOf(constant, type);
  const digits = node.text
    .replace(/l$/i, "")
    .replace(/_+/g, "_")
    .replace(/^0_?(?=\d)/, "0o");
  return { ...code(digits + (type.name === "bigint" ? "n" : ""), type), constant };
}

function floatingLiteral(text: string): Code {
  const value = floatingValue(text);
  const plain = text.replace(/[fd]$/i, "");
  const digits = /^(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(plain) ? plain : String(value);
  if (!/f$/i.test(text)) return { ...code(digits, DOUBLE), constant: value };
  return {
    ...code(Math.fround(value) === value ? digits : `Math.fround(${digits})`, FLOAT),
    constant: Math.fround(value),
  };
}
