import { JUPITER } from "../../mappings/libraries.ts";
import { isTypeDeclaration, membersOf, type Node } from "../../parse/node.ts";
import { block, call, quoted } from "../../print/code.ts";
import { helper, local, reference } from "../../print/references.ts";
import { isKnownLibraryClass } from "../../resolve/libraries.ts";
import { constructorsOf, inherits, isFunction } from "../../resolve/members.ts";
import { type ClassInfo, type Field, type Method, type Type, VOID } from "../../resolve/types.ts";
import { BODY, choice, GUARD } from "../core/choices.ts";
import { refuse } from "../core/code.ts";
import { takeComments, withComments } from "../core/comments.ts";
import type { Context } from "../core/context.ts";
import { fieldName } from "../core/names.ts";
import { attempt, marker, original, todoCall } from "../core/todo.ts";
import { classText, isThrowable, typeArgumentsText, typeText } from "../core/type-text.ts";
import { isInner } from "../expressions/creation.ts";
import { inheritedDefaults, protocolMethods } from "./added-methods.ts";
import { annotationsOf, decorators, usualDecorator } from "./annotations.ts";
import { memberScope, typeParametersText } from "./bodies.ts";
import { baseOf, constructorDeclaration } from "./constructors.ts";
import { type ClassParts, enumConstant, fieldDeclaration } from "./fields.ts";
import { hasCode, methodDeclaration } from "./methods.ts";
import { componentsOf, recordMethods } from "./records.ts";
import { isHook, isTest } from "./tests.ts";

/** Stands where the first constructor stood, since its text is known only after all the fields. */
const CONSTRUCTOR_PLACE = "\x16";

/** Why a supertype cannot be one in the output, if it cannot. */
function problemWith(type: Type): string | undefined {
  const { info } = type;
  if (!info || info.origin === "missing") return info?.problem;
  if (info.origin === "library")
    return info.kind === "class" || isKnownLibraryClass(info) || info.name === "Statement"
      ? undefined
      : attempt(
          () => void classText(info),
          (reason) => reason,
        );
  if (info.origin !== "jdk" || isFunction(type) || isThrowable(info)) return undefined;
  return /^(?:Object|Enum|Comparable|AutoCloseable|Closeable|Serializable|Cloneable|Iterable|Iterator)$/.test(info.name)
    ? undefined
    : `a subclass of ${info.qualified}`;
}

function heritage(info: ClassInfo): { clauses: string; merged: string[] } {
  const base = baseOf(info);
  const isUsable = (type: Type) =>
    type !== base &&
    type.info?.kind === "interface" &&
    !isFunction(type) &&
    !/^(?:any|unknown)$/.test(typeText(type)) &&
    !problemWith(type) &&
    type.info.origin !== "library";
  const interfaces = info
    .supertypes()
    .filter(isUsable)
    .map((type) => typeText(type));
  const args = base ? typeArgumentsText(base) : "";
  const extension =
    base?.info && !problemWith(base) && base.info.kind !== "interface" ? ` extends ${classText(base.info)}${args}` : "";
  if (interfaces.length === 0) return { clauses: extension, merged: [] };
  if (info.kind === "interface" && !hasCode(info)) return { clauses: ` extends ${interfaces.join(", ")}`, merged: [] };
  // An abstract class need not repeat the methods of its interfaces if an interface of its own name has them.
  const isAbstract =
    info.kind === "interface" ||
    info.node?.has("abstract") ||
    info.members().methods.some((each) => each.isAbstract) ||
    (info.kind === "enum" && /class_body/.test(membersOf(info.node as Node)[0]?.find("body")?.kind ?? ""));
  return isAbstract
    ? { clauses: extension, merged: interfaces }
    : { clauses: `${extension} implements ${interfaces.join(", ")}`, merged: [] };
}

