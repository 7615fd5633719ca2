import type MagicString from "magic-string";
import type { Class, ClassElement, Node, ParamPattern, Program, TSType } from "oxc-parser";
import { keyOf } from "../../syntax/nodes.ts";
import { visitAround } from "../../syntax/visit.ts";
import { pathOf, type SymbolTable } from "../symbols/symbol-table.ts";
import { hasMeaning, type Symbols } from "../symbols/symbols.ts";
import { TypeEvaluator } from "../symbols/type-evaluator.ts";
import { isNullish, isPrimitive, type Kind, type Type } from "../symbols/types.ts";
import { RUNTIME, type Source } from "./compiled-file.ts";

// swc sees one file at a time, so it cannot tell an imported enum from a class. These are tsc's rules instead.

type Method = Extract<ClassElement, { kind: unknown }>;
type Annotated = { readonly typeAnnotation?: { readonly typeAnnotation: TSType } | null | undefined };

const NOTHING = "void 0";

const BY_KIND: Readonly<Partial<Record<Kind, string>>> = {
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
  symbol: "Symbol",
  void: NOTHING,
  undefined: NOTHING,
  null: NOTHING,
  array: "Array",
  function: "Function",
};

const BY_SYNTAX: Readonly<Record<string, string>> = {
  TSStringKeyword: "String",
  TSTemplateLiteralType: "String",
  TemplateLiteral: "String",
  TSNumberKeyword: "Number",
  TSBooleanKeyword: "Boolean",
  TSBigIntKeyword: "BigInt",
  TSSymbolKeyword: "Symbol",
  TSVoidKeyword: NOTHING,
  TSUndefinedKeyword: NOTHING,
  TSNullKeyword: NOTHING,
  TSNeverKeyword: NOTHING,
  TSArrayType: "Array",
  TSTupleType: "Array",
  TSFunctionType: "Function",
  TSConstructorType: "Function",
};

/** The types of TypeScript's own library whose metadata is not the global value of their name. */
const BY_GLOBAL_NAME: ReadonlyMap<string, string> = new Map([
  ["ReadonlyArray", "Array"],
  ["Symbol", "Object"],
  ["BigInt", "Object"],
  ...["Class", "Method", "Property", "Parameter"].map((kind) => [`${kind}Decorator`, "Function"] as const),
]);

/**
 * Adds a decorator that records the `design:` metadata to each decorated class and member.
 * Returns the first names of the types that it now reads as values.
 */
export function addMetadata(source: Source, program: Program, symbols: Symbols, edit: MagicString): Set<string> {
  const serializer = new Serializer(source, symbols);
  visitAround(program, source.text, /\bclass\b/g, (node) => {
    if ("declare" in node && node.declare) return false;
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return true;
    for (const member of [node, ...node.body.body]) {
      const method = member === node ? constructorOf(node) : "kind" in member ? member : undefined;
      if (member !== node && method?.kind === "constructor") continue;
      // Decorators run from the last to the first, and those of parameters before the member's own.
      const last = [member, ...(method?.value.params ?? [])]
        .flatMap((each) => ("decorators" in each && each.decorators) || [])
        .at(-1);
      if (!last || (member === node && !method)) continue;
      const entries = serializer.entriesOf(member, method, node);
      edit.appendLeft(last.end, ` @${RUNTIME}.metadata({${entries}}${serializer.takeKept()}) `);
    }
    return true;
  });
  return serializer.values;
}

function constructorOf(type: Class): Method | undefined {
  return type.body.body.find(
    (member): member is Method => "kind" in member && member.kind === "constructor" && !!member.value.body,
  );
}

/** Turns type annotations into the expressions that stand for them. */
class Serializer {
  readonly values = new Set<string>();
  readonly #kept: string[] = [];
  readonly #source: Source;
  readonly #symbols: Symbols;
  readonly #evaluator: TypeEvaluator;
  readonly #strictNulls: boolean;
  #namespace: SymbolTable;
  #owner: Class | undefined;

  constructor(source: Source, symbols: Symbols) {
    const { options, tsconfig } = source.settings;
    this.#source = source;
    this.#symbols = symbols;
    this.#evaluator = new TypeEvaluator(symbols);
    // Without a tsconfig.json the options are Deno's, which is strict by default.
    this.#strictNulls = options.strictNullChecks ?? options.strict ?? !tsconfig;
    this.#namespace = symbols.top;
  }

