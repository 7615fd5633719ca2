import { convertText } from "../../../data/convert.ts";
import { targetOf } from "../../../data/targets.ts";
import { pretty } from "../../../equality/pretty.ts";
import { argumentType, type ParameterFacts } from "../../../model/source-facts.ts";
import { constantNamed, constantsOf, declaredValueOf } from "../../reader/enums.ts";

/**
 * Converts an argument as Jupiter does. Text becomes the declared type, an integer may become a bigint, and a parameter
 * of a primitive type refuses `null`.
 */
export function convert(
  value: unknown,
  parameter: ParameterFacts | undefined,
  owner: string,
  isConverted: boolean,
): unknown {
  // A source of text converts to every other type itself.
  const constant =
    typeof value === "string" && constantNamed(declaredValueOf(parameter), value, subject(parameter, owner));
  if (constant || isConverted) return constant || value;
  const type = argumentType(parameter);
  if (type === "bigint" && Number.isSafeInteger(value)) return BigInt(value as number);
  const isPrimitive = type === "number" || type === "bigint" || type === "boolean";
  const converts =
    typeof value === "string"
      ? type !== "string" && targetOf(parameter, undefined).type
      : value === null && isPrimitive;
  if (converts) return convertText(value as string | null, parameter, subject(parameter, owner));
  return value === null && parameter?.optional && !parameter.nullable ? undefined : value;
}

const CONSTANT_OR_NUMBER = /^(?:[A-Z]\w*|-?[\d.,]+)$/;

/**
 * Warns about text that could not be converted to the parameter's type. When a file imports something only as a type,
 * specular knows just its name, and passes the text on unchanged. That is right for a union of strings. So the warning
 * is only for text that looks like an enum constant or a number.
 */
export function conversionWarning(
  value: unknown,
  parameter: ParameterFacts | undefined,
  owner: string,
): string | undefined {
  if (typeof value !== "string" || constantsOf(declaredValueOf(parameter) ?? {}).has(value)) return undefined;
  const { unconvertibleType } = targetOf(parameter, undefined);
  if (!unconvertibleType || !CONSTANT_OR_NUMBER.test(value)) return undefined;
  return `${subject(parameter, owner)} gets the text ${pretty(value)}, which is not converted to ${unconvertibleType}.`;
}

function subject(parameter: ParameterFacts | undefined, owner: string): string {
  return `The parameter ${pretty(parameter?.name)} of ${owner}`;
}