function classBody(cx: Context, info: ClassInfo, problems: string[]): string[] {
  const node = info.node as Node;
  const members = membersOf(node);
  const { fields, methods } = info.members();
  const parts: ClassParts = {
    last: [],
    problems,
    initializers: isInner(info) || members.some(({ kind }) => kind === "block") ? [] : undefined,
  };
  const firstConstructor = members.find(({ kind }) => kind.endsWith("constructor_declaration"));
  let constructorLines: string[] | undefined;

  const member = (each: Node): string[] => {
    if (each.kind === "method_declaration")
      return methodDeclaration(cx, methods.find((one) => one.node === each) as Method);
    if (each.kind === "enum_constant") return enumConstant(cx, info, each);
    if (each.kind === "block" || each.kind === "static_initializer") return initializerBlock(cx, each, parts);
    if (each.kind.endsWith("constructor_declaration")) {
      // The comments in its body stay there.
      takeComments(cx, each.source, each.start, each.end);
      return each === firstConstructor ? [CONSTRUCTOR_PLACE] : [];
    }
    if (isTypeDeclaration(each)) return info.module ? [] : refuse("a member class of a local class");
    return each
      .all("declarator")
      .flatMap((one) => fieldDeclaration(cx, fields.find((field) => field.node === one) as Field, parts));
  };
  const lines = withComments(cx, node.kind === "class_body" ? node : node.get("body"), members, member);

  const hasTests =
    inherits(info, (each) => each.origin === "source" && each.members().methods.some((one) => isTest(cx, one))) ||
    inherits(info, (each) => each.origin === "source" && each.members().methods.some(isHook)) ||
    /Test$|Tests$|^Abstract.*Test/.test(info.name);
  const added = [
    ...parts.last,
    ...recordMethods(info),
    ...(info.kind === "interface" ? [] : inheritedDefaults(cx, info)),
    ...protocolMethods(cx, info),
  ];
  const todo = problems[0] === undefined ? [] : [`${todoCall(cx, problems[0])};`];
  if (todo.length > 0 && hasTests) {
    todo.pop();
    lines.unshift(`static ${block([`${call(helper("blockTests"), ["this", quoted(problems[0] as string)])};`])}`, "");
  }
  if (info.kind !== "interface") {
    for (const each of members.filter(({ kind }) => kind.endsWith("constructor_declaration")))
      for (const comment of cx.file.printed)
        if (comment.start > each.start && comment.end < each.end) cx.file.printed.delete(comment);
    constructorLines = constructorDeclaration(cx, info, [...todo, ...(parts.initializers ?? [])]);
  }
  const isShort = constructorsOf(info).length === 1 && constructorsOf(info)[0]?.node === node && todo.length === 0;
  const components = isShort
    ? []
    : componentsOf(info).map((field) => `readonly ${fieldName(field)}!: ${typeText(field.type)};`);
  const at = lines.findIndex((line) => line.startsWith(CONSTRUCTOR_PLACE));
  if (at >= 0) lines[at] = (lines[at] as string).replace(CONSTRUCTOR_PLACE, () => constructorLines?.join("\n") ?? "");
  return [components, at < 0 ? (constructorLines ?? []) : [], lines, ...added]
    .filter((part) => part.length > 0)
    .flatMap((part, index) => (index > 0 ? ["", ...part] : part));
}

function initializerBlock(outside: Context, node: Node, parts: ClassParts): string[] {
  const cx = memberScope(outside, node, VOID);
  const statements = cx.file.translators.statements(cx, node.kind === "block" ? node : node.at(0));
  outside.needs.uses.add(node);
  if (node.kind === "block") {
    parts.initializers?.push(block([...cx.prologue, ...statements]));
    return [];
  }
  // An error here would stop the whole file from loading.
  const guarded = block([`${call(GUARD, ["this", `() => ${BODY}`])};`]);
  const lines = [`static ${outside.frame?.info.module ? choice(node, block(statements), guarded) : block(statements)}`];
  // TypeScript takes a field that is declared below the block for one that has no value yet.
  const later =
    node.parent?.children.filter((each) => each.start > node.start && each.kind === "field_declaration") ?? [];
  if (later.length === 0 || later.some((each) => each.has("static"))) return lines;
  parts.last.push(lines);
  return [];
}

/** A class in the scope of its body, without `export`. */
export function classDeclaration(
  cx: Context,
  info: ClassInfo,
  name: string,
): { above: string[]; declarations: string[] } {
  const node = info.node as Node;
  if (info.kind === "annotation") return { above: original(cx, node), declarations: [`type ${name} = never;`] };
  const annotations = annotationsOf(cx, node);
  const { lines, problems } = decorators(annotations, (each) =>
    each.info.name === "Nested" && info.outer
      ? call(`@${reference(JUPITER, "Nested")}`, [classText(info.outer)])
      : usualDecorator(cx, each),
  );
  const missing = info
    .supertypes()
    .flatMap((type) => (problemWith(type) ? [{ reason: problemWith(type) as string, type }] : []));
  const notes = [
    ...problems.flatMap(([each, reason]) => [marker(reason), ...original(cx, each.node)]),
    ...missing.flatMap(({ reason, type }) => [marker(reason), `// extends ${type.name}`]),
  ];
  const body = block(
    classBody(cx, info, [...problems.map(([, reason]) => reason), ...missing.map(({ reason }) => reason)]),
  );
  const { clauses, merged } = heritage(info);
  const head = `${name}${typeParametersText(cx, node)}`;
  const isAbstract =
    node.has("abstract") || info.members().methods.some((each) => each.isAbstract) || info.kind === "interface";
  const keyword =
    info.kind === "interface" && !hasCode(info) ? "interface" : isAbstract && name !== "" ? "abstract class" : "class";
  const declaration = `${[keyword, head].join(" ").trim()}${clauses} ${body}`;
  return {
    above: [...notes, ...(keyword === "interface" ? [] : lines)],
    declarations: [declaration, ...(merged.length > 0 ? [`interface ${head} extends ${merged.join(", ")} {}`] : [])],
  };
}

/** A class inside a method, which reaches the instance around it through a variable. */
export function localClass(cx: Context, node: Node): string {
  const info = cx.program.classOf(node);
  const self = local(`outer${cx.frame?.info.module ? "" : node.line}`);
  const outerOf = () => {
    if (cx.frame?.self) return cx.frame.self;
    cx.prologue.add(`const ${self} = this;`);
    return self;
  };
  const name = node.kind === "class_body" ? "" : info.name;
  cx.file.names.add(name);
  const todos = cx.needs.todos.length;
  const { above, declarations } = classDeclaration(
    cx.inner({ frame: { info, parent: cx.frame, outerOf } }),
    info,
    name,
  );
  cx.needs.hasBuriedTodo ||= cx.needs.todos.length > todos;
  return [...above, ...declarations].join("\n");
}
