import type { Node } from "../parse/node.ts";

/**
 * A static type. Besides Java's primitives and qualified class names, `name` may be:
 * - "bigint": a `long` that is a bigint in the output. A "long" is a number there.
 * - "number": a number from ported code, whose Java type we cannot tell.
 * - "array", "null", "unknown", or "function", whose last argument is the result.
 */
export interface Type {
  readonly name: string;
  readonly args: readonly Type[];
  readonly info?: ClassInfo;
  /** A type parameter. Its one argument, if any, is its bound. */
  readonly isVariable?: boolean;
  readonly isBoxed?: boolean;
  /** An array from ported code, which may have been a list in Java. */
  readonly mayBeList?: boolean;
  /** Ported code declares that the value may be missing. In Java it was either nullable or an `Optional`. */
  readonly absent?: "null" | "undefined";
}

export interface Field {
  readonly name: string;
  readonly owner: ClassInfo;
  readonly type: Type;
  readonly isStatic: boolean;
  /** Its declarator, record component or enum constant. */
  readonly node?: Node;
  readonly template?: string;
}

export interface Method {
  readonly name: string;
  readonly owner: ClassInfo;
  readonly isStatic: boolean;
  readonly isAbstract?: boolean;
  readonly typeParameters: readonly string[];
  /** The last is the type of one element, if the method has variable arity. */
  readonly parameters: readonly Type[];
  readonly required: number;
  readonly isVariadic: boolean;
  readonly returns: Type;
  readonly node?: Node;
  /** How a call is written, for a method of the JDK. */
  readonly template?: string;
}

export const CONSTRUCTOR = "new";

export interface Members {
  readonly fields: readonly Field[];
  readonly methods: readonly Method[];
}

export interface ClassHeader {
  readonly name: string;
  readonly qualified: string;
  /** Among the given files; mapped with --map; in our tables; in a test library; or nowhere that we can see. */
  readonly origin: "source" | "port" | "jdk" | "library" | "missing";
  /** An "enum-object" is TypeScript's own kind of enum, and a "union" is a union of strings. */
  readonly kind: "class" | "interface" | "enum" | "record" | "annotation" | "enum-object" | "union";
  readonly typeParameters?: readonly string[];
  /** The Java declaration, or an anonymous class's body. */
  readonly node?: Node;
  readonly outer?: ClassInfo;
  /** Where the output imports it from, and the export's name followed by any members that lead to the class. */
  readonly module?: string;
  readonly path?: readonly string[];
  /** We know nothing of its members. */
  readonly isOpaque?: boolean;
  /** The type that an alias stands for, or how a JDK type is written in TypeScript. */
  readonly alias?: () => Type;
  readonly written?: string;
  /** For a missing class: why it cannot be converted. */
  readonly problem?: string;
}

export interface ClassInfo extends ClassHeader {
  supertypes(): readonly Type[];
  members(): Members;
  nested(name: string): ClassInfo | undefined;
}

type Loaders = { [Key in "supertypes" | "members"]?: (info: ClassInfo) => ReturnType<ClassInfo[Key]> };

const NO_MEMBERS: Members = { fields: [], methods: [] };

/** Makes a class whose parts are read when they are first needed. A part that asks for itself meanwhile is empty. */
export function defineClass(header: ClassHeader, load: Loaders & Partial<Pick<ClassInfo, "nested">> = {}): ClassInfo {
  const once = <T>(read: ((info: ClassInfo) => T) | undefined, empty: T) => {
    let value: T | undefined;
    return (): T => {
      if (value !== undefined) return value;
      value = empty;
      value = read?.(info) ?? empty;
      return value;
    };
  };
  const info: ClassInfo = {
    ...header,
    supertypes: once(load.supertypes, []),
    members: once(load.members, NO_MEMBERS),
    nested: load.nested ?? (() => undefined),
  };
  return info;
}

export const simple = (name: string): Type => ({ name, args: [] });
export const classType = (info: ClassInfo, args: readonly Type[] = []): Type => ({ name: info.qualified, args, info });
export const arrayOf = (element: Type): Type => ({ name: "array", args: [element] });
export const variable = (name: string, bound?: Type): Type => ({ name, args: bound ? [bound] : [], isVariable: true });
export const functionOf = (parameters: readonly Type[], result: Type): Type => ({
  name: "function",
  args: [...parameters, result],
});

/** A class as it is seen from inside. */
export const ownType = (info: ClassInfo): Type =>
  classType(
    info,
    info.typeParameters?.map((name) => variable(name)),
  );

export const UNKNOWN: Type = simple("unknown");
export const VOID: Type = simple("void");
export const NULL: Type = simple("null");
export const BOOLEAN: Type = simple("boolean");
export const CHAR: Type = simple("char");
export const INT: Type = simple("int");
export const LONG: Type = simple("long");
export const BIGINT: Type = simple("bigint");
export const FLOAT: Type = simple("float");
export const DOUBLE: Type = simple("double");
export const NUMBER: Type = simple("number");

/** The class that boxes each primitive. */
export const BOXES: Readonly<Record<string, string>> = {
  boolean: "Boolean",
  char: "Character",
  byte: "Byte",
  short: "Short",
  int: "Integer",
  long: "Long",
  float: "Float",
  double: "Double",
  bigint: "Long",
  number: "Number",
};

/** The numeric types, each of which widens to those of a higher rank. */
const RANKS = new Map(
  Object.entries({ byte: 1, short: 2, char: 2, int: 3, long: 4, bigint: 4, number: 4, float: 5, double: 6 }),
);

export const rankOf = (type: Type): number => RANKS.get(type.name) ?? 0;
export const isNumeric = (type: Type): boolean => RANKS.has(type.name);
export const isFloating = (type: Type): boolean => rankOf(type) > 4;
export const isIntegral = (type: Type): boolean => isNumeric(type) && !isFloating(type) && type.name !== "number";
export const isPrimitive = (type: Type): boolean => isNumeric(type) || type.name === "boolean";
export const isString = (type: Type): boolean => type.name === "java.lang.String";
export const isObject = (type: Type): boolean => type.name === "java.lang.Object";
export const isUnknown = (type: Type): boolean => type.name === "unknown";
export const boxed = (type: Type): Type => (isPrimitive(type) && !type.isBoxed ? { ...type, isBoxed: true } : type);
export const argumentOf = (type: Type | undefined, index = 0): Type => type?.args[index] ?? UNKNOWN;

/** Whether JavaScript's `===` is Java's `equals` for this type. */
export const comparesByIdentity = (type: Type): boolean =>
  isPrimitive(type) || isString(type) || /enum|union/.test(type.info?.kind ?? "");
