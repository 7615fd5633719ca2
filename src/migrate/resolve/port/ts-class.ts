import type { Node as Syntax } from "oxc-parser";
import { jdkType } from "../jdk.ts";
import { type Declaration, type Modules, nameOfKey, type Scope, scopeOf } from "../modules.ts";
import {
  argumentOf,
  type ClassHeader,
  type ClassInfo,
  CONSTRUCTOR,
  defineClass,
  type Field,
  type Members,
  type Method,
  ownType,
  type Type,
  UNKNOWN,
} from "../types.ts";
import { namedType, parameterType, readType, type TypeContext, typeOfValue } from "./ts-types.ts";

/** The parts that TypeScript's many kinds of member have in common. */
interface Member {
  readonly type: string;
  readonly kind?: string;
  readonly key?: Syntax;
  readonly id?: Syntax & { typeAnnotation?: Syntax };
  readonly static?: boolean;
  readonly optional?: boolean;
  readonly async?: boolean;
  readonly accessibility?: string | null;
  readonly value?: Member | null;
  readonly init?: Member | null;
  readonly params?: readonly Syntax[];
  readonly body?: Syntax | null;
  readonly typeAnnotation?: Syntax | null;
  readonly returnType?: Syntax | null;
  readonly typeParameters?: { readonly params: readonly { readonly name: { readonly name: string } }[] } | null;
}

const variablesOf = (node: unknown): string[] =>
  (node as Member).typeParameters?.params.map(({ name }) => name.name) ?? [];

/** Makes the classes of ported code from their TypeScript declarations. */
export class TsClasses {
  readonly #known = new Map<Syntax | undefined, ClassInfo>();

  constructor(
    readonly modules: Modules,
    /** Where a test can import a class from that it gets from a method, without naming it. */
    readonly placeOf: (name: string, scope: Scope, node: Syntax | undefined) => Pick<ClassHeader, "module" | "path">,
    /** Lets Java's own declaration of a class add what TypeScript does not say. */
    readonly refine: (info: ClassInfo, members: Members) => Members,
  ) {}

  classOf(declaration: Declaration): ClassInfo {
    const [first] = declaration.nodes;
    const info = this.#known.get(first) ?? this.define(declaration.name, declaration.scope, declaration.nodes);
    this.#known.set(first, info);
    return info;
  }

  define(name: string, scope: Scope, nodes: readonly Syntax[]): ClassInfo {
    const blocks = nodes.flatMap((node) => (node.type === "TSModuleDeclaration" && node.body ? node.body.body : []));
    const inner = scopeOf(blocks, scope.file, scope);
    const typeParameters = nodes.map(variablesOf).find((each) => each.length > 0) ?? [];
    const kind = kindOf(nodes);
    const contextOf = (
      info: ClassInfo,
      variables: readonly string[] = [],
      fields = new Map<string, Type>(),
    ): TypeContext => ({
      variables: [...typeParameters, ...variables],
      self: ownType(info),
      fieldNamed: (field) => fields.get(field) ?? UNKNOWN,
      classNamed: ([first = "", ...rest]) => {
        const found = this.modules.lookUp(inner, first);
        return rest.reduce((outer, each) => outer?.nested(each), found && this.classOf(found));
      },
    });
    const [only] = nodes;
    const isAlias =
      nodes.length === 1 &&
      only?.type === "TSTypeAliasDeclaration" &&
      only.typeAnnotation.type !== "TSTypeLiteral" &&
      kind !== "union";
    let aliased: Type | undefined;
    const alias = (): Type => {
      if (aliased) return aliased;
      aliased = UNKNOWN; // An alias may mention itself.
      aliased = readType((only as Member).typeAnnotation, contextOf(info));
      return aliased;
    };
    const info: ClassInfo = defineClass(
      {
        name,
        qualified: `${scope.file}#${name}`,
        origin: "port",
        kind,
        typeParameters,
        ...this.placeOf(name, scope, nodes[0]),
        ...(isAlias && { alias }),
      },
      {
        supertypes: () => nodes.flatMap((node) => supertypesOf(node, contextOf(info))).filter((type) => type.info),
        members: () => this.refine(info, readMembers(info, nodes, inner, contextOf)),
        nested: (member) => {
          const field = bodyOf(nodes).find((each) => each.static && nameOfKey(each.key) === member)?.value as
            | Syntax
            | undefined;
          const named = field?.type === "Identifier" ? this.modules.lookUp(scope, field.name) : undefined;
          const declared = inner.declared.get(member) ?? (field?.type === "ClassExpression" ? [field] : undefined);
          const found = named ?? (declared && { name: member, scope: inner, nodes: declared });
          return found?.nodes.some(({ type }) => /Class|TS(?!Declare)/.test(type)) ? this.classOf(found) : undefined;
        },
      },
    );
    return info;
  }
}

function kindOf(nodes: readonly Syntax[]): ClassHeader["kind"] {
  if (nodes.some(({ type }) => type === "TSEnumDeclaration")) return "enum-object";
  if (nodes.some(({ type }) => type.startsWith("Class"))) return "class";
  const alias = nodes.find((node) => node.type === "TSTypeAliasDeclaration")?.typeAnnotation;
  if (alias?.type === "TSUnionType" && alias.types.every(({ type }) => type === "TSLiteralType")) return "union";
  return nodes.some(({ type }) => /Interface|Alias/.test(type)) ? "interface" : "class";
}

