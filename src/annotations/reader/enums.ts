import { UsageError } from "../../model/errors.ts";
import type { ParameterFacts } from "../../model/source-facts.ts";
import { isClass } from "./checks.ts";

/**
 * The constants of an enum by name, in the order of their declaration. A Java enum with fields becomes a class whose
 * static fields hold instances of it, so such a class counts as an enum too.
 */
export function constantsOf(type: object): Map<string, unknown> {
  const entries = Object.entries(type);
  if (isClass(type)) return new Map(entries.filter(([, value]) => value instanceof type));
  const members = type as Record<string, unknown>;
  // A numeric enum also maps each value back to its name.
  return new Map(
    entries.filter(([key, value]) => String(Number(key)) !== key || members[String(value)] !== Number(key)),
  );
}

/** The enum or class that a parameter's type names, if the parameter's file has it at run time. */
export function declaredValueOf(parameter: ParameterFacts | undefined): object | undefined {
  try {
    const value = parameter?.typeAsValue?.();
    return Object(value) === value ? (value as object) : undefined;
  } catch {
    return undefined; // The name is that of a value in another scope.
  }
}

/**
 * The constant that `text` names, if `type` is a class of constants. For any other type it returns `undefined`.
 * `subject` starts the message of the error for an unknown name.
 */
export function constantNamed(type: object | undefined, text: string, subject: string): unknown {
  const constants = isClass(type) ? constantsOf(type) : undefined;
  if (!constants?.size) return undefined;
  if (constants.has(text)) return constants.get(text);
  throw new UsageError(`${subject}: ${JSON.stringify(text)} is not one of ${[...constants.keys()].join(", ")}.`);
}
