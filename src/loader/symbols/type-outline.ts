import type { Class, ClassElement, Node, ParamPattern, TSType } from "oxc-parser";
import type { Dependency } from "../../model/source-facts.ts";
import { keyOf } from "../../syntax/nodes.ts";
import { pathOf, type SymbolTable } from "./symbol-table.ts";
import type { Symbols } from "./symbols.ts";

type Annotated = { readonly typeAnnotation?: { readonly typeAnnotation: TSType } | null | undefined };

/** Declarations that lead on for longer than this are circular. */
const MAX_DEPTH = 20;

/** These stand for their first argument, as far as choosing a mock goes. */
const WRAPPERS = new Set(["Readonly", "Partial", "Required", "Pick", "Omit", "NonNullable"]);

const KEYWORD = /^TS(Number|String|Boolean|BigInt|Symbol)Keyword$/;

export const annotationOf = (node: object): TSType | undefined => (node as Annotated).typeAnnotation?.typeAnnotation;

/** A type without brackets, `| null` and `| undefined`. */
export function coreOf(type: Node): Node {
  if (type.type === "TSParenthesizedType") return coreOf(type.typeAnnotation);
  if (type.type !== "TSUnionType") return type;
  const parts = type.types.filter((part) => !/^TS(Null|Undefined)Keyword$/.test(part.type));
  return parts.length === 1 ? coreOf(parts[0] as Node) : type;
}

/** The dotted name in a reference to a type or a class. */
export const referenceIn = (node: Node): string[] => pathOf(node.type === "TSTypeReference" ? node.typeName : node);

/** A text that two types share if they are written alike, in whichever files. */
export function textOfType(type: Node | undefined): string {
  const leaves = (value: unknown): string[] => {
    if (typeof value !== "object" || value === null) return typeof value === "string" ? [value] : [];
    return Object.entries(value).flatMap(([key, part]) => (key === "parent" ? [] : leaves(part)));
  };
  return type ? leaves(coreOf(type)).join() : "";
}

/** The declared names of a type and of all that it extends or implements, with its own first. */
export function namesOf(symbols: Symbols, type: Node, from: SymbolTable, depth = 0): string[] {
  const core = coreOf(type);
  const follow = (next: Node, namespace: SymbolTable) => namesOf(symbols, next, namespace, depth + 1);
  if (depth > MAX_DEPTH) return [];
  if (core.type === "TSIntersectionType") return core.types.flatMap((part) => follow(part, from));
  const path = referenceIn(core);
  const written = path.at(-1);
  if (written === undefined) return KEYWORD.exec(core.type)?.[1]?.toLowerCase().split(" ") ?? [];
  const wrapped = core.type === "TSTypeReference" && WRAPPERS.has(written) && core.typeArguments?.params[0];
  if (wrapped) return follow(wrapped, from);

  const found = symbols.resolve(path, from, "type") ?? [];
  const names = found.flatMap(({ node, namespace }) => {
    if (node?.type === "TSTypeParameter") return node.constraint ? follow(node.constraint, namespace) : [];
    if (node?.type === "TSTypeAliasDeclaration") {
      const aliased = follow(node.typeAnnotation, namespace);
      return node.typeAnnotation.type === "TSTypeReference" ? [...aliased, node.id.name] : [node.id.name, ...aliased];
    }
    if (node?.type !== "ClassDeclaration" && node?.type !== "TSInterfaceDeclaration") return [written];
    const listed = (node.type === "TSInterfaceDeclaration" ? node.extends : node.implements) ?? [];
    const bases = [...("superClass" in node ? [node.superClass] : []), ...listed.map((each) => each.expression)];
    return [node.id?.name ?? written, ...bases.flatMap((base) => (base ? follow(base, namespace) : []))];
  });
  return found.length > 0 ? [...new Set(names)] : [written];
}

interface Level {
  readonly node: Class;
  readonly namespace: SymbolTable;
}

/** The declarations of a class and of its bases, as far as they can be found. */
function levelsOf(symbols: Symbols, reference: Node, from: SymbolTable, depth = 0): Level[] {
  const path = referenceIn(coreOf(reference));
  const found = path.length > 0 && depth < MAX_DEPTH ? symbols.resolve(path, from, "value") : undefined;
  const { node, namespace } = found?.find((each) => each.node?.type === "ClassDeclaration") ?? {};
  if (node?.type !== "ClassDeclaration" || !namespace) return [];
  const level = { node, namespace: namespace.inner(node.typeParameters?.params ?? []) };
  return [level, ...(node.superClass ? levelsOf(symbols, node.superClass, namespace, depth + 1) : [])];
}

/** The constructor parameters and the assignable fields of a class. What cannot be found is left out. */
export function dependenciesOf(
  symbols: Symbols,
  reference: Node,
  from: SymbolTable,
): { parameters?: Dependency[]; fields?: Dependency[][] } {
  const levels = levelsOf(symbols, reference, from);
  const dependency = (name: string | undefined, holder: object, { namespace }: Level): Dependency => {
    const type = annotationOf(holder);
    return { name: name ?? "", type: type && namesOf(symbols, type, namespace)[0], text: textOfType(type) };
  };
  const ofParameter = (declared: ParamPattern, level: Level) => {
    const parameter = declared.type === "TSParameterProperty" ? declared.parameter : declared;
    const holder = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    return dependency(keyOf(holder, false), holder, level);
  };
  const fields = levels.map((level) => [
    ...(parametersOf(level.node) ?? [])
      .filter((parameter) => parameter.type === "TSParameterProperty" && !parameter.readonly)
      .map((parameter) => ofParameter(parameter, level)),
    ...level.node.body.body.flatMap((member) => assignable(member).map((each) => dependency(...each, level))),
  ]);
  const builder = levels.find(({ node }) => parametersOf(node));
  const parameters = builder && parametersOf(builder.node)?.map((parameter) => ofParameter(parameter, builder));
  const hasNoConstructor = levels.at(-1)?.node.superClass === null;
  return levels.length > 0 ? { parameters: parameters ?? (hasNoConstructor ? [] : undefined), fields } : {};
}

/** The parameters of the biggest constructor signature. An implementation's are often too loosely typed to use. */
function parametersOf({ body }: Class): ParamPattern[] | undefined {
  const all = body.body.flatMap((member) => ("kind" in member && member.kind === "constructor" ? [member.value] : []));
  const signatures = all.length > 1 ? all.filter((each) => !each.body) : all;
  const lists = signatures.map(({ params }) => params.filter((parameter) => parameter.type !== "RestElement"));
  return lists.sort((a, b) => b.length - a.length)[0];
}

/** A field's name and what holds its type, unless Java would call it static or final. A setter counts as a field. */
function assignable(member: ClassElement): [name: string, holder: object][] {
  if (!("key" in member) || member.static) return [];
  const name = member.key.type === "PrivateIdentifier" ? `#${member.key.name}` : keyOf(member.key, member.computed);
  if (name === undefined) return [];
  if ("kind" in member) return member.kind === "set" && member.value.params[0] ? [[name, member.value.params[0]]] : [];
  // A framework fills a field that is `readonly` but that nothing in the class assigns.
  const isFinal =
    member.readonly && (member.value || !(member.definite || member.optional || member.decorators.length));
  return isFinal || (member.value && !annotationOf(member)) ? [] : [[name, member]];
}