function supertypesOf(node: Syntax, context: TypeContext): Type[] {
  if (node.type === "TSInterfaceDeclaration")
    return node.extends.map((each) => namedType(each.expression, each.typeArguments?.params, context));
  if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return [];
  const parent = node.superClass ? [namedType(node.superClass, node.superTypeArguments?.params, context)] : [];
  return [
    ...parent,
    ...(node.implements ?? []).map((each) => namedType(each.expression, each.typeArguments?.params, context)),
  ];
}

function bodyOf(nodes: readonly Syntax[]): Member[] {
  return nodes.flatMap((node): unknown[] => {
    if (node.type === "TSInterfaceDeclaration" || node.type === "ClassDeclaration" || node.type === "ClassExpression")
      return node.body.body;
    if (node.type === "TSTypeAliasDeclaration")
      return node.typeAnnotation.type === "TSTypeLiteral" ? node.typeAnnotation.members : [];
    const value =
      node.type === "VariableDeclarator"
        ? node.init?.type === "TSAsExpression"
          ? node.init.expression
          : node.init
        : undefined;
    return value?.type === "ObjectExpression" ? value.properties.map((each) => ({ ...each, static: true })) : [];
  }) as Member[];
}

function readMembers(
  owner: ClassInfo,
  nodes: readonly Syntax[],
  inner: Scope,
  contextOf: (info: ClassInfo, variables?: string[], fields?: Map<string, Type>) => TypeContext,
): Members {
  const fields: Field[] = [];
  const methods: Method[] = [];
  const types = new Map<string, Type>();
  const context = contextOf(owner, [], types);
  const loose = [...inner.declared.values()]
    .flat()
    .filter(({ type }) => /Function|VariableDeclarator/.test(type)) as Member[];
  const members = [
    ...bodyOf(nodes),
    ...loose.map(
      (each): Member => ({
        type: "Loose",
        key: each.id,
        static: true,
        value: each.params ? each : each.init,
        typeAnnotation: each.id?.typeAnnotation,
      }),
    ),
  ];
  const functionOf = (member: Member) => (member.params ? member : member.value?.params ? member.value : undefined);
  const addField = (key: Syntax | undefined, type: Type, { static: isStatic = false, accessibility }: Member) => {
    const name = key?.type === "PrivateIdentifier" ? `#${key.name}` : (nameOfKey(key) ?? "");
    types.set(name, type);
    if (accessibility !== "private") fields.push({ name, owner, type, isStatic });
  };

  for (const member of members) {
    const declared = member.typeAnnotation ? parameterType(member as Syntax, context) : undefined;
    if (!functionOf(member)) addField(member.key, declared ?? typeOfValue(member.value as Syntax, context), member);
    for (const each of member.value?.params ?? []) {
      if (each.type !== "TSParameterProperty") continue;
      const key = (each.parameter.type === "AssignmentPattern" ? each.parameter.left : each.parameter) as Syntax;
      addField(key, parameterType(each, context), each as Member);
    }
  }
  for (const member of members) {
    const code = functionOf(member);
    if (!code?.params || member.kind === "set" || member.accessibility === "private") continue;
    const own = contextOf(owner, variablesOf(code), types);
    const returns = member.kind === "constructor" ? ownType(owner) : resultOf(code, own);
    if (member.kind === "get") {
      addField(member.key, returns, member);
      continue;
    }
    const written = code.params.filter((each) => nameOfKey(each) !== "this");
    const isOptional = (each: Syntax): boolean =>
      each.type === "TSParameterProperty"
        ? isOptional(each.parameter)
        : /Rest|Assignment/.test(each.type) || Boolean((each as Member).optional);
    const key = member.key?.type === "MemberExpression" ? `[${nameOfKey(member.key.property)}]` : nameOfKey(member.key);
    methods.push({
      name: member.kind === "constructor" ? CONSTRUCTOR : (key ?? ""),
      owner,
      isStatic: Boolean(member.static) || member.kind === "constructor",
      isAbstract: /Abstract|Signature/.test(member.type) && !member.optional,
      typeParameters: variablesOf(code),
      parameters: written.map((each) =>
        each.type === "RestElement" ? argumentOf(parameterType(each, own)) : parameterType(each, own),
      ),
      required: written.filter((each) => !isOptional(each)).length,
      isVariadic: written.at(-1)?.type === "RestElement",
      returns,
    });
  }
  for (const name of nodes.flatMap(constantsOf)) fields.push({ name, owner, type: ownType(owner), isStatic: true });
  return { fields, methods };
}

function constantsOf(node: Syntax): string[] {
  if (node.type === "TSEnumDeclaration") return node.body.members.flatMap(({ id }) => nameOfKey(id) ?? []);
  if (node.type !== "TSTypeAliasDeclaration" || node.typeAnnotation.type !== "TSUnionType") return [];
  return node.typeAnnotation.types.flatMap((each) =>
    each.type === "TSLiteralType" ? (nameOfKey(each.literal) ?? []) : [],
  );
}

function resultOf({ returnType, body, async }: Member, context: TypeContext): Type {
  if (returnType) return readType(returnType, context);
  const value =
    body?.type === "BlockStatement"
      ? body.body.flatMap((each) => (each.type === "ReturnStatement" ? each.argument : []))[0]
      : body;
  return async ? jdkType("CompletableFuture", typeOfValue(value, context)) : typeOfValue(value, context);
}
