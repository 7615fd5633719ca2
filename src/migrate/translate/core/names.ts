import { memoize } from "../../../util/memoize.ts";
import { annotationName, type Node } from "../../parse/node.ts";
import { ancestry } from "../../resolve/generics.ts";
import { nameOfParameter, parametersOf } from "../../resolve/java-class.ts";
import { type Candidate, declaredMethods, haveSameParameters, inherits } from "../../resolve/members.ts";
import { type ClassInfo, type Field, type Method, ownType, type Type } from "../../resolve/types.ts";

/** Names that Java allows, and that JavaScript reserves or that our own code relies on. */
const RESERVED = new Set(
  `arguments await debugger delete eval export function in let typeof var with yield undefined console process crypto performance NaN Infinity
   Array BigInt Boolean Date Error Function Map Math Number Object Promise RegExp Set String Symbol Iterable any never number string unknown`.split(
    /\s+/,
  ),
);

/** The name of a variable or a class. */
export const safeName = (name: string): string =>
  RESERVED.has(name) && !/^(?:any|never|number|string|unknown)$/.test(name) ? `${name}_` : name;

export const safeClassName = (name: string): string => (RESERVED.has(name) ? `${name}_` : name);

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
export const uncapitalized = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

/** The name that a port may give to a getter: `total` for `getTotal`. */
export const withoutGet = (name: string): string | undefined =>
  /^(?:get|is)[A-Z]/.test(name) ? uncapitalized(name.replace(/^(?:get|is)/, "")) : undefined;

export const hasAnnotation = (node: Node | undefined, name: RegExp): boolean =>
  node?.annotations.some((each) => name.test(annotationName(each))) ?? false;

function inherited(method: Method, name = method.name): Candidate[] {
  return declaredMethods(ownType(method.owner), name).filter((each) => each.method.owner !== method.owner);
}

/** The method of the given files that this one overrides. */
export function overridden(method: Method): Method | undefined {
  const own = { method, bindings: new Map<string, Type>() };
  return inherited(method).find(
    (each) =>
      each.method.owner.origin === "source" && !each.method.node?.has("private") && haveSameParameters(own, each),
  )?.method;
}

/** Whether it overrides a method of ported code, a library or the JDK, which calls it by its own name. */
export function overridesForeign(method: Method): boolean {
  if (method.isStatic || overridden(method)) return false;
  const fits = ({ method: other }: Candidate) =>
    other.owner.origin !== "source" &&
    other.required <= method.parameters.length &&
    other.parameters.length >= method.parameters.length;
  if (/^(?:equals|hashCode|toString)$/.test(method.name))
    return method.parameters.every(({ name }) => name === "java.lang.Object");
  return hasAnnotation(method.node, /^Override$/) || inherited(method).some(fits);
}

/** The overloads that foreign code calls by one name, so that a method of that name must choose among them. */
export function dispatched(method: Method): Method[] {
  const all = method.owner.members().methods.filter((each) => each.name === method.name && overridesForeign(each));
  return all.length > 1 && all.includes(method) ? all : [];
}

/** JavaScript has no overloads. The first keeps its name, and the others are named after their parameters. */
export const methodName: (method: Method) => string = memoize((method: Method): string => {
  const { name, owner, node } = method;
  if (owner.origin !== "source" || !node) return name;
  const base = overridden(method);
  if (base) return methodName(base);
  if (overridesForeign(method) && dispatched(method).length === 0) {
    const short = withoutGet(name);
    return short &&
      inherited(method).length === 0 &&
      inherited(method, short).some((each) => each.method.owner.origin === "port")
      ? short
      : name;
  }
  const rank = (each: Method) =>
    overridden(each) || overridesForeign(each) ? 0 : hasAnnotation(each.node, /Test|Before|After|DataProvider/) ? 1 : 2;
  const own = owner
    .members()
    .methods.filter((each) => each.name === name && each.isStatic === method.isStatic)
    .sort((a, b) => rank(a) - rank(b));
  const above = inherited(method)
    .map((each) => each.method)
    .filter((each) => each.owner.origin === "source" && each.isStatic === method.isStatic);
  const earlier = [...above, ...own.slice(0, own.indexOf(method))];
  if (earlier.length === 0 && dispatched(method).length === 0)
    return /^(?:constructor|prototype)$/.test(name) ? `${name}_` : name;
  const taken = new Set([name, ...earlier.map(methodName), ...owner.members().methods.map((each) => each.name)]);
  const wanted = name + suffixOf(method, earlier[0] ?? method);
  let chosen = wanted;
  for (let count = 2; taken.has(chosen); count++) chosen = wanted + count;
  return chosen;
});

function suffixOf(method: Method, first: Method): string {
  const namesOf = ({ node }: Method) => (node ? parametersOf(node).map((each) => nameOfParameter(each).text) : []);
  const typeName = (type: Type): string =>
    type.name === "array"
      ? `${typeName(type.args[0] as Type)}Array`
      : capitalized(type.name.replace(/.*[.#]/, "").replace("bigint", "long"));
  const [own, others] = [namesOf(method), namesOf(first)];
  if (own.length === others.length) {
    const types = method.parameters.map(typeName);
    return types
      .filter((type, index) => method === first || type !== typeName(first.parameters[index] as Type))
      .slice(0, 2)
      .join("");
  }
  const [word, longer, shorter] = own.length > others.length ? ["With", own, others] : ["Without", others, own];
  return (
    word +
    longer
      .filter((each) => !shorter.includes(each))
      .slice(0, 2)
      .map(capitalized)
      .join("And")
  );
}

/** A record's component is a property, unless something needs its accessor to be a method. */
export function isProperty(method: Method): boolean {
  if (method.owner.origin !== "source" || !method.node?.kind.endsWith("_parameter")) return false;
  return inherited(method).length === 0 && !inherits(method.owner, (each) => Boolean(each.isOpaque));
}

/** A field cannot share its name with a method, or with a field of a base class. */
export function fieldName({ name, owner, isStatic }: Field): string {
  if (owner.origin !== "source") return name;
  const classes = ancestry(ownType(owner)).map(({ info }) => info as ClassInfo);
  const isMethod = (info: ClassInfo) =>
    info.members().methods.some((each) => each.name === name && each.isStatic === isStatic && !isProperty(each));
  const hidden = classes
    .slice(1)
    .filter(
      (info) =>
        info.origin !== "jdk" &&
        info.kind !== "interface" &&
        info.members().fields.some((each) => each.name === name && each.isStatic === isStatic),
    );
  const isErrors =
    !isStatic && /^(?:name|message|cause|stack)$/.test(name) && classes.some((info) => info.name === "Throwable");
  const isTaken = classes.some(isMethod) || isErrors || /^(?:constructor|prototype|outer)$/.test(name);
  return (isTaken ? "_" : "") + name + (hidden.length > 0 ? hidden.length + 1 : "");
}