  /** The properties of an object literal, in the order in which tsc's output defines them. */
  entriesOf(member: Class | ClassElement, method: Method | undefined, owner: Class): string {
    // tsc looks names up from the class, so it does not see a method's type parameters.
    if (owner !== this.#owner) this.#namespace = this.#symbols.namespaceAt(owner.body.start);
    this.#owner = owner;
    if (!method) return `type:${this.#annotation(member as Annotated)}`;
    const { returnType, async, generator } = method.value;
    if (member === owner) return this.#parameters(method);
    if (method.kind === "method") {
      const returned = returnType ? this.#type(returnType.typeAnnotation) : async && !generator ? "Promise" : NOTHING;
      return `returntype:${returned},${this.#parameters(method)},type:Function`;
    }
    const [getter, setter] = ["get", "set"].map((kind) => accessorOf(owner, method, kind));
    const written = (setter?.value.params.at(-1) as Annotated | undefined)?.typeAnnotation ?? getter?.value.returnType;
    return `${this.#parameters(setter ?? method)},type:${this.#annotation({ typeAnnotation: written })}`;
  }

  #parameters({ value }: Method): string {
    const listed = value.params.filter((each) => each.type !== "Identifier" || each.name !== "this");
    return `paramtypes:[${listed.map((parameter) => this.#parameter(parameter))}]`;
  }

