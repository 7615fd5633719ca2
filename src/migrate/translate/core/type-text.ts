import { ASSERTION_ERRORS, FUNCTIONAL_TYPES } from "../../mappings/libraries.ts";
import { helper, reference } from "../../print/references.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { offers } from "../../resolve/libraries.ts";
import { argumentOf, type ClassInfo, isNumeric, type Type, UNKNOWN } from "../../resolve/types.ts";
import { refuse } from "./code.ts";

const PLAIN: Readonly<Record<string, string>> = {
  boolean: "boolean",
  char: "string",
  bigint: "bigint",
  void: "void",
  unknown: "any",
  null: "any",
};

/** JavaScript's class for each of TypeScript's spellings of a JDK type. */
const CONSTRUCTORS: Readonly<Record<string, string>> = {
  string: "String",
  number: "Number",
  L: "Number",
  bigint: "BigInt",
  boolean: "Boolean",
  unknown: "Object",
  Date: "Date",
  RegExp: "RegExp",
};

function exported({ module, path = [], name }: ClassInfo, use: "value" | "type"): string {
  const [first = name, ...rest] = path;
  return [module === undefined ? first : reference(module, first, use), ...rest].join(".");
}

/** A type as TypeScript spells it. `long` says what the tables' `L` is. */
export function typeText(type: Type, long = "number"): string {
  const { name, info, args } = type;
  if (type.isVariable) return name === "L" && args.length === 0 ? long : name;
  if (name === "array") return `${grouped(typeText(argumentOf(type), long))}[]`;
  if (name === "function")
    return `(${args
      .slice(0, -1)
      .map((each, index) => `arg${index}: ${typeText(each)}`)
      .join(", ")}) => ${typeText(args.at(-1) as Type)}`;
  if (!info) return PLAIN[name] ?? (isNumeric(type) ? "number" : "any");
  if (info.written !== undefined) return jdkText(info, type, long);
  if (info.origin === "library") return libraryText(info, args);
  if (info.origin === "missing" || info.kind === "annotation" || info.name.startsWith("$") || info.path?.length === 0)
    return "any";
  if (info.outer && !info.module) return info.name + typeArgumentsText(type);
  return exported(info, "type") + typeArgumentsText(type);
}

/** The type arguments of a class that is not the JDK's, in their brackets. */
export function typeArgumentsText(type: Type): string {
  const { info } = type;
  if (!info || info.origin === "jdk" || (info.origin === "library" && !offers(info.module, "generics", info.name)))
    return "";
  const written = info.origin === "library" && type.args.length === 0 ? [UNKNOWN] : type.args;
  const args = info.isOpaque ? written : (info.typeParameters?.map((_, index) => argumentOf(type, index)) ?? []);
  return args.length === 0 ? "" : `<${args.map((each) => typeText(each)).join(", ")}>`;
}

const grouped = (text: string): string => (/ \| |=>/.test(text.replace(/<.*>/, "")) ? `(${text})` : text);

function jdkText(info: ClassInfo, type: Type, long: string): string {
  const written = info.written as string;
  // Ported code throws plain errors, which must fit where Java says Exception.
  if (isThrowable(info)) return "Error";
  return written.replace(/#(\w+)|\b([A-Z])\b(\[\]| \|)?/g, (_, name?: string, parameter = "", after = "") => {
    if (name) return helper(name, "type");
    const text = parameter === "L" ? long : typeText(argumentOf(type, info.typeParameters?.indexOf(parameter)), long);
    return (after ? grouped(text) : text) + after;
  });
}

export const isThrowable = (info: ClassInfo): boolean =>
  info.qualified === "java.lang.Throwable" || info.supertypes().some((each) => each.info && isThrowable(each.info));

/** The libraries' types differ from Java's in their type parameters, so only those that we know are given any. */
function libraryText(info: ClassInfo, args: readonly Type[]): string {
  const [name = ""] = info.path ?? [];
  if (info.path?.[1]) return "any";
  if (FUNCTIONAL_TYPES[name]) return typeText(jdkType(FUNCTIONAL_TYPES[name], ...args));
  if (offers(info.module, "generics", name))
    return /^(?:ArgumentCaptor|Matcher|Condition)$/.test(name)
      ? `${exported(info, "type")}<${typeText(args[0] ?? UNKNOWN)}>`
      : "any";
  return offers(info.module, "types", name) ? exported(info, "type") : "any";
}

/** Whether a class exists when the code runs. */
export function existsAtRunTime(info: ClassInfo): boolean {
  return info.origin === "source"
    ? info.kind !== "interface" && info.kind !== "annotation"
    : info.origin !== "port" || !/interface|union/.test(info.kind);
}

/** A class as a value. */
export function classText(info: ClassInfo): string {
  const { written, origin, name, module, path = [] } = info;
  if (origin === "missing") refuse(info.problem as string);
  if (origin === "library" && ASSERTION_ERRORS.test(name)) return helper("AssertionError");
  if (origin === "library" && !offers(module, "values", path[0] ?? "")) refuse(`specular has no ${name}`);
  if (info.path?.length === 0) refuse(`the port does not export ${name}`);
  if (written === undefined) return exported(info, "value");
  if (written.startsWith("#") && info.kind === "class" && name !== "Class")
    return helper(/\w+/.exec(written)?.[0] as string);
  const builtIn = /\[\]$/.test(written)
    ? "Array"
    : (CONSTRUCTORS[written] ?? /^(?:Map|Set|Promise)\b/.exec(written)?.[0]);
  return builtIn ?? refuse(`${info.qualified} is no class in TypeScript`);
}

/** A static member of a class, which is an export of its own if the port has a module in place of the class. */
export function staticMember(info: ClassInfo, name: string): string {
  return info.path?.length === 0 && info.module ? reference(info.module as string, name) : `${classText(info)}.${name}`;
}
