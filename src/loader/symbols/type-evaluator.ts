import type { Node, TSTypeParameterDeclaration } from "oxc-parser";
import { type Constant, constantOf } from "./constants.ts";
import { nameOf, pathOf, type SymbolTable } from "./symbol-table.ts";
import { type Declared, type Found, hasMeaning, type Symbols } from "./symbols.ts";
import {
  intersection,
  isAmong,
  isPrimitive,
  type Kind,
  keysOf,
  LIBRARY,
  literalType,
  OBJECT,
  propertyOf,
  type Type,
  UNKNOWN,
} from "./types.ts";

const KEYWORDS: Readonly<Record<string, Kind>> = {
  TSStringKeyword: "string",
  TSTemplateLiteralType: "string",
  TemplateLiteral: "string",
  TSNumberKeyword: "number",
  TSBooleanKeyword: "boolean",
  TSBigIntKeyword: "bigint",
  TSSymbolKeyword: "symbol",
  TSUndefinedKeyword: "undefined",
  TSVoidKeyword: "void",
  TSNullKeyword: "null",
  TSObjectKeyword: "object",
  TSMappedType: "object",
  NewExpression: "object",
  TSFunctionType: "function",
  TSMethodSignature: "function",
  TSDeclareFunction: "function",
  FunctionDeclaration: "function",
  FunctionExpression: "function",
  ArrowFunctionExpression: "function",
};

/** A type that is nested more deeply than this refers to itself. */
const MAX_DEPTH = 60;

