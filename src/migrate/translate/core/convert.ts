import { call, quoted } from "../../print/code.ts";
import { helper } from "../../print/references.ts";
import { ancestry, elementOf, viewAs } from "../../resolve/generics.ts";
import { functionalMethod, isFunction } from "../../resolve/members.ts";
import { isMockedCollection } from "../../resolve/mocked.ts";
import {
  BIGINT,
  CHAR,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  isObject,
  isString,
  isUnknown,
  rankOf,
  type Type,
} from "../../resolve/types.ts";
import { type Code, code, loose, operand, Precedence, receiver, refuse } from "./code.ts";

const BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32, long: 64, bigint: 64 };

export const isSafe = (value: bigint): boolean => Number.isSafeInteger(Number(value));

/** A whole number cut to the width of a type. */
export const wrapped = (value: bigint, type: Type): bigint =>
  type.name === "char" ? BigInt.asUintN(16, value) : BigInt.asIntN(BITS[type.name] ?? 64, value);

export const helperCall = (name: string, args: readonly Code[], type: Type): Code =>
  code(
    call(
      helper(name),
      args.map(({ text }) => text),
    ),
    type,
  );

const isLiteral = ({ text }: Code): boolean => /^-?\d[\w]*$/.test(text) && !/^-?\d+e/.test(text);

/** A character as its code. Other values stay as they are. */
export function asNumber(value: Code): Code {
  if (value.type.name !== "char") return value;
  return { ...code(`${receiver(value)}.charCodeAt(0)`, INT), constant: value.constant, bound: 0xffff };
}

export function asBigint(given: Code): Code {
  const value = asNumber(given);
  if (value.type.name === "bigint") return value;
  const { constant, bound, precedence } = value;
  if (isLiteral(value)) return { text: `${value.text}n`, type: BIGINT, precedence, constant };
  // A box may be null.
  return {
    ...code(call("BigInt", [value.text]), BIGINT),
    constant,
    bound: bound ?? 2 ** (rankOf(value.type) < 4 ? 31 : 53),
  };
}

function fromBigint(value: Code, type: Type): Code {
  const { constant } = value;
  const fits = typeof constant === "bigint" && isSafe(constant);
  if (fits && isLiteral(value)) return { ...value, text: value.text.slice(0, -1), type };
  if (fits || type.name !== "long")
    return { ...code(call("Number", [value.text]), type), constant: fits ? constant : undefined };
  return helperCall("safeLong", [value], type);
}

/** A number as another numeric type, as a cast makes it. */
export function convertNumber(given: Code, type: Type): Code {
  if (given.type.name === type.name) return { ...given, type };
  const value = asNumber(given);
  const from = value.type;
  const known = typeof value.constant === "bigint" ? value.constant : undefined;
  if (!isIntegral(type)) {
    const number = from.name === "bigint" ? fromBigint(value, type) : value;
    const constant =
      type.name === "number" ? number.constant : value.constant === undefined ? undefined : Number(value.constant);
    const isExact = type.name !== "float" || (constant !== undefined && Math.fround(Number(constant)) === constant);
    return isExact ? { ...number, type, constant } : code(call("Math.fround", [number.text]), type);
  }
  if (isFloating(from) || !isIntegral(from)) {
    if (type.name === "bigint") return helperCall("toLong", [value], type);
    if (type.name === "long") return code(call("Math.trunc", [value.text]), type);
    return convertNumber(helperCall("toInt", [value], INT), type);
  }
  if (type.name === "bigint") return { ...asBigint(value), type };
  const constant = known === undefined ? undefined : wrapped(known, type);
  if (from.name === "bigint") {
    if (type.name === "long" || (known !== undefined && constant === known))
      return convertNumber(fromBigint(value, { name: "long", args: [] }), type);
    return convertNumber(
      {
        ...code(call("Number", [call("BigInt.asIntN", ["32", value.text])]), INT),
        constant: known === undefined ? undefined : wrapped(known, INT),
      },
      type,
    );
  }
  if (type.name === "char") {
    if (constant !== undefined && isLiteral(value))
      return { ...code(quoted(String.fromCharCode(Number(constant))), type), constant };
    return { ...code(call("String.fromCharCode", [value.text]), type), constant };
  }
  if (rankOf(from) <= rankOf(type) || (known !== undefined && constant === known))
    return { ...value, type, bound: value.bound ?? (type.name === "long" ? 2 ** 31 : undefined) };
  if (constant !== undefined && isLiteral(value))
    return { ...code(String(constant), type, Precedence.unary), constant };
  const shift = 32 - (BITS[type.name] as number);
  const text =
    shift === 0
      ? `${operand(value, Precedence.unary)} | 0`
      : `(${operand(value, Precedence.unary)} << ${shift}) >> ${shift}`;
  return { ...code(text, type, shift === 0 ? Precedence.bitOr : Precedence.shift), constant };
}

/** A value as it must be written where `type` is wanted: Java's own conversions, and those that our mapping needs. */
export function coerce(value: Code, type: Type | undefined): Code {
  if (!type) return value;
  const from = value.type;
  if (from.name === "null") return code(type.absent ?? (isObject(type) || isUnknown(type) ? "null" : "null!"), from);
  if (isMockedCollection(from) && !isMockedCollection(type) && !isObject(type) && !isUnknown(type))
    refuse("a mock of a collection that is passed on");
  if (isNumeric(type) && isNumeric(from)) {
    // Java has checked that the port's number is whole, if it assigns it to an `int`.
    if (from.name === "number" && type.name !== "bigint" && type.name !== "char") return { ...value, type };
    return convertNumber(from.name === "number" ? { ...value, type: { ...from, name: "long" } } : value, type);
  }
  if (type.name === "bigint" && isUnknown(from)) return asBigint(value);
  if (isFunction(type) && from.info && !isFunction(from)) {
    const own = ancestry(from)
      .flatMap(({ info }) => info?.members().methods ?? [])
      .find(({ template }) => template?.startsWith("$0("));
    const name = (own ?? functionalMethod(type)?.method ?? functionalMethod(from)?.method)?.name;
    return name ? helperCall("bound", [value, code(quoted(name), CHAR)], type) : value;
  }
  if (from.info?.written === "#StringBuilder" && (isString(type) || type.name === "java.lang.CharSequence"))
    return code(`${receiver(value)}.toString()`, type);
  const isOwnClass = /^java\.(?:math\.BigDecimal|time\.(?:LocalDate|DayOfWeek)|io\.String(?:Reader|Writer))$/.test(
    from.name,
  );
  if (
    isOwnClass &&
    (isNumeric(type) || isString(type) || type.info?.written === "Date" || type.info?.origin === "port") &&
    !viewAs(from, type.name)
  )
    refuse(`the port has another type for a ${from.info?.name}`);
  if (type.name === "array" && from.info?.origin === "jdk" && elementOf(from) && !from.info.written?.endsWith("[]"))
    return code(`[...${value.text}]`, type);
  const takesNothing =
    isObject(type) || type.absent === "undefined" || (viewAs(type, "java.util.Optional") && from.absent !== "null");
  return takesNothing && from.absent !== "null" ? loose(value) : value;
}
