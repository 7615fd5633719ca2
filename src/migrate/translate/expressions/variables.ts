import type { Node } from "../../parse/node.ts";
import { quoted } from "../../print/code.ts";
import { substitute } from "../../resolve/generics.ts";
import { fieldOf, inherits, isFunction } from "../../resolve/members.ts";
import { nestedClass } from "../../resolve/program.ts";
import {
  type ClassInfo,
  classType,
  type Field,
  INT,
  isPrimitive,
  isString,
  isUnknown,
  ownType,
  type Type,
  UNKNOWN,
} from "../../resolve/types.ts";
import { type Code, type Constant, code, receiver, refuse } from "../core/code.ts";
import { Context, type Frame } from "../core/context.ts";
import { coerce } from "../core/convert.ts";
import { libraryConstant } from "../core/library-names.ts";
import { fieldName, hasAnnotation, safeName } from "../core/names.ts";
import { expand } from "../core/templates.ts";
import { attempt } from "../core/todo.ts";
import { staticMember } from "../core/type-text.ts";
import { literalOf } from "./literals.ts";

/** Makes a Java variable known in this scope, and returns its name in the output. */
export function declare(cx: Context, name: string, type: Type, known: Partial<Code> = {}): string {
  const text = name === "_" ? `_${cx.file.names.size}` : safeName(name);
  cx.file.names.add(text);
  cx.variables.set(name, { ...code(text, type), ...known });
  return text;
}

/** The instance of an enclosing class. */
export function instanceOf(cx: Context, wanted: Frame): Code {
  let text = cx.frame?.self ?? "this";
  for (let frame = cx.frame; frame && frame !== wanted; frame = frame.parent) text = frame.outerOf(text);
  return code(text, ownType(wanted.info));
}

/** The enclosing classes, from the innermost. */
export function framesOf(cx: Context): Frame[] {
  const frames: Frame[] = [];
  for (let frame = cx.frame; frame; frame = frame.parent) frames.push(frame);
  return frames;
}

/** The nearest enclosing instance of a class or of a subclass. */
export function enclosing(cx: Context, info: ClassInfo): Code {
  const frames = framesOf(cx);
  const frame =
    frames.find((each) => each.info === info) ??
    frames.find((each) => inherits(each.info, (ancestor) => ancestor === info));
  return instanceOf(cx, frame ?? refuse(`no enclosing ${info.name}`));
}

/** The classes whose member of this name a static import may mean. */
export function staticOwners(cx: Context, node: Node, name: string): { info: ClassInfo; isNamed: boolean }[] {
  return cx.program
    .headOf(node)
    .statics.filter(([, member]) => member === name || member === "*")
    .map(([owner, member]) => ({ info: cx.program.qualifiedClass(owner), isNamed: member === name }));
}

/** A class whose members we cannot list, and that `info` is or extends. */
export function unseenBase(info: ClassInfo): ClassInfo | undefined {
  let found: ClassInfo | undefined;
  inherits(info, (each) => {
    if (each.origin === "missing" || each.isOpaque) found = each;
    return found !== undefined;
  });
  return found;
}

function findVariable(cx: Context, node: Node, name: string): Code | undefined {
  for (let scope: Context | undefined = cx; scope; scope = scope.parent) {
    const found = scope.variables.get(name);
    if (found) return found;
    const { frame } = scope;
    const field = frame && frame !== scope.parent?.frame ? fieldOf(ownType(frame.info), name) : undefined;
    if (field) return read(cx, node, field, field.isStatic ? undefined : instanceOf(cx, frame as Frame));
  }
  for (const { info, isNamed } of staticOwners(cx, node, name)) {
    if (fieldOf(classType(info), name) || (isNamed && !/^[A-Z].*[a-z]/.test(name)))
      return staticField(cx, node, info, name);
  }
  return undefined;
}

export function variable(cx: Context, node: Node): Code {
  const name = node.text;
  const found = findVariable(cx, node, name);
  if (found) return found;
  const frame = framesOf(cx).find((each) => unseenBase(each.info) && unseenBase(each.info)?.origin !== "library");
  const owners = staticOwners(cx, node, name).filter(({ info }) => info.isOpaque || info.origin === "missing");
  const owner =
    owners.find(({ info }) => info.origin !== "library") ??
    owners.find(({ info }) =>
      attempt(
        () => libraryConstant(info, name),
        () => undefined,
      ),
    );
  if (owner && (!frame || /^[A-Z]/.test(name))) return staticField(cx, node, owner.info, name);
  if (!frame) refuse(`unknown name ${name}`);
  const base = unseenBase(frame.info) as ClassInfo;
  return /^[A-Z]/.test(name) ? staticField(cx, node, base, name) : member(cx, node, instanceOf(cx, frame), name);
}

/** What stands before a dot: a value, or a class. */
export function qualifier(cx: Context, node: Node): Code | ClassInfo {
  const names = dottedName(node);
  if (!names) return cx.expression(node);
  const [first = "", ...rest] = names;
  let found: Code | ClassInfo | undefined = findVariable(cx, node, first);
  if (!found && /^[A-Z].*[a-z]/.test(first)) found = cx.program.classAt(node, [first]);
  found ??= cx.program.findClass(node, first);
  const classAt = names.findIndex((name) => /^[A-Z].*[a-z]/.test(name));
  if (!found && classAt > 1) found = cx.program.qualifiedClass([first, ...rest.splice(0, classAt)].join("."));
  if (!found && /^[A-Z\d]{2,5}$/.test(first) && node.parent?.kind !== "argument_list") {
    found = attempt<Code | ClassInfo>(
      () => variable(cx, leftmost(node)),
      () => cx.program.classAt(node, [first]),
    );
  }
  return rest.reduce<Code | ClassInfo>(
    (left, name) => {
      if (!isClass(left)) return member(cx, node, left, name);
      return (
        (fieldOf(classType(left), name) ? undefined : nestedClass(left, name)) ?? staticField(cx, node, left, name)
      );
    },
    found ?? variable(cx, leftmost(node)),
  );
}

