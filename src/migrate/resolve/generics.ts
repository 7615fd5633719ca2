import { argumentOf, boxed, type ClassInfo, isObject, isUnknown, type Type, UNKNOWN } from "./types.ts";

export type Bindings = Map<string, Type>;

/** Most classes are not generic. Nothing may be added to this. */
const NO_BINDINGS: Bindings = new Map();

export function substitute(type: Type, bindings: ReadonlyMap<string, Type>): Type {
  if (bindings.size === 0) return type;
  if (type.isVariable) {
    const bound = bindings.get(type.name);
    // Inside its own class a parameter stands for itself, and keeps its bound.
    if (bound?.isVariable && bound.name === type.name) return type;
    return bound && type.absent ? { ...bound, absent: type.absent } : (bound ?? type);
  }
  return type.args.length === 0 ? type : { ...type, args: type.args.map((each) => substitute(each, bindings)) };
}

/** What a type's arguments make of its class's type parameters. */
export function bindingsOf(type: Type): Bindings {
  const names = type.info?.typeParameters;
  return names?.length ? new Map(names.map((name, index) => [name, argumentOf(type, index)])) : NO_BINDINGS;
}

/** A type and all its supertypes, with the nearest first and superclasses before interfaces. */
export function ancestry(type: Type): Type[] {
  if (type.info?.supertypes().length === 0) return [type];
  const found: Type[] = [];
  const seen = new Set<ClassInfo>();
  const visit = (each: Type): void => {
    if (!each.info || seen.has(each.info)) return;
    seen.add(each.info);
    found.push(each);
    const bindings = bindingsOf(each);
    for (const parent of each.info.supertypes()) visit(substitute(parent, bindings));
  };
  visit(type.isVariable ? argumentOf(type) : type);
  return found;
}

/** The type seen as the class of this qualified name, if it is one. */
export function viewAs(type: Type, name: string): Type | undefined {
  return type.name === name ? type : ancestry(type).find((each) => each.name === name);
}

/** The type of what `for` takes from a value. */
export function elementOf(type: Type): Type | undefined {
  const sequence =
    type.name === "array" ? type : (viewAs(type, "java.lang.Iterable") ?? viewAs(type, "java.util.stream.Stream"));
  return sequence && argumentOf(sequence);
}

/** Binds the `open` type parameters in `pattern` to what stands in their place in `actual`. */
export function infer(pattern: Type, actual: Type, open: readonly string[], bindings: Bindings): void {
  if (isUnknown(actual) || actual.name === "null" || actual.name === "void") return;
  if (pattern.isVariable) {
    if (!open.includes(pattern.name)) return;
    const known = bindings.get(pattern.name);
    bindings.set(pattern.name, known ? wider(known, boxed(actual)) : boxed(actual));
    return;
  }
  if (pattern.args.length === 0) return;
  const isSequence = pattern.name === "array" || actual.name === "array";
  const args = isSequence ? [elementOf(actual) ?? UNKNOWN] : (viewAs(actual, pattern.name)?.args ?? []);
  pattern.args.forEach((each, index) => {
    infer(each, args[index] ?? UNKNOWN, open, bindings);
  });
}

/** The nearest type that holds both. */
export function wider(a: Type, b: Type): Type {
  if (a.name === "null") return b;
  if (b.name === "null" || isObject(a)) return a;
  if (a.name === b.name) return a.args.some(isUnknown) || a.args.length < b.args.length ? b : a;
  if (a.name === "bigint" || b.name === "number") return a;
  if (b.name === "bigint" || a.name === "number" || isObject(b)) return b;
  return ancestry(a).find((each) => viewAs(b, each.name)) ?? UNKNOWN;
}
