import { AS_CALL, isMock } from "./marks.ts";

/** Where an object keeps its state. */
type Kind =
  | "plain"
  | "instance"
  | "array"
  | "map"
  | "set"
  | "error"
  | "date"
  | "regexp"
  | "boxed"
  | "url"
  | "pairs"
  | "typedArray"
  | "buffer"
  | "dataView"
  | "opaque"
  | "mock";

/** What all objects with one prototype have in common. */
export interface Shape {
  readonly kind: Kind;
  /** The prototype of the built-in class that gave the kind. */
  readonly builtIn?: object;
  /** The getters that classes other than that built-in declare. */
  readonly getters: readonly string[];
  /**
   * The methods that may show `#private` state: the iterator and the `CONVERSIONS`. A class without such state has
   * none.
   */
  readonly stateMethods?: readonly PropertyKey[];
}

/** Methods that describe a whole object. The parentheses tell them from getters. */
export const CONVERSIONS: readonly PropertyKey[] = ["toJSON()", "valueOf()", "toString()"];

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
    const name = builtInName(prototype);
    if (name === "Object" && prototype === start) return PLAIN;
    const kind = name === undefined ? undefined : kindOfBuiltIn(name);
    if (kind) return { kind, builtIn: prototype, getters: [...getters], stateMethods: stateMethodsOf(classes) };
    classes.push(prototype);
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
      if (get && key !== "constructor") getters.add(key);
  }
  return { kind: "instance", getters: [...getters] };
}

/**
 * Without private members these methods would only repeat the fields. Calling them costs time and may have side
 * effects.
 */
function stateMethodsOf(prototypes: readonly object[]): PropertyKey[] {
  const isDeclared = (method: PropertyKey): boolean =>
    prototypes.some((prototype) => Object.hasOwn(prototype, typeof method === "string" ? method.slice(0, -2) : method));
  const methods = [Symbol.iterator, ...CONVERSIONS].filter(isDeclared);
  return methods.length > 0 && prototypes.some(mayHavePrivateMembers) ? methods : [];
}

/**
 * The language cannot list private members, and this code also runs where there is no parser. So it searches the
 * class's text, only to skip calls that could show nothing new. Native code reads a private member with `.#name`. Code
 * compiled for older runtimes or for decorators calls a helper whose name contains "private".
 */
export function mayHavePrivateMembers(prototype: object): boolean {
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof type === "function" && /\.\s*#|_(?:class)?_?private/i.test(Function.prototype.toString.call(type));
}

/**
 * Recognises a built-in class by its name. Thus another realm's classes count, and no lazily loaded global is read
 * needlessly.
 */
function builtInName(prototype: object): string | undefined {
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  if (typeof type !== "function") return undefined;
  const name: unknown = Object.getOwnPropertyDescriptor(type, "name")?.value;
  if (typeof name !== "string" || !kindOfBuiltIn(name)) return undefined;
  const isGlobal = (globalThis as unknown as Record<string, { prototype?: unknown }>)[name]?.prototype === prototype;
  return isGlobal || /\[native code\]\s*\}$/.test(Function.prototype.toString.call(type)) ? name : undefined;
}

function kindOfBuiltIn(name: string): Kind | undefined {
  return Object.hasOwn(BUILT_INS, name) ? BUILT_INS[name] : undefined;
}

const BUILT_INS: Readonly<Record<string, Kind>> = {
  Object: "instance",
  Map: "map",
  Set: "set",
  Error: "error",
  DOMException: "error",
  Date: "date",
  RegExp: "regexp",
  Number: "boxed",
  String: "boxed",
  Boolean: "boxed",
  BigInt: "boxed",
  Symbol: "boxed",
  URL: "url",
  URLSearchParams: "pairs",
  Headers: "pairs",
  FormData: "pairs",
  TypedArray: "typedArray",
  ArrayBuffer: "buffer",
  SharedArrayBuffer: "buffer",
  DataView: "dataView",
  // Some of these have getters, but none that shows all of their state without waiting or consuming it.
  Promise: "opaque",
  WeakMap: "opaque",
  WeakSet: "opaque",
  WeakRef: "opaque",
  FinalizationRegistry: "opaque",
  Blob: "opaque",
  Request: "opaque",
  Response: "opaque",
  ReadableStream: "opaque",
  WritableStream: "opaque",
  TransformStream: "opaque",
  AbortController: "opaque",
  AbortSignal: "opaque",
  MessagePort: "opaque",
  CryptoKey: "opaque",
};

/** Returns the name of an object's class, or "" when it has none. It runs no getter. */
export function classNameOf(value: object): string {
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    const name: unknown = typeof type === "function" && Object.getOwnPropertyDescriptor(type, "name")?.value;
    if (typeof name === "string") return name;
    const tag: unknown = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
    if (typeof tag === "string") return tag;
  }
  return "";
}
