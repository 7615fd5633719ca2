import { causeOfMissing } from "../../mappings/unsupported.ts";
import type { Node } from "../../parse/node.ts";
import { call } from "../../print/code.ts";
import { substitute } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { type Candidate, fieldOf, inherits, methodsOf, signatureOf, superclassOf } from "../../resolve/members.ts";
import {
  argumentOf,
  BOOLEAN,
  type ClassInfo,
  classType,
  isUnknown,
  LONG,
  ownType,
  simple,
  type Type,
  UNKNOWN,
  VOID,
} from "../../resolve/types.ts";
import {
  type Argument,
  type Call,
  type Code,
  code,
  isCode,
  isPure,
  loose,
  Precedence,
  receiver,
  refuse,
} from "../core/code.ts";
import type { Context, Frame } from "../core/context.ts";
import { coerce, helperCall } from "../core/convert.ts";
import { offersFunction } from "../core/library-names.ts";
import { methodName, withoutGet } from "../core/names.ts";
import { awaitHere } from "../core/templates.ts";
import { stringType } from "../core/text.ts";
import { classText, isThrowable, staticMember } from "../core/type-text.ts";
import { asFunctional } from "./applicability.ts";
import { infix } from "./arithmetic.ts";
import { primitiveCall } from "./boxes.ts";
import { callLibrary } from "./libraries/calls.ts";
import { type Invocation, invocationOf } from "./overloads.ts";
import { enumCall, untypedCall } from "./untyped.ts";
import { framesOf, instanceOf, isClass, lacks, qualifier, read, staticOwners, unseenBase } from "./variables.ts";
import { checkView, lazyIfNeeded } from "./views.ts";
import { written } from "./written-call.ts";

export function methodInvocation(cx: Context, node: Node, expected?: Type): Code {
  const site: Call = { node, name: node.get("name").text, args: node.get("arguments").children, expected };
  const object = node.find("object");
  if (!object) return unqualified(cx, site);
  if (node.child("super"))
    return superCall(cx, site, object.kind === "super" ? undefined : (qualifier(cx, object) as ClassInfo));
  // `Comparator.comparing(…).reversed()` is of the type that is expected of the whole.
  const isChained = object.kind === "method_invocation" && /^(?:reversed|thenComparing\w*|negate)$/.test(site.name);
  const left = isChained ? cx.expression(object, expected) : (throughView(cx, object, site) ?? qualifier(cx, object));
  if ("done" in left) return left.done;
  const result = callOn(cx, isClass(left) ? left : lazyIfNeeded(left, site), site);
  checkView(node, result);
  return result;
}

/** A call on a view, such as `map.keySet().remove(key)`, that the tables know as a whole. */
function throughView(cx: Context, view: Node, site: Call): { done: Code } | undefined {
  const [source, name] = [view.find("object"), `${view.find("name")?.text}_${site.name}`];
  if (!source || !/^(?:keySet|values|entrySet|subList)_(?:remove|retain|clear|iterator)/.test(name) || !isPure(source))
    return undefined;
  const target = qualifier(cx, source);
  if (isClass(target) || methodsOf(target.type, name).length === 0) return undefined;
  return { done: instanceCall(cx, target, { ...site, name, args: [...view.get("arguments").children, ...site.args] }) };
}

export const callOn = (cx: Context, left: Code | ClassInfo, site: Call): Code =>
  isClass(left) ? staticCall(cx, left, site) : instanceCall(cx, left, site);

