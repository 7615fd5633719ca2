import { warn } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { didYouMean } from "../../model/spelling.ts";
import { isPlainObject } from "../../util/guards.ts";
import type { AnnotationUse } from "./annotation-type.ts";

export interface ParsedAttributes {
  /** The valid attributes, or `undefined` when a required one is not among them. */
  readonly attributes: AnnotationUse["attributes"] | undefined;
  readonly mistakes: readonly string[];
}

/** Turns the arguments of a called annotation into its attributes. */
export function parseAttributes(type: AnnotationUse["type"], args: readonly unknown[]): ParsedAttributes {
  const mistakes: string[] = [];
  const given = namedArguments(type, args, mistakes);
  const attributes: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    const mistake = attributeMistake(type, name, value);
    if (mistake) mistakes.push(mistake);
    else if (value !== undefined) attributes[name] = value;
    else if (namesCode(type, name) && !type.required?.includes(name))
      warn(`The attribute "${name}" of @${type.name} is undefined, so it has no effect. ${UNDEFINED_ADVICE}`);
  }
  if (
    args.length === 1 &&
    args[0] === undefined &&
    (type.positional ? namesCode(type, type.positional) : true) &&
    !type.required
  )
    warn(
      `@${type.name} was given undefined, which has no effect. Write attributes as { name: value }. ${UNDEFINED_ADVICE}`,
    );
  const missing = type.required?.filter((name) => attributes[name] === undefined) ?? [];
  for (const name of missing) {
    if (given[name] !== undefined) continue;
    const what = name === type.positional ? "an argument" : `the attribute "${name}"`;
    mistakes.push(`@${type.name} needs ${what}: ${type.attributes?.[name]?.expected}.`);
  }
  return { attributes: missing.length === 0 ? attributes : undefined, mistakes };
}

const UNDEFINED_ADVICE = 'Check its import, and write a class without ".class". If you mean nothing, leave it out.';

/** Whether an attribute holds what a test expects or depends on, or a class or function that an import may have lost. */
function namesCode(type: AnnotationUse["type"], name: string): boolean {
  if (/^(?:expected|dependsOn|dataProvider)/.test(name)) return true;
  const check = type.attributes?.[name];
  return check !== undefined && !check.accepts("") && (check.accepts(Error) || check.accepts([Error]));
}

/** Whether `value` can be the annotation's positional argument. */
export function takesPositionally(type: AnnotationUse["type"], value: unknown): boolean {
  if (type.positional === undefined) return false;
  return type.attributes?.[type.positional]?.accepts(type.variadic ? [value] : value) ?? false;
}

function namedArguments(
  type: AnnotationUse["type"],
  args: readonly unknown[],
  mistakes: string[],
): Record<string, unknown> {
  const last = args.at(-1);
  const hasOptions = isPlainObject(last) && !takesPositionally(type, last);
  const options = hasOptions ? last : {};
  const values = hasOptions || last === undefined ? args.slice(0, -1) : args;
  if (values.length === 0) return options;
  if (type.positional !== undefined && (type.variadic || values.length === 1)) {
    const isWhole = !type.variadic || (values.length === 1 && Array.isArray(values[0]));
    return { ...options, [type.positional]: isWhole ? values[0] : values };
  }
  const takes = type.positional ? "one value" : type.attributes ? "one object of attributes" : "no arguments";
  mistakes.push(`@${type.name} takes ${takes}, but was given ${values.map((value) => pretty(value)).join(", ")}.`);
  return options;
}

function attributeMistake(type: AnnotationUse["type"], name: string, value: unknown): string | undefined {
  const { attributes = {}, unsupported = {} } = type;
  if (Object.hasOwn(unsupported, name)) {
    return `The attribute "${name}" of @${type.name} is not supported. ${unsupported[name]}`;
  }
  const check = Object.hasOwn(attributes, name) ? attributes[name] : undefined;
  if (!check) {
    const known = Object.keys(attributes);
    const hint = didYouMean(name, known) || (known.length > 0 ? ` It has: ${known.join(", ")}.` : " It has none.");
    return `@${type.name} has no attribute "${name}".${hint}`;
  }
  if (value === undefined || check.accepts(value)) return undefined;
  const what = name === type.positional ? "The argument" : `The attribute "${name}"`;
  return `${what} of @${type.name} must be ${check.expected}, but is ${pretty(value)}.`;
}
