import { call, inTemplate, quoted, SPACE_OR_BREAK, unbroken } from "../../print/code.ts";
import { helper, local } from "../../print/references.ts";
import { elementOf, viewAs } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { methodsOf } from "../../resolve/members.ts";
import { isPrimitive, isString, type Type } from "../../resolve/types.ts";
import { type Code, code, loose, operand, Precedence, refuse } from "./code.ts";
import { classText, isThrowable } from "./type-text.ts";

export const stringType = (): Type => jdkType("String");

/** The helper that prints a value of this type, followed by its other arguments. There is none if `toText` will do. */
function printerOf(type: Type): string[] | undefined {
  if (type.name === "double" || type.name === "float") return [helper(`${type.name}Text`)];
  const { info } = type;
  if (info?.origin === "missing") refuse(info.problem as string);
  const refusal = info?.origin === "jdk" && methodsOf(type, "toString")[0]?.method.template?.match(/^TODO (.*)/)?.[1];
  if (refusal) refuse(refusal);
  if (info?.qualified === "java.lang.Class") refuse("reflection: a class as text");
  if (info?.kind === "enum-object") return [helper("enumName"), classText(info)];
  if (info && info.origin !== "jdk") return undefined;
  const optional = viewAs(type, "java.util.Optional");
  const entry = viewAs(type, "java.util.Map.Entry");
  const pair = entry ?? viewAs(type, "java.util.Map");
  const parts = (optional ?? pair)?.args ?? [elementOf(type) ?? []].flat();
  const printers = parts.map(printerOf);
  const isDefault = printers.every((each) => !each);
  if (isDefault && !optional && !entry) return undefined;
  const asFunction = ([name = helper("toText"), ...rest]: string[] = []) =>
    rest.length === 0 ? name : `(${local("value")}) => ${call(name, [local("value"), ...rest])}`;
  return [
    helper(optional ? "optionalText" : entry ? "entryText" : pair ? "mapText" : "listText"),
    ...(isDefault ? [] : printers.map(asFunction)),
  ];
}

/** A value as it may stand in a template literal, to print as it does in Java. */
function printable(given: Code): Code {
  const value = loose(given);
  const { type } = value;
  const [printer, ...rest] = printerOf(value.holds ?? type) ?? [];
  if (printer)
    return code(call(printer, [value.holds ? `${given.text} as number` : given.text, ...rest]), stringType());
  const printsItself =
    isString(type) ||
    isPrimitive(type) ||
    type.name === "null" ||
    (type.info && type.info.origin !== "jdk" && !isThrowable(type.info));
  return printsItself && value === given && !value.mayBeUndefined
    ? value
    : code(call(helper("toText"), [value.text]), stringType());
}

/** A value as a string, as `String.valueOf` gives it. */
export function asText(given: Code): Code {
  const value = printable(given);
  if (isString(value.type) && value.constant === undefined && value === given)
    return code(call(helper("toText"), [value.text]), value.type);
  return isString(value.type) || value.type.name === "char" ? value : code(call("String", [value.text]), stringType());
}

/** As `asText`, for a place where a string that is null prints as "null" by itself. */
export const asPrinted = (value: Code): Code => (isString(value.type) ? value : asText(value));

function constantText({ constant, type }: Code): string | undefined {
  if (constant === undefined || typeof constant === "number") return undefined;
  return type.name === "char" ? String.fromCharCode(Number(constant)) : String(constant);
}

/** Joins values as `+` does. Each inner list was on one line of the source, and stays together. */
export function concatenation(lines: readonly (readonly Code[])[]): Code {
  const isLiteral = (part: Code) =>
    part.constant !== undefined && /^["']/.test(part.text) && part.precedence === Precedence.primary;
  const pieces = lines.map((parts) => {
    if (parts.every(isLiteral)) return quoted(parts.map(constantText).join(""));
    return `\`${parts.map((part) => (isLiteral(part) ? inTemplate(constantText(part) as string) : `\${${unbroken(printable(part).text)}}`)).join("")}\``;
  });
  const texts = lines.flat().map(constantText);
  const joined = code(
    pieces.join(` +${SPACE_OR_BREAK}`),
    stringType(),
    pieces.length > 1 ? Precedence.sum : Precedence.primary,
  );
  return texts.includes(undefined) ? joined : { ...joined, constant: texts.join("") };
}

/** The arguments of `String.format`. Those that `%s` prints need their Java types, which are lost when the code runs. */
export function formatArguments(format: Code | undefined, args: readonly Code[]): string[] {
  const specifiers =
    String(format?.constant ?? "")
      .match(/%[^a-zA-Z%]*[a-zA-Z%]/g)
      ?.filter((each) => !/^%[n%]$/.test(each)) ?? [];
  return args.map((value, index) => {
    const own = specifiers.filter((each, at) =>
      each.includes("$") ? each.startsWith(`%${index + 1}$`) : at === index,
    );
    const isText = own.length > 0 && own.every((each) => /s$/i.test(each));
    return isText && printerOf(value.type) ? asText(value).text : operand(loose(value), Precedence.loosest);
  });
}