  #parameter(declared: ParamPattern): string {
    const parameter = declared.type === "TSParameterProperty" ? declared.parameter : declared;
    if (parameter.type === "AssignmentPattern") return this.#annotation(parameter.left as Annotated);
    if (parameter.type !== "RestElement") return this.#annotation(parameter as Annotated);
    const list = (parameter as Annotated).typeAnnotation?.typeAnnotation;
    if (list?.type === "TSArrayType") return this.#type(list.elementType);
    const elements = list?.type === "TSTypeReference" ? list.typeArguments?.params : undefined;
    return elements?.length === 1 ? this.#type(elements[0] as TSType) : "Object";
  }

  #annotation({ typeAnnotation }: Annotated): string {
    return typeAnnotation ? this.#type(typeAnnotation.typeAnnotation) : "Object";
  }

  /** An argument that mentions the imports which tsc keeps for the latest member, though its metadata does not read them. */
  takeKept(): string {
    const kept = this.#kept.splice(0);
    return kept.length > 0 ? `,()=>[${kept}]` : "";
  }

  /** Only the names in the final answer may count as used, since an import that nothing uses is dropped. */
  #type(node: Node): string {
    const { code, root } = this.#serialize(node);
    const [named = ""] = root ? [] : this.#nameOf(node);
    const isKept = this.#isImportedValue(named);
    if (isKept) this.#kept.push(named);
    if (root || isKept) this.values.add(root ?? named);
    return code;
  }

  /** The one name that a type consists of, if it does. */
  #nameOf(node: Node): string[] {
    if (node.type === "TSTypeReference") return pathOf(node.typeName);
    if (node.type === "TSParenthesizedType") return this.#nameOf(node.typeAnnotation);
    const parts =
      node.type === "TSConditionalType" ? [node.trueType, node.falseType] : "types" in node ? node.types : [];
    const [first = [], ...others] = parts
      .filter((part) => part.type !== "TSNeverKeyword" && !this.#isIgnored(part))
      .map((part) => this.#nameOf(part));
    return others.every((other) => first.length === 1 && other.join() === first.join()) ? first : [];
  }

  #isIgnored({ type }: Node): boolean {
    return !this.#strictNulls && (type === "TSNullKeyword" || type === "TSUndefinedKeyword");
  }

  /** Declarations are left out, since their package may have no code to load. */
  #isImportedValue(name: string): boolean {
    const isImported = this.#symbols.top.table.locals.get(name)?.some((entry) => "path" in entry && entry.specifier);
    const found = isImported ? this.#symbols.resolve([name], this.#namespace) : undefined;
    const isConstEnum = (node?: Node) => node?.type === "TSEnumDeclaration" && node.const;
    return Boolean(
      found?.some(
        (each) => hasMeaning(each, "value") && !each.typeOnly && !each.namespace.ambient && !isConstEnum(each.node),
      ),
    );
  }

  #serialize(node: Node): { code: string; root?: string | undefined } {
    switch (node.type) {
      case "TSParenthesizedType":
        return this.#serialize(node.typeAnnotation);
      case "TSTypeOperator":
        return node.operator === "readonly" ? this.#serialize(node.typeAnnotation) : { code: "Object" };
      case "TSTypePredicate":
        return { code: node.asserts ? NOTHING : "Boolean" };
      case "TSLiteralType":
        return this.#serialize(node.literal);
      case "UnaryExpression":
        return this.#serialize(node.argument);
      case "Literal":
        return { code: BY_KIND["bigint" in node ? "bigint" : (typeof node.value as Kind)] ?? NOTHING };
      case "TSUnionType":
      case "TSIntersectionType":
        return this.#common(node.types, node.type === "TSIntersectionType");
      case "TSConditionalType":
        return this.#common([node.trueType, node.falseType], false);
      case "TSTypeReference":
        return this.#reference(pathOf(node.typeName));
      default:
        return { code: BY_SYNTAX[node.type] ?? "Object" };
    }
  }

  /** What all the members of a union or an intersection agree on, or else Object. */
  #common(types: readonly TSType[], isIntersection: boolean): { code: string; root?: string | undefined } {
    let agreed: { code: string } | undefined;
    for (let type of types) {
      while (type.type === "TSParenthesizedType") type = type.typeAnnotation;
      if (type.type === "TSNeverKeyword" && isIntersection) return { code: NOTHING };
      if (type.type === (isIntersection ? "TSUnknownKeyword" : "TSNeverKeyword")) continue;
      if (this.#isIgnored(type)) continue;
      const next = this.#serialize(type);
      if (next.code === "Object" || (agreed && agreed.code !== next.code)) return { code: "Object" };
      agreed = next;
    }
    return agreed ?? { code: NOTHING };
  }

  #reference(path: readonly string[]): { code: string; root?: string | undefined } {
    const [root = ""] = path;
    const name = path.join(".");
    const found = this.#symbols.resolve(path, this.#namespace, "type");
    const imports = this.#symbols.top.table.locals.get(root) ?? [];
    const typeOnly = found
      ? found.some((each) => each.typeOnly)
      : imports.some((each) => "path" in each && each.typeOnly);
    const ifConstructor = (otherwise: string) =>
      typeOnly ? { code: otherwise } : { code: `${RUNTIME}.constructorOr(()=>${name},${otherwise})`, root };

    if (!found?.some((each) => hasMeaning(each, "type"))) {
      const isGlobal = !found && imports.length === 0 && path.length === 1;
      const known = isGlobal && (BY_GLOBAL_NAME.get(name) ?? (BUILT_IN_CLASS.test(name) && name));
      return known ? { code: known } : ifConstructor("Object");
    }
    const type = this.#evaluator.declaredType(found);
    const value = found.some((each) => hasMeaning(each, "value")) ? this.#evaluator.valueType(found) : [];
    if (value.some(({ constructs }) => constructs)) {
      if (typeOnly) return { code: "Function" };
      // In a cycle, CommonJS reads a class that is not defined yet as `undefined`. An ES module would throw.
      return this.#source.commonJs ? { code: `${RUNTIME}.constructorOr(()=>${name})`, root } : ifConstructor("Object");
    }
    const code = this.#classify(type);
    return value.some(({ kind }) => kind === "unknown") && !type.some(isPrimitive) ? ifConstructor(code) : { code };
  }

  #classify(whole: Type): string {
    const type = this.#strictNulls ? whole : whole.filter((variant) => !isNullish(variant));
    const [first] = type;
    if (!first || type.every(({ kind }) => kind === "void" || kind === "undefined")) return NOTHING;
    const isUniform = isPrimitive(first) ? type.every(({ kind }) => kind === first.kind) : type.length === 1;
    return (isUniform && BY_KIND[first.kind]) || "Object";
  }
}

/** These must be spelled as the keywords are, so that `Array<T> | T[]` agrees with itself. */
const BUILT_IN_CLASS = /^(?:Array|Boolean|Function|Number|Object|Promise|String)$/;

function accessorOf(owner: Class, { key, computed, static: isStatic }: Method, kind: string): Method | undefined {
  const nameOf = (node: Node, isComputed: boolean) => keyOf(node, isComputed) ?? (pathOf(node).join(".") || node);
  return owner.body.body.find(
    (each): each is Method =>
      "kind" in each &&
      each.kind === kind &&
      each.static === isStatic &&
      nameOf(each.key, each.computed) === nameOf(key, computed),
  );
}
