import { membersOf, type Node } from "../../parse/node.ts";
import { block, call, list } from "../../print/code.ts";
import { helper, local } from "../../print/references.ts";
import { bindingsOf } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { constructorsOf, isFunction } from "../../resolve/members.ts";
import { BOXES, boxed, type ClassInfo, ownType, type Type, VOID } from "../../resolve/types.ts";
import { type Call, type Code, code, refuse } from "../core/code.ts";
import { type Context, newBody } from "../core/context.ts";
import { hasAnnotation } from "../core/names.ts";
import { expand } from "../core/templates.ts";
import { classText, existsAtRunTime, isThrowable, typeText } from "../core/type-text.ts";
import { asFunctional } from "./applicability.ts";
import { valueFor } from "./assignments.ts";
import { conditionsAt } from "./conditions.ts";
import { checkDispatch } from "./dispatch.ts";
import { arrowFunction } from "./functions.ts";
import { callLibrary } from "./libraries/calls.ts";
import { invocationOf } from "./overloads.ts";
import { untypedArguments } from "./untyped.ts";
import { enclosing, instanceOf, lacks, unseenBase } from "./variables.ts";

/** Whether a class is a member class that has an instance of its outer class. */
export function isInner({ node, outer, kind, module, origin }: ClassInfo): boolean {
  return (
    origin === "source" &&
    kind === "class" &&
    module !== undefined &&
    outer !== undefined &&
    outer.kind !== "interface" &&
    !node?.has("static")
  );
}

/** The arguments for a constructor of a class that is not the JDK's, and the type that results. */
export function constructorArguments(
  cx: Context,
  type: Type,
  site: Call,
  outer?: Code,
): { texts: string[]; type: Type } {
  const info = type.info as ClassInfo;
  const isInferred = type.args.length === 0;
  const candidates = constructorsOf(info).map((method) => ({
    method: { ...method, returns: ownType(info) },
    bindings: bindingsOf(type),
  }));
  const invocation = invocationOf(
    cx,
    site.node,
    candidates,
    site.args,
    site.expected,
    isInferred ? info.typeParameters : [],
  );
  if (!invocation && !unseenBase(info) && (site.args.length > 0 || candidates.length > 0))
    refuse(lacks(info, `constructor with ${site.args.length} arguments`));
  if (invocation && info.origin === "source") checkDispatch(constructorsOf(info), invocation);
  if (info.origin === "source")
    cx.needs.uses.add(info.node as Node).add(invocation?.method.node ?? (info.node as Node));
  const texts = invocation?.args.flat().map(({ text }) => text) ?? untypedArguments(cx, site.args);
  if (isInner(info)) texts.unshift((outer ?? enclosing(cx, info.outer as ClassInfo)).text);
  return {
    texts,
    type: isInferred ? (invocation?.result ?? (site.expected?.name === type.name ? site.expected : type)) : type,
  };
}

export function construct(cx: Context, type: Type, site: Call, outer?: Code): Code {
  const info = type.info ?? (jdkType(BOXES[type.name] ?? refuse(`new ${type.name}`)).info as ClassInfo);
  if (info.origin === "missing") refuse(info.problem as string);
  if (info.origin === "library")
    return { ...callLibrary(cx, info, undefined, { ...site, name: "new", expected: type }), type };
  // Ported code catches its own class of that name.
  const ported =
    info.origin === "jdk" &&
    isThrowable(info) &&
    info.name !== "Error" &&
    mayReachPort(site.node) &&
    cx.program.portedClass(info.name);
  if (ported && site.args.length < 2 && constructorsOf(ported).every(({ required }) => required <= site.args.length)) {
    return code(call(`new ${classText(ported)}`, untypedArguments(cx, site.args)), type);
  }
  if (info.origin !== "jdk") {
    if (!existsAtRunTime(info)) return plainObject(cx, type, site);
    const made = constructorArguments(cx, type, site, outer);
    const args =
      type.args.length > 0 && info.typeParameters?.length === type.args.length
        ? `<${type.args.map((each) => typeText(each)).join(", ")}>`
        : "";
    return code(call(`new ${classText(info)}${args}`, made.texts), made.type);
  }
  const candidates = constructorsOf(info).map((method) => ({
    method: { ...method, returns: type.info ? ownType(info) : boxed(type) },
    bindings: bindingsOf(type),
  }));
  const invocation = invocationOf(
    cx,
    site.node,
    candidates,
    site.args,
    site.expected,
    type.args.length === 0 ? info.typeParameters : [],
  );
  if (!invocation) refuse(lacks(info, "constructor"));
  const template = invocation.method.template ?? `new ${info.written?.replace(/<.*/, "")}($*)`;
  return expand(cx, template, {
    ...invocation,
    node: site.node,
    holds: conditionsAt(cx, site.node, invocation, undefined),
  });
}

