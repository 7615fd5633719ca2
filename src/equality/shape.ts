import { type BuiltIn, builtInOf } from "./built-ins.ts";
import { ClassFacts } from "./class-facts.ts";
import { AS_CALL, isMock } from "./marks.ts";

/** What all objects with one prototype have in common. */
export interface Shape extends BuiltIn {
  /** The prototype of the built-in class that gave the kind. */
  readonly builtIn?: object;
  /** The getters that classes other than that built-in declare. */
  readonly getters: readonly string[];
  /** What else is known of those classes, if there are any. */
  readonly facts?: ClassFacts | undefined;
}

const PLAIN: Shape = { kind: "plain", getters: [] };
const ARRAY: Shape = { kind: "array", getters: [] };
const OPAQUE: Shape = { kind: "opaque", getters: [] };
const MOCK: Shape = { kind: "mock", getters: [] };

const shapes = /* @__PURE__ */ new WeakMap<object, Shape>();

/** Classifies an object. It never throws: a revoked proxy is "opaque". */
export function shapeOf(value: object): Shape {
  if (isMock(value)) return MOCK;
  try {
    const prototype = Object.getPrototypeOf(value);
    if (Array.isArray(value))
      return prototype === Array.prototype ? ARRAY : { ...shapeOfPrototype(prototype), kind: "array" };
    return prototype === Object.prototype ? PLAIN : shapeOfPrototype(prototype);
  } catch {
    return OPAQUE;
  }
}

function shapeOfPrototype(prototype: object | null): Shape {
  if (prototype === null) return PLAIN;
  let shape = shapes.get(prototype);
  if (!shape) {
    shape = classify(prototype);
    shapes.set(prototype, shape);
  }
  return shape;
}

function classify(start: object): Shape {
  if (Object.hasOwn(start, AS_CALL)) return { kind: "instance", getters: [] };
  const getters = new Set<string>();
  const classes: object[] = [];
  for (let prototype = start; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const builtIn = builtInOf(prototype);
    if (builtIn?.kind === "instance" && prototype === start) return PLAIN;
    if (builtIn) return { ...builtIn, builtIn: prototype, getters: [...getters], facts: factsOf(classes) };
    classes.push(prototype);
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
      if (get && key !== "constructor") getters.add(key);
  }
  return { kind: "instance", getters: [...getters], facts: factsOf(classes) };
}

function factsOf(classes: readonly object[]): ClassFacts | undefined {
  return classes.length > 0 ? new ClassFacts(classes) : undefined;
}

/** Returns the name of an object's class, or "" when it has none. It runs no getter. */
export function classNameOf(value: object): string {
  const start: object | null = Object.getPrototypeOf(value);
  if (start === Object.prototype) return "Object";
  if (start === Array.prototype) return "Array";
  for (let prototype = start; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    const name: unknown = typeof type === "function" && Object.getOwnPropertyDescriptor(type, "name")?.value;
    if (typeof name === "string") return name;
    const tag: unknown = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
    if (typeof tag === "string") return tag;
  }
  return "";
}
