import { ancestry, type Bindings, bindingsOf, substitute } from "./generics.ts";
import { jdkType } from "./jdk.ts";
import {
  argumentOf,
  BOXES,
  type ClassInfo,
  CONSTRUCTOR,
  type Field,
  isPrimitive,
  type Members,
  type Method,
  ownType,
  type Type,
} from "./types.ts";

/** A method, and what the type on which it is called makes of its class's type parameters. */
export interface Candidate {
  readonly method: Method;
  readonly bindings: Bindings;
}

/** The classes whose members a value of this type has. An array from ported code was an array or a list in Java. */
function classesOf(type: Type): Type[] {
  if (isPrimitive(type)) return ancestry(jdkType(BOXES[type.name] as string));
  return ancestry(type.name === "array" ? jdkType("ArrayList", argumentOf(type)) : type);
}

const erasure = (method: Method, bindings: Bindings): string =>
  method.parameters
    .map((each) => substitute(each, bindings))
    .map((each) =>
      each.isVariable
        ? "?"
        : each.name === "array"
          ? `${argumentOf(each).name}[]`
          : each.name.replace("bigint", "long") + (each.isBoxed ? "!" : ""),
    )
    .join() + (method.isVariadic ? "..." : "");

/** Whether two methods, seen from one class, take the same parameters. */
export const haveSameParameters = (a: Candidate, b: Candidate): boolean =>
  erasure(a.method, a.bindings) === erasure(b.method, b.bindings);

const indexes = new WeakMap<Members, Map<string, Method[]>>();

function byName(members: Members): Map<string, Method[]> {
  let index = indexes.get(members);
  if (!index) {
    index = new Map();
    for (const method of members.methods) index.set(method.name, [...(index.get(method.name) ?? []), method]);
    indexes.set(members, index);
  }
  return index;
}

/** Every method of this name, overridden ones too, with the nearest first. */
export function declaredMethods(type: Type, name: string): Candidate[] {
  return classesOf(type).flatMap((each) => {
    const methods = (each.info && byName(each.info.members()).get(name)) ?? [];
    return methods.map((method) => ({ method, bindings: bindingsOf(each) }));
  });
}

export function methodsOf(type: Type, name: string): Candidate[] {
  const all = declaredMethods(type, name);
  if (all[0]?.method.owner === all.at(-1)?.method.owner) return all;
  const overrides = (a: Candidate, b: Candidate) => a.method.owner !== b.method.owner && haveSameParameters(a, b);
  return all.filter((each, index) => !all.slice(0, index).some((nearer) => overrides(nearer, each)));
}

export function constructorsOf(info: ClassInfo): Method[] {
  const own = info.members().methods.filter(({ name }) => name === CONSTRUCTOR);
  const parent = info.supertypes()[0]?.info;
  // TypeScript's classes inherit constructors, as do the JDK's exceptions in our tables.
  return own.length === 0 && !info.node && parent ? constructorsOf(parent) : own;
}

export function fieldOf(type: Type, name: string): Field | undefined {
  for (const each of classesOf(type)) {
    const field = each.info?.members().fields.find((field) => field.name === name);
    if (field) return { ...field, type: substitute(field.type, bindingsOf(each)) };
  }
  return undefined;
}

/** The one method that a lambda of this type implements. */
export function functionalMethod(type: Type): Candidate | undefined {
  const seen = new Set(["equals", "hashCode", "toString"]);
  const open: Candidate[] = [];
  for (const each of ancestry(type)) {
    for (const method of each.info?.members().methods ?? []) {
      if (method.isAbstract && !seen.has(method.name)) open.push({ method, bindings: bindingsOf(each) });
    }
    for (const method of each.info?.members().methods ?? []) seen.add(method.name);
  }
  return open.length === 1 ? open[0] : undefined;
}

/** Whether values of this type are plain functions in the output, as the JDK's functional interfaces are. */
export const isFunction = (type: Type): boolean =>
  type.name === "function" || (type.info?.written?.includes("=>") ?? false);

/** The parameters and the result of a functional type. */
export function signatureOf(type: Type): { parameters: readonly Type[]; result: Type } | undefined {
  if (type.name === "function")
    return { parameters: type.args.slice(0, -1), result: argumentOf(type, type.args.length - 1) };
  const found = functionalMethod(type);
  if (!found) return undefined;
  const parameters = found.method.parameters.map((each) => substitute(each, found.bindings));
  return { parameters, result: substitute(found.method.returns, found.bindings) };
}

export const superclassOf = (info: ClassInfo): Type | undefined =>
  info.supertypes().find((each) => each.info?.kind !== "interface");

export const inherits = (info: ClassInfo, test: (ancestor: ClassInfo) => boolean): boolean =>
  ancestry(ownType(info)).some((each) => test(each.info as ClassInfo));