export const isClass = (value: Code | ClassInfo): value is ClassInfo => "qualified" in value;

const leftmost = (node: Node): Node => (node.kind === "field_access" ? leftmost(node.get("object")) : node);

function dottedName(node: Node): string[] | undefined {
  if (node.kind === "identifier") return [node.text];
  const left =
    node.kind === "field_access" && node.get("field").kind === "identifier"
      ? dottedName(node.get("object"))
      : undefined;
  return left && [...left, node.get("field").text];
}

export function fieldAccess(cx: Context, node: Node): Code {
  const [object, field] = [node.get("object"), node.get("field")];
  if (object.kind === "super") {
    const self = instanceOf(cx, cx.frame as Frame);
    return member(cx, node, { ...self, type: self.type.info?.supertypes()[0] ?? UNKNOWN }, field.text);
  }
  if (field.kind === "this") return enclosing(cx, cx.program.classAt(node, dottedName(object) ?? []));
  const left = qualifier(cx, object);
  return isClass(left) ? staticField(cx, node, left, field.text) : member(cx, node, left, field.text);
}

function staticField(cx: Context, node: Node, info: ClassInfo, name: string): Code {
  const field = fieldOf(classType(info), name);
  if (field) return read(cx, node, field.owner.origin === "port" ? { ...field, owner: info } : field, undefined);
  const base = unseenBase(info);
  if (base?.origin === "library") return libraryConstant(base, name);
  return base ? code(staticMember(base, name), UNKNOWN) : refuse(lacks(info, name));
}

/** Why a member that a class does not seem to have is left to do. */
export function lacks({ origin, qualified, name }: ClassInfo, member: string): string {
  return origin === "port"
    ? `the port has no ${name}.${member}`
    : origin === "jdk"
      ? `no mapping for ${qualified}.${member}`
      : `unknown member ${name}.${member}`;
}

function member(cx: Context, node: Node, target: Code, name: string): Code {
  const { type } = target;
  if (name === "length" && (type.name === "array" || (type.info?.written?.endsWith("[]") ?? false)))
    return code(`${receiver(target)}.length`, INT);
  const field = fieldOf(type, name);
  if (field) return read(cx, node, field, field.isStatic ? undefined : target);
  const base = type.info && unseenBase(type.info);
  if (base?.problem) refuse(base.problem);
  return base || isUnknown(type)
    ? code(`${receiver(target)}.${name}`, UNKNOWN)
    : refuse(type.info ? lacks(type.info, name) : `unknown member ${name}`);
}

export function read(cx: Context, node: Node, field: Field, target: Code | undefined): Code {
  const { owner, name, template } = field;
  const type = substitute(
    field.type,
    new Map([["L", cx.program.longAt(node)]].filter(() => owner.origin === "jdk") as [string, Type][]),
  );
  if (template) return expand(cx, template, { node, args: [], result: type, holds: () => false });
  if (owner.kind === "union") return code(quoted(name), type);
  const constant = constantOf(cx, field);
  if (constant !== undefined && (cx.inlinesConstants || isTooEarly(cx, node, owner))) return literalOf(constant, type);
  if (field.node && owner.origin === "source") cx.needs.uses.add(field.node);
  const text = target ? `${receiver(target)}.${fieldName(field)}` : staticMember(owner, fieldName(field));
  // A row may hold an int for it.
  if (type.name === "bigint" && hasAnnotation(field.node?.parent, /^Parameter$/)) return code(`BigInt(${text})`, type);
  return { ...code(type.absent && !isFunction(type) ? `${text}!` : text, type), constant };
}

/** A member class may be defined before the class around it, whose fields then have no values yet. */
function isTooEarly(cx: Context, node: Node, owner: ClassInfo): boolean {
  const member = node.above(
    ({ parent }) => parent?.kind.endsWith("_body") === true || parent?.kind === "enum_body_declarations",
  );
  const isEager =
    member?.kind === "enum_constant" ||
    member?.kind === "constant_declaration" ||
    (member?.kind === "field_declaration" && member.has("static"));
  return (
    isEager &&
    framesOf(cx)
      .slice(1)
      .some(({ info }) => info === owner)
  );
}

const constants = new WeakMap<Node, Constant | undefined>();

function constantOf(cx: Context, { node, type, owner }: Field): Constant | undefined {
  const value = node?.find("value");
  if (!node || !value || owner.origin !== "source" || !owner.module || !(isPrimitive(type) || isString(type)))
    return undefined;
  if (!constants.has(node)) {
    constants.set(node, undefined);
    const isFinal = node.parent?.has("final") || node.parent?.kind === "constant_declaration";
    const scratch = Context.of({ ...cx.file, printed: new Set(), names: new Set(), needs: new Map() }).inClass(owner);
    if (isFinal && !value.some(({ kind }) => /invocation|creation/.test(kind)))
      constants.set(
        node,
        attempt(
          () => coerce(scratch.expression(value, type), type).constant,
          () => undefined,
        ),
      );
  }
  return constants.get(node);
}
