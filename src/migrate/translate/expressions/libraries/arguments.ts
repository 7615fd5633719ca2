import { BLOCK_METHODS, VARIADIC_METHODS } from "../../../mappings/libraries.ts";
import { unbroken } from "../../../print/code.ts";
import { viewAs } from "../../../resolve/generics.ts";
import {
  argumentOf,
  BIGINT,
  BOXES,
  functionOf,
  INT,
  isIntegral,
  isNumeric,
  isUnknown,
  LONG,
  type Type,
  UNKNOWN,
  VOID,
} from "../../../resolve/types.ts";
import { type Call, type Code, code, isCode, loose, Precedence } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { asNumber, coerce, isSafe } from "../../core/convert.ts";
import { stringType } from "../../core/text.ts";
import { aritiesOf, isLambda } from "../applicability.ts";

export interface Hints {
  /** The type that a value is compared with. */
  readonly value?: Type | undefined;
  /** The types of a lambda's parameters. */
  readonly parameters?: readonly Type[];
  /** An array argument is one value, although the method has variable arity. */
  readonly takesArrays?: boolean;
}

/** The arguments of a library's method, which takes anything, and so gives little to go by. */
export function libraryArguments(
  cx: Context,
  { name, args }: Call,
  { value, parameters = [], takesArrays }: Hints = {},
): Code[] {
  return args.map((each, index) => {
    if (isCode(each)) return each;
    if (isLambda(each)) {
      const isBlock = BLOCK_METHODS.test(name);
      const [written] = aritiesOf(cx, each);
      const count = each.kind === "lambda_expression" ? (written ?? 0) : isBlock ? 0 : Math.max(parameters.length, 1);
      const types = Array.from({ length: count }, (_, at) => parameters[at] ?? UNKNOWN);
      return cx.expression(
        each,
        functionOf(
          types,
          /Throw|Code$|^assertAll$|^dynamicTest$/.test(name) && name !== "assertDoesNotThrow" ? VOID : UNKNOWN,
        ),
      );
    }
    const translated = loose(cx.expression(each, value));
    const { type } = translated;
    const isSpread =
      index === args.length - 1 &&
      type.name === "array" &&
      (!type.mayBeList || /Exactly|Only|InAnyOrder/.test(name)) &&
      VARIADIC_METHODS.test(name) &&
      !takesArrays;
    const isObjects =
      argumentOf(type).isBoxed || !isNumeric(argumentOf(type)) || !/^(?:of|arguments|tuple)$/.test(name);
    return isSpread && isObjects ? code(`...${translated.text}`, type, Precedence.loosest) : translated;
  });
}

/** A number in the form that values of `type` have, so that the two can be equal. */
export function like(value: Code, type: Type): Code {
  const wanted = argumentOf(viewAs(type, "java.util.Optional") ?? { name: "", args: [type] });
  if (
    !isNumeric(wanted) ||
    !isNumeric(value.type) ||
    ((value.type.name === "char") === (wanted.name === "char") &&
      (value.type.name === "bigint") === (wanted.name === "bigint"))
  )
    return value;
  if (value.type.name === "bigint") return coerce(value, { name: "number", args: [] });
  return wanted.name === "char" ? value : coerce(value, wanted);
}

/** Boxes of two types are never equal in Java. The second becomes text, so that the failure shows why. */
export function keptApart(a: Code, b: Code): [Code, Code] | undefined {
  const kinds = [a, b].map(({ type }) => type.name.replace("bigint", "long"));
  if (![a, b].every(({ type }) => isNumeric(type) && type.name !== "number") || kinds[0] === kinds[1]) return undefined;
  return [a, code(`\`(${BOXES[b.type.name]}) \${${unbroken(b.text)}}\``, stringType())];
}

/** Two values that an assertion compares, both in one form: Java widens a `char`, and has only one kind of `long`. */
export function aligned(a: Code, b: Code): [Code, Code] {
  const [x, y] = [a.holds ?? a.type, b.holds ?? b.type];
  if (((x.isBoxed || a.holds) && (y.isBoxed || b.holds || a.holds)) || (b.holds && isNumeric(x))) {
    const apart = keptApart({ ...a, type: x }, { ...b, type: y });
    if (apart) return apart;
  }
  const isComparable = (type: Type) => isNumeric(type) || isUnknown(type);
  if (!isComparable(a.type) || !isComparable(b.type) || a.type.name === b.type.name) return [a, b];
  const pair = [a, b].map((each) =>
    isNumeric(a.type) && isNumeric(b.type) && !each.type.isBoxed && a.type.name !== "number" && b.type.name !== "number"
      ? asNumber(each)
      : each,
  );
  const big = pair.find(({ type }) => type.name === "bigint");
  const other = pair.find((each) => each !== big) as Code;
  if (!big) return pair as [Code, Code];
  const staysSmall =
    (typeof big.constant === "bigint" && isSafe(big.constant)) ||
    (!isIntegral(other.type) && other.type.name !== "number" && !isUnknown(other.type));
  return pair.map((each) =>
    staysSmall
      ? each === big
        ? coerce(each, big.constant === undefined ? other.type : LONG)
        : each
      : coerce(each, BIGINT),
  ) as [Code, Code];
}

/** The type of a whole number among the arguments, which tells that the other is whole too. */
export const wholeHint = ({ args }: Call): Type | undefined =>
  args.length < 4 &&
  args.some((each) => !isCode(each) && /^-?\d[\d_]*[lL]?$/.test(each.text)) &&
  !args.some((each) => !isCode(each) && /floating/.test(each.kind))
    ? INT
    : undefined;