/** Works out types from their declarations. It infers only what a literal shows, and calls the rest unknown. */
export class TypeEvaluator {
  readonly #symbols: Symbols;
  /** The arguments of generic types, by the namespace that holds their parameters. */
  readonly #arguments = new WeakMap<SymbolTable, readonly Type[]>();
  #depth = 0;

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  /** The type that a name declares. Without `typeArguments`, a generic type's parameters stand for their constraints. */
  declaredType(found: Found, typeArguments?: readonly Type[]): Type {
    const all = found?.filter((each) => hasMeaning(each, "type")) ?? [];
    const [first] = all;
    const inside = ({ node, namespace }: Declared) => {
      const inner = namespace.inner(
        (node as { typeParameters?: TSTypeParameterDeclaration }).typeParameters?.params ?? [],
      );
      if (typeArguments) this.#arguments.set(inner, typeArguments);
      return inner;
    };
    switch (first?.node?.type) {
      case undefined:
        return UNKNOWN;
      case "TSTypeAliasDeclaration":
        return this.#type(first.node.typeAnnotation, inside(first));
      case "TSEnumMember":
        return this.#memberType(first);
      case "TSEnumDeclaration": {
        const members = membersOf(all).flatMap((member) => this.#memberType(member));
        return members.length > 0 ? members : [{ kind: "number" }];
      }
      case "TSTypeParameter": {
        const given = this.#arguments.get(first.namespace);
        const fallback = given ? first.node.default : first.node.constraint;
        return given?.[first.namespace.statements.indexOf(first.node)] ?? this.#type(fallback, first.namespace);
      }
      default:
        return merged(all.flatMap((each) => this.#instanceType(each.node as Node, inside(each))));
    }
  }

  /** The type of the value that a name declares. */
  valueType(found: Found): Type {
    const declared = found?.find((each) => each.node?.type !== "TSModuleDeclaration" && hasMeaning(each, "value"));
    const node = declared?.node;
    if (!declared || !node) return UNKNOWN;
    if (node.type === "TSEnumMember") return this.#memberType(declared);
    if (node.type === "ClassDeclaration") return [{ kind: "object", constructs: true }];
    if (node.type === "TSEnumDeclaration") {
      const entry = (member: Declared) =>
        [nameOf((member.node as { id: Node }).id), () => this.#memberType(member)] as const;
      return [{ kind: "object", properties: () => new Map(membersOf(found ?? []).map(entry)) }];
    }
    if (node.type !== "VariableDeclarator") return this.#type(node, declared.namespace);
    return node.id.type === "Identifier"
      ? this.#type(node.id.typeAnnotation ?? node.init, declared.namespace)
      : UNKNOWN;
  }

  #memberType(member: Declared): Type {
    const value = constantOf(member, this.#symbols);
    return value === undefined ? [{ kind: "number" }] : literalType(value);
  }

  /** An interface or a class, followed by what it extends. */
  #instanceType(node: Node, namespace: SymbolTable): Type {
    if (node.type === "ClassDeclaration") {
      const base = node.superClass ? this.#reference(pathOf(node.superClass), node.superTypeArguments, namespace) : [];
      return [...this.#object(node.body.body, namespace), ...base];
    }
    if (node.type !== "TSInterfaceDeclaration") return [];
    const bases = node.extends.flatMap((base) => this.#type(base, namespace));
    return [...this.#object(node.body.body, namespace), ...bases];
  }

  /** The type that a node of a type spells, or that of an expression. */
  #type(node: Node | null | undefined, namespace: SymbolTable): Type {
    if (!node || this.#depth > MAX_DEPTH) return UNKNOWN;
    this.#depth++;
    const type = this.#spelledType(node, namespace) ?? this.#expressionType(node, namespace);
    this.#depth--;
    return type;
  }

  #spelledType(node: Node, namespace: SymbolTable): Type | undefined {
    const of = (part: Node | null | undefined) => this.#type(part, namespace);
    switch (node.type) {
      case "TSNeverKeyword":
        return [];
      case "TSTypeAnnotation":
      case "TSParenthesizedType":
        return of(node.typeAnnotation);
      case "TSLiteralType":
        return of(node.literal);
      case "TSUnionType":
        return node.types.flatMap(of);
      case "TSIntersectionType":
        return node.types.map(of).reduce(intersection);
      case "TSArrayType":
        return [{ kind: "array", element: () => of(node.elementType) }];
      case "TSTupleType":
        return this.#tuple(node.elementTypes, namespace);
      case "TSNamedTupleMember":
        return of(node.elementType);
      case "TSConstructorType":
        return [{ kind: "object", constructs: true }];
      case "TSTypeLiteral":
        return this.#object(node.members, namespace);
      case "TSTypeOperator":
        return node.operator === "keyof" ? keysOf(of(node.typeAnnotation)) : of(node.typeAnnotation);
      case "TSIndexedAccessType":
        return propertyOf(of(node.objectType), of(node.indexType));
      case "TSTypeQuery":
        return this.#value(pathOf(node.exprName), namespace);
      case "TSTypeReference":
        return this.#reference(pathOf(node.typeName), node.typeArguments, namespace);
      case "TSInterfaceHeritage":
        return this.#reference(pathOf(node.expression), node.typeArguments, namespace);
      case "TSImportType": {
        const found = this.#symbols.imported(
          node.source.value,
          node.qualifier ? pathOf(node.qualifier) : [],
          namespace,
        );
        return this.declaredType(found, node.typeArguments?.params.map(of) ?? []);
      }
      case "TSConditionalType": {
        const [checked, wanted] = [of(node.checkType), of(node.extendsType)];
        if (![...checked, ...wanted].every(isPrimitive)) return [...of(node.trueType), ...of(node.falseType)];
        return checked.flatMap((variant) => of(isAmong(variant, wanted) ? node.trueType : node.falseType));
      }
      default:
        return undefined;
    }
  }

  #expressionType(node: Node, namespace: SymbolTable): Type {
    const of = (part: Node | null | undefined) => this.#type(part, namespace);
    switch (node.type) {
      case "Literal":
        if ("regex" in node) return OBJECT;
        if ("bigint" in node) return [{ kind: "bigint" }];
        return node.value === null ? [{ kind: "null" }] : literalType(node.value);
      case "UnaryExpression":
        return node.operator === "-" ? of(node.argument).map(({ kind }) => ({ kind })) : UNKNOWN;
      case "ParenthesizedExpression":
      case "TSSatisfiesExpression":
        return of(node.expression);
      case "TSAsExpression":
      case "TSTypeAssertion": {
        const { typeAnnotation } = node;
        const isConst = typeAnnotation.type === "TSTypeReference" && pathOf(typeAnnotation.typeName)[0] === "const";
        return of(isConst ? node.expression : typeAnnotation);
      }
      case "ArrayExpression":
        return this.#tuple(node.elements, namespace);
      case "SpreadElement":
        return propertyOf(of(node.argument), [{ kind: "number" }]);
      case "ObjectExpression":
        return this.#object(node.properties, namespace);
      case "ClassExpression":
        return [{ kind: "object", constructs: true }];
      case "CallExpression": {
        const callee = pathOf(node.callee).join(".");
        if (callee === "Object.freeze") return of(node.arguments[0]);
        return /^Symbol(?:\.for)?$/.test(callee) ? [{ kind: "symbol" }] : UNKNOWN;
      }
      case "Identifier":
      case "MemberExpression":
        return this.#value(pathOf(node), namespace);
      default:
        return [{ kind: KEYWORDS[node.type] ?? "unknown" }];
    }
  }

  #reference(
    path: readonly string[],
    given: { params: readonly Node[] } | null | undefined,
    namespace: SymbolTable,
  ): Type {
    const found = path.length > 0 ? this.#symbols.resolve(path, namespace, "type") : undefined;
    const typeArguments = given?.params.map((each) => this.#type(each, namespace)) ?? [];
    const name = path.join(".");
    const generic = !found && Object.hasOwn(LIBRARY, name) ? LIBRARY[name] : undefined;
    return generic?.(typeArguments) ?? this.declaredType(found, typeArguments);
  }

  #value(path: readonly string[], namespace: SymbolTable): Type {
    if (path.length === 0) return UNKNOWN;
    const found = this.#symbols.resolve(path, namespace, "value");
    if (found?.length) return this.valueType(found);
    return propertyOf(this.#value(path.slice(0, -1), namespace), literalType(path.at(-1) as string));
  }

  #tuple(elements: readonly (Node | null)[], namespace: SymbolTable): Type {
    const types = elements.map((element) => () => this.#type(element, namespace));
    return [
      { kind: "array", element: () => types.flatMap((type) => type()), properties: () => new Map(types.entries()) },
    ];
  }

  #object(members: readonly Node[], namespace: SymbolTable): Type {
    const entryOf = (member: Node): [Constant, () => Type][] => {
      if (!("key" in member && "computed" in member) || member.computed || ("static" in member && member.static))
        return [];
      const key = member.key.type === "Literal" ? (member.key.value as Constant) : nameOf(member.key);
      const spelled =
        ("typeAnnotation" in member && member.typeAnnotation) || ("value" in member ? member.value : member);
      const missing: Type = "optional" in member && member.optional ? [{ kind: "undefined" }] : [];
      return [[key, () => [...this.#type(spelled, namespace), ...missing]]];
    };
    const has = (type: Node["type"]) => members.some((member) => member.type === type);
    const index = members.find((member) => member.type === "TSIndexSignature");
    return [
      {
        kind: has("TSCallSignatureDeclaration") ? "function" : "object",
        constructs: has("TSConstructSignatureDeclaration"),
        element: index && (() => this.#type(index.typeAnnotation, namespace)),
        properties: () => new Map(members.flatMap(entryOf)),
      },
    ];
  }
}

/** The members of an enum, which may be declared in several parts. */
function membersOf(parts: readonly Declared[]): Declared[] {
  return parts.flatMap((owner) =>
    owner.node?.type === "TSEnumDeclaration"
      ? owner.node.body.members.map((node) => ({ node, namespace: owner.namespace, owner }))
      : [],
  );
}

/** One object type with the members of all the parts, of which the earlier hide the later. */
function merged(parts: Type): Type {
  return [
    {
      kind: parts.some(({ kind }) => kind === "function") ? "function" : "object",
      constructs: parts.some(({ constructs }) => constructs),
      properties: () => new Map(parts.toReversed().flatMap(({ properties }) => [...(properties?.() ?? [])])),
    },
  ];
}
