import type { Node } from "../../parse/node.ts";
import { call, SPACE_OR_BREAK } from "../../print/code.ts";
import {
  BIGINT,
  DOUBLE,
  FLOAT,
  INT,
  isIntegral,
  isNumeric,
  LONG,
  NUMBER,
  rankOf,
  type Type,
} from "../../resolve/types.ts";
import { type Code, code, operand, PRECEDENCE_OF, Precedence } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { asBigint, asNumber, convertNumber, helperCall, isSafe, wrapped } from "../core/convert.ts";

/** Two operands with JavaScript's operator between them. */
export function infix(left: Code, operator: string, right: Code, type: Type): Code {
  const level = PRECEDENCE_OF[operator] as number;
  // Few people know how the bit operators rank, and `??` must not be mixed with `||`.
  const isBitwise = level === Precedence.shift || (level >= Precedence.bitOr && level <= Precedence.bitAnd);
  const side = (value: Code, least: number) =>
    operand(value, isBitwise && value.precedence !== level ? Precedence.unary : least);
  const space = level <= Precedence.and ? SPACE_OR_BREAK : " ";
  return code(`${side(left, level)} ${operator}${space}${side(right, level + 1)}`, type, level);
}

/** The type in which Java computes with these operands. */
export function promoted(...types: Type[]): Type {
  const has = (name: string) => types.some((type) => type.name === name);
  if (has("double") || has("float")) return has("double") ? DOUBLE : FLOAT;
  if (has("bigint")) return BIGINT;
  return types.every(isIntegral) ? (has("long") ? LONG : INT) : NUMBER;
}

const FOLD: Readonly<Record<string, (a: bigint, b: bigint, bits: bigint) => bigint | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b, bits) => a << (b & (bits - 1n)),
  ">>": (a, b, bits) => a >> (b & (bits - 1n)),
  ">>>": (a, b, bits) => BigInt.asUintN(Number(bits), a) >> (b & (bits - 1n)),
};

/** How large a whole number can be. Without a sign of large values in its method, it is taken to be modest. */
export function boundOf(cx: Context, node: Node, { constant, bound, type, text }: Code): number {
  if (typeof constant === "bigint") return Math.abs(Number(constant));
  if (bound !== undefined) return bound;
  if (rankOf(type) < 3 || /\.(?:length|size)$/.test(text)) return 2 ** 20;
  if (type.name === "int") return cx.traits(node).wideInts ? 2 ** 31 : 2 ** 20;
  return type.name === "bigint" ? 2 ** 63 : 2 ** 32;
}

/** `expected` tells, for numbers from ported code, whether Java computed with whole ones. */
export function arithmetic(cx: Context, node: Node, given: [Code, Code], operator: string, expected?: Type): Code {
  const [left, right] = given.map(asNumber) as [Code, Code];
  const isShift = /^[<>]/.test(operator);
  let type = isShift ? promoted(left.type) : promoted(left.type, right.type);
  if (type.name === "number" && (/^[<>&|^]/.test(operator) || (expected && isIntegral(expected))))
    type = rankOf(expected ?? INT) === 4 && !isShift ? LONG : INT;
  if (!isIntegral(type)) return floating(left, operator, right, type);

  const [a, b] = [left.constant, right.constant];
  const exact =
    typeof a === "bigint" && typeof b === "bigint"
      ? FOLD[operator]?.(a, b, type.name === "int" ? 32n : 64n)
      : undefined;
  const [x, y] = [boundOf(cx, node, left), boundOf(cx, node, right)];
  const estimate = { "+": x + y, "-": x + y, "*": x * y, "/": x, "%": Math.min(x, y) }[operator];
  const bound = exact === undefined ? estimate : Math.abs(Number(exact < 0n ? exact + 1n : exact));
  const needs64Bits =
    /^[<>&|^]/.test(operator) ||
    (exact !== undefined && !isSafe(exact)) ||
    (cx.program.longAt(node).name === "bigint" && (bound ?? 0) >= 2 ** 53);
  if (type.name === "long" && needs64Bits) type = BIGINT;

  const isDivision = operator === "/" || operator === "%";
  const [first, second] =
    type.name === "bigint"
      ? [asBigint(left), isShift ? right : asBigint(right)]
      : [left, isShift && right.type.name === "bigint" ? convertNumber(right, INT) : right];
  const divisor = isDivision && !b ? helperCall("nonZero", [second], second.type) : second;
  const mayOverflow = (limit: number) => (isDivision ? operator === "/" && b === -1n : (bound ?? 0) >= limit);
  const result =
    type.name === "bigint"
      ? ofBigints(first, operator, divisor, mayOverflow(2 ** 63))
      : ofNumbers(first, operator, divisor, type, mayOverflow(type.name === "int" ? 2 ** 31 : 2 ** 53));
  return {
    ...result,
    constant: exact === undefined ? undefined : wrapped(exact, type),
    bound: Math.min(bound ?? 2 ** 63, type.name === "int" ? 2 ** 31 : 2 ** 63),
  };
}

function floating(left: Code, operator: string, right: Code, type: Type): Code {
  const [a, b] = [left, right].map((each) => (each.type.name === "bigint" ? convertNumber(each, DOUBLE) : each)) as [
    Code,
    Code,
  ];
  if (type.name === "number" && operator === "/") return helperCall("divide", [a, b], type);
  const result = infix(a, operator, b, isNumeric(a.type) || operator !== "+" ? type : a.type);
  return type.name === "float" ? code(call("Math.fround", [result.text]), type) : result;
}

function ofNumbers(left: Code, operator: string, right: Code, type: Type, mayOverflow: boolean): Code {
  const plain = infix(left, operator, right, type);
  const result = operator === "/" ? code(call("Math.trunc", [plain.text]), type) : plain;
  if (type.name === "long") return mayOverflow && operator === "*" ? helperCall("safeLong", [result], type) : result;
  if (mayOverflow && operator === "*") return code(call("Math.imul", [left.text, right.text]), type);
  return mayOverflow || operator === ">>>" ? infix(result, "|", code("0", INT), type) : result;
}

function ofBigints(left: Code, operator: string, right: Code, mayOverflow: boolean): Code {
  const cut = (value: Code) => code(call("BigInt.asIntN", ["64", value.text]), BIGINT);
  if (!/^[<>]/.test(operator))
    return mayOverflow ? cut(infix(left, operator, right, BIGINT)) : infix(left, operator, right, BIGINT);
  const distance =
    typeof right.constant === "bigint"
      ? code(`${right.constant & 63n}n`, BIGINT)
      : infix(asBigint(right), "&", code("63n", BIGINT), BIGINT);
  if (operator === ">>") return infix(left, operator, distance, BIGINT);
  return cut(
    infix(
      operator === "<<" ? left : code(call("BigInt.asUintN", ["64", left.text]), BIGINT),
      operator.slice(0, 2),
      distance,
      BIGINT,
    ),
  );
}