function unqualified(cx: Context, site: Call): Code {
  const { name, node } = site;
  const frames = framesOf(cx);
  const own = frames.find(({ info }) =>
    methodsOf(ownType(info), name).some(({ method }) => method.owner.origin !== "jdk" || !method.isStatic),
  );
  const isAssertion =
    /^(?:assert|fail)/.test(name) && frames.some(({ info }) => unseenBase(info)?.origin === "library");
  const takes = ({ method }: Candidate) => method.isVariadic || method.parameters.length === site.args.length;
  if (own && (!isAssertion || methodsOf(ownType(own.info), name).some(takes)))
    return instanceCall(cx, () => instanceOf(cx, own), site, ownType(own.info));

  const owners = staticOwners(cx, node, name);
  const has = ({ info }: { info: ClassInfo }) =>
    info.origin === "library"
      ? offersFunction(info, name, site.args.length)
      : methodsOf(classType(info), name).some(takes) ||
        methodsOf(classType(info), name).some(
          ({ method }) => method.required <= site.args.length && site.args.length < method.parameters.length,
        );
  const imported =
    owners.find((each) => each.isNamed && has(each)) ?? owners.find(({ isNamed }) => isNamed) ?? owners.find(has);
  if (imported) return staticCall(cx, imported.info, site);
  const frame = /^(?:getClass|toString|hashCode|equals)$/.test(name)
    ? frames[0]
    : frames.find(({ info }) => unseenBase(info));
  const base = frame && unseenBase(frame.info);
  if (base?.origin === "library" && isAssertion && offersFunction(base, name, site.args.length))
    return staticCall(cx, base, site);
  if (frame) return instanceCall(cx, instanceOf(cx, frame), site);
  const unseen = owners.filter(({ info }) => unseenBase(info));
  const [only, other] = unseen.filter(({ info }) => info.origin !== "library");
  if (other) refuse(`unknown owner of ${name}`);
  return staticCall(cx, (only ?? unseen[0] ?? refuse(`unknown method ${name}`)).info, site);
}

function superCall(cx: Context, site: Call, named: ClassInfo | undefined): Code {
  const frame = cx.frame as Frame;
  const type = named ? classType(named) : (superclassOf(frame.info) ?? jdkType("Object"));
  if (type.info?.problem) refuse(type.info.problem);
  if (type.info?.origin === "jdk" && !isThrowable(type.info) && !/^(?:Object|Enum)$/.test(type.info.name))
    refuse(`a subclass of ${type.name}`);
  const [found] = methodsOf(type, site.name);
  if (found?.method.owner.kind === "interface" && found.method.owner.origin === "source") {
    const { method, args, result } = invocationOf(cx, site.node, methodsOf(type, site.name), site.args) as Invocation;
    return code(
      call(`${classText(method.owner)}.prototype.${methodName(method)}.call`, [
        "this",
        ...args.flat().map(({ text }) => text),
      ]),
      result,
    );
  }
  if (found && found.method.owner.origin !== "jdk") return instanceCall(cx, code("super", type), site);
  const self = instanceOf(cx, frame);
  if (site.name === "equals") return infix(self, "===", cx.expression(site.args[0] as Node), BOOLEAN);
  if (site.name === "hashCode") return helperCall("identityHashCode", [self], simple("int"));
  if (site.name === "toString") return code("super.toString()", stringType());
  return instanceCall(cx, found ? { ...self, type } : code("super", type), site);
}

function staticCall(cx: Context, info: ClassInfo, site: Call): Code {
  const { name, node } = site;
  if (info.qualified === "java.lang.Thread" && name === "sleep" && site.args.length === 1) {
    awaitHere(cx);
    return code(
      `await ${helperCall("sleep", [coerce(cx.expression(site.args[0] as Node), LONG)], VOID).text}`,
      VOID,
      Precedence.unary,
    );
  }
  if (info.origin === "library") return callLibrary(cx, info, undefined, site);
  const candidates = methodsOf(classType(info), name).filter(({ method }) => method.isStatic);
  const nearest =
    info.origin === "jdk"
      ? candidates.filter(({ method }) => method.owner === candidates[0]?.method.owner)
      : candidates;
  const invocation = invocationOf(cx, node, nearest, site.args, site.expected);
  if (invocation) return written(cx, site, invocation, undefined, info);
  const base = unseenBase(info);
  if (base?.origin === "library") return callLibrary(cx, base, undefined, site);
  if (base) return untypedCall(cx, staticMember(base.problem ? base : info, name), site);
  return (
    enumCall(cx, info, undefined, site) ??
    renamed(cx, classType(info), undefined, site) ??
    refuse(missing(info, site, candidates))
  );
}

function missing(info: ClassInfo, { name, args }: Call, candidates: readonly Candidate[]): string {
  if (info.qualified === "java.lang.Class") return causeOfMissing(`java.lang.Class.${name}`);
  return lacks(info, candidates.length > 0 && info.origin === "port" ? `${name} with ${args.length} arguments` : name);
}

