import type { Node as Syntax } from "oxc-parser";
import { bindingsOf, substitute } from "../generics.ts";
import { jdkType } from "../jdk.ts";
import { nameOfKey } from "../modules.ts";
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  boxed,
  type ClassInfo,
  classType,
  functionOf,
  NUMBER,
  type Type,
  UNKNOWN,
  VOID,
  variable,
} from "../types.ts";

/** What the names in a TypeScript type mean at its place. */
export interface TypeContext {
  readonly variables: readonly string[];
  readonly self: Type;
  classNamed(names: readonly string[]): ClassInfo | undefined;
  /** The type of `this.name`, for a member that has no annotation. */
  fieldNamed(name: string): Type;
}

/** The JDK's type for each of JavaScript's. */
const BUILT_INS: Readonly<Record<string, string>> = {
  Map: "Map",
  ReadonlyMap: "Map",
  Set: "Set",
  ReadonlySet: "Set",
  Iterable: "Iterable",
  IterableIterator: "Iterable",
  Generator: "Iterable",
  Promise: "CompletableFuture",
  PromiseLike: "CompletableFuture",
  Date: "Instant",
  RegExp: "Pattern",
  Error: "Throwable",
  RangeError: "Throwable",
  TypeError: "Throwable",
  SyntaxError: "Throwable",
};

const listOf = (element: Type): Type => ({ ...arrayOf(boxed(element)), mayBeList: true });

function namesIn(name: Syntax): string[] {
  if (name.type === "TSQualifiedName") return [...namesIn(name.left), name.right.name];
  return name.type === "MemberExpression"
    ? [...namesIn(name.object), nameOfKey(name.property) ?? ""]
    : [nameOfKey(name) ?? ""];
}

/** The type that a name with these arguments means. */
export function namedType(name: Syntax, written: readonly Syntax[] | undefined, context: TypeContext): Type {
  const names = namesIn(name);
  const [first = ""] = names;
  const args = written?.map((each) => boxed(readType(each, context))) ?? [];
  if (context.variables.includes(first)) return variable(first);
  const info = context.classNamed(names);
  if (info) return info.alias ? substitute(info.alias(), bindingsOf(classType(info, args))) : classType(info, args);
  if (first === "Array" || first === "ReadonlyArray") return listOf(args[0] ?? UNKNOWN);
  if (first === "Readonly") return args[0] ?? UNKNOWN;
  return Object.hasOwn(BUILT_INS, first) ? jdkType(BUILT_INS[first] as string, ...args) : UNKNOWN;
}

export function readType(node: Syntax | null | undefined, context: TypeContext): Type {
  switch (node?.type) {
    case "TSTypeAnnotation":
    case "TSParenthesizedType":
    case "TSTypeOperator":
      return readType(node.typeAnnotation, context);
    case "TSStringKeyword":
    case "TSTemplateLiteralType":
      return jdkType("String");
    case "TSNumberKeyword":
      return NUMBER;
    case "TSBigIntKeyword":
      return BIGINT;
    case "TSBooleanKeyword":
    case "TSTypePredicate":
      return BOOLEAN;
    case "TSVoidKeyword":
      return VOID;
    case "TSThisType":
      return context.self;
    case "TSLiteralType":
      return typeOfValue(node.literal, context);
    case "TSArrayType":
      return listOf(readType(node.elementType, context));
    case "TSFunctionType":
      return functionOf(
        node.params.map((each) => parameterType(each, context)),
        readType(node.returnType, context),
      );
    case "TSTypeReference":
      return namedType(node.typeName, node.typeArguments?.params, context);
    case "TSUnionType": {
      const has = (type: string) => node.types.some((each) => each.type === type);
      const rest = node.types.filter(({ type }) => !/Null|Undefined/.test(type)).map((each) => readType(each, context));
      const type = rest.every(({ name }) => name === rest[0]?.name) ? (rest[0] ?? UNKNOWN) : UNKNOWN;
      const absent = has("TSNullKeyword") ? "null" : has("TSUndefinedKeyword") ? "undefined" : undefined;
      return absent ? { ...boxed(type), absent } : type;
    }
    default:
      return UNKNOWN;
  }
}

export function parameterType(node: Syntax, context: TypeContext): Type {
  if (node.type === "TSParameterProperty") return parameterType(node.parameter, context);
  if (node.type === "AssignmentPattern")
    return "typeAnnotation" in node.left && node.left.typeAnnotation
      ? parameterType(node.left, context)
      : typeOfValue(node.right, context);
  const { typeAnnotation, optional } = node as { typeAnnotation?: Syntax; optional?: boolean };
  const type = readType(typeAnnotation, context);
  return optional && !type.absent ? { ...type, absent: "undefined" } : type;
}

/** The type of an expression, where a glance tells it. */
export function typeOfValue(node: Syntax | null | undefined, context: TypeContext): Type {
  switch (node?.type) {
    case "Literal":
      return (
        { string: jdkType("String"), number: NUMBER, bigint: BIGINT, boolean: BOOLEAN }[
          typeof node.value as "string"
        ] ?? UNKNOWN
      );
    case "TemplateLiteral":
      return jdkType("String");
    case "ThisExpression":
      return context.self;
    case "NewExpression":
      return namedType(node.callee, node.typeArguments?.params, context);
    case "TSAsExpression":
      return readType(node.typeAnnotation, context);
    case "ArrayExpression": {
      const [first] = node.elements;
      return first?.type === "SpreadElement"
        ? listOf(typeOfValue(first.argument, context).args[0] ?? UNKNOWN)
        : listOf(typeOfValue(first, context));
    }
    case "MemberExpression":
      if (node.property.type === "PrivateIdentifier") return context.fieldNamed(`#${node.property.name}`);
      if (node.object.type === "ThisExpression") return context.fieldNamed(nameOfKey(node.property) ?? "");
      return /^(?:length|size)$/.test(nameOfKey(node.property) ?? "") ? NUMBER : UNKNOWN;
    case "UnaryExpression":
      return node.operator === "!" ? BOOLEAN : typeOfValue(node.argument, context);
    case "BinaryExpression":
      return /^(?:[=!]==?|[<>]=?|instanceof|in)$/.test(node.operator)
        ? BOOLEAN
        : node.operator === "+"
          ? UNKNOWN
          : typeOfValue(node.left, context);
    default:
      return UNKNOWN;
  }
}