const mayReachPort = (node: Node): boolean =>
  node.above(
    (each) =>
      each.kind === "lambda_expression" ||
      hasAnnotation(each, /^Override$/) ||
      (each.kind === "method_invocation" && each.get("name").text.endsWith("Throw")),
  ) !== undefined;

/** A record or a bean that the port has as an interface of properties. */
function plainObject(cx: Context, type: Type, { args }: Call): Code {
  const { fields, methods } = (type.info as ClassInfo).members();
  if (methods.length > 0 || fields.length !== args.length) refuse(`${type.info?.name} is only a type in the port`);
  return code(
    list(
      "{",
      fields.map((field, index) => `${field.name}: ${valueFor(cx, args[index] as Node, field.type).text}`),
      "}",
    ),
    type,
  );
}

export function objectCreation(cx: Context, node: Node, expected?: Type): Code {
  const outer =
    node.at(0).field === undefined && !/annotation/.test(node.at(0).kind) ? cx.expression(node.at(0)) : undefined;
  const member = outer?.type.info?.nested(node.get("type").text);
  const written = member ? ownType(member) : cx.typeOf(node.get("type"));
  const site: Call = { node, name: "new", args: node.get("arguments").children, expected };
  const body = node.child("class_body");
  if (!body) return construct(cx, written, site, outer);

  const type = asFunctional(written.args.length === 0 && expected?.name === written.name ? expected : written);
  const { info } = type;
  const members = membersOf(body);
  const [only] = members;
  if (
    isFunction(type) &&
    members.length === 1 &&
    only?.kind === "method_declaration" &&
    !only.some(({ kind }) => kind === "this")
  )
    return arrowFunction(cx, only, type);
  if (info?.problem) refuse(info.problem);
  if (
    info?.origin === "jdk" &&
    info.kind === "class" &&
    members.length > 0 &&
    members.every(({ kind }) => kind === "block")
  )
    return initialized(cx, construct(cx, type, site), body);
  const hasBase = info?.kind !== "interface" && info?.name !== "Object";
  const args = !hasBase
    ? []
    : info?.origin === "library" || info?.origin === "jdk"
      ? untypedArguments(cx, site.args)
      : constructorArguments(cx, type, site).texts;
  cx.needs.uses.add(body);
  const own = cx.program.classOf(body);
  // Its own members can be reached only where it is made, as in `var counter = new Object() { int n; }`.
  return code(
    call(`new (${cx.file.translators.localClass(cx, body)})`, args),
    isFunction(type) || !hasBase ? ownType(own) : type,
  );
}

/** A collection that is filled in double braces. */
function initialized(cx: Context, made: Code, body: Node): Code {
  const self = local("self");
  const outside = cx.frame && instanceOf(cx, cx.frame).text;
  const info = { ...cx.program.classOf(body), supertypes: () => [made.type] };
  const inside = cx.inner({
    body: newBody(VOID),
    frame: { info, parent: cx.frame, self, outerOf: () => outside ?? "this" },
  });
  const lines = membersOf(body).flatMap((each) => cx.file.translators.statements(inside.inner(), each));
  return code(call(helper("initialized"), [made.text, `(${self}) => ${block(lines)}`]), made.type);
}

export function classLiteral(cx: Context, node: Node): Code {
  const type = cx.typeOf(node.at(0));
  const info =
    type.info ??
    (type.name === "array" ? jdkType("List") : jdkType(BOXES[type.name] ?? refuse("reflection: void.class"))).info;
  if (info && !existsAtRunTime(info)) refuse(`${info.name} is only a type in TypeScript`);
  return code(type.name === "bigint" ? "BigInt" : classText(info as ClassInfo), jdkType("Class", type));
}