const OPTIONAL_METHOD = /^(?:isPresent|get|getAs\w+|orElse\w*|ifPresent\w*)$/;

/** The target may be a function, since a static method needs no instance and there may be none. */
function instanceCall(cx: Context, given: Code | (() => Code), site: Call, declared = (given as Code).type): Code {
  const [limit] = declared.isVariable ? declared.args : [];
  if (limit && typeof given !== "function") return instanceCall(cx, { ...given, type: limit }, site);
  const { name, node, args } = site;
  const target = () => (typeof given === "function" ? given() : given);
  const type = asFunctional(
    substitute(declared, new Map(declared.info?.origin === "jdk" ? [["L", cx.program.longAt(node)]] : [])),
  );
  if (type.absent && typeof given !== "function") {
    const own = methodsOf(type, name).some(({ method }) => method.required === args.length);
    const isOptional =
      (OPTIONAL_METHOD.test(name) && !own) ||
      (/^(?:isEmpty|map|flatMap|filter|stream|or)$/.test(name) && (!own || type.absent === "undefined"));
    if (isOptional)
      return instanceCall(cx, { ...loose(given), type: jdkType("Optional", { ...type, absent: undefined }) }, site);
  }
  const special = primitiveCall(cx, given, site);
  if (special) return special;
  const candidates = methodsOf(type, name);
  const invocation = invocationOf(cx, node, candidates, args, site.expected);
  if (invocation)
    return written(cx, site, invocation, invocation.method.isStatic ? undefined : target(), invocation.method.owner);
  if (type.name === "specular.LazyStream")
    return instanceCall(cx, code(`[...${target().text}]`, jdkType("Stream", argumentOf(type))), site);

  const base = type.info && unseenBase(type.info);
  if (base?.origin === "library" && !/^(?:getClass|equals|hashCode)$/.test(name))
    return callLibrary(cx, base, target(), site);
  const fallback = (type.info && enumCall(cx, type.info, target(), site)) ?? renamed(cx, type, target(), site);
  if (fallback) return fallback;
  if (base?.problem && name !== "getClass") refuse(base.problem);
  const general = invocationOf(cx, node, methodsOf(jdkType("Object"), name), args);
  if (general) return written(cx, site, general, target(), general.method.owner);
  if (type.name === "function") {
    const { parameters, result } = signatureOf(type) ?? { parameters: [], result: UNKNOWN };
    return code(
      call(
        receiver(target()),
        args.map(
          (each, index) => coerce(isCode(each) ? each : cx.expression(each, parameters[index]), parameters[index]).text,
        ),
      ),
      result,
    );
  }
  if (base || isUnknown(type) || type.isVariable) return untypedCall(cx, target(), site);
  return refuse(type.info ? missing(type.info, site, candidates) : `no mapping for ${name} of ${type.name}`);
}

/** A port may have a property in place of a method, or drop the "get" of a getter's name. */
function renamed(cx: Context, type: Type, target: Code | undefined, site: Call): Code | undefined {
  const { info } = type;
  if (!info || !inherits(info, ({ origin }) => origin === "port")) return undefined;
  const short = withoutGet(site.name);
  const invocation = short && invocationOf(cx, site.node, methodsOf(type, short), site.args, site.expected);
  if (invocation) return written(cx, site, invocation, target, info);
  const field = fieldOf(type, site.name) ?? (short ? fieldOf(type, short) : undefined);
  const value = field && read(cx, site.node, field.isStatic ? { ...field, owner: info } : field, target);
  if (value?.type.name === "function" && field?.name === site.name)
    return instanceCall(cx, value, { ...site, name: "call" });
  if (site.args.length === 0 || !target) return site.args.length === 0 ? value : undefined;
  const settable =
    /^set[A-Z]/.test(site.name) &&
    site.args.length === 1 &&
    fieldOf(type, withoutGet(`g${site.name.slice(1)}`) as string);
  const [argument] = site.args as [Argument];
  if (!settable) return undefined;
  return code(
    `${receiver(target)}.${settable.name} = ${coerce(isCode(argument) ? argument : cx.expression(argument, settable.type), settable.type).text}`,
    VOID,
    Precedence.loosest,
  );
}
