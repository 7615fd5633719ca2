import { equalsOf } from "./contents.ts";
import { isMock } from "./marks.ts";
import { type Shape, shapeOf } from "./shape.ts";

/**
 * The kinds of plain data. An "instance" keeps all its state in fields, and a "derived" one also has getters that only
 * work on those. Two "unrelated" objects differ whatever they hold.
 */
export type Form = "literal" | "array" | "instance" | "derived" | "date" | "map" | "set" | "unrelated";

const forms = /* @__PURE__ */ new WeakMap<object, Form | "other">();

/** The form that two objects share, or "other" if they need the general comparison. It throws on a revoked proxy. */
export function formOf(a: object, b: object): Form | "other" {
  const prototype: object | null = Object.getPrototypeOf(a);
  if (Object.getPrototypeOf(b) !== prototype)
    return equalsOf(a, shapeOf(a)) && equalsOf(b, shapeOf(b)) ? "other" : "unrelated";
  // These three need no check for mocks: their methods throw on a proxy, and any other mock has properties.
  if (prototype === Date.prototype) return "equals" in a ? "other" : "date";
  if (prototype === Map.prototype) return "equals" in a ? "other" : "map";
  if (prototype === Set.prototype) return "equals" in a ? "other" : "set";
  if (isMock(a) || isMock(b)) return "other";
  if (Array.isArray(a)) return prototype === Array.prototype && Array.isArray(b) ? "array" : "other";
  if (Array.isArray(b) || prototype === null) return "other";
  if (prototype === Object.prototype) return "literal";
  if ("equals" in a || "equals" in b) return "other";
  let form = forms.get(prototype);
  if (!form) {
    form = formOfShape(shapeOf(a));
    forms.set(prototype, form);
  }
  return form;
}

function formOfShape({ kind, getters, facts }: Shape): Form | "other" {
  if (kind !== "instance" || facts?.hasPrivateState) return "other";
  if (getters.length === 0) return "instance";
  return getters.every((key) => facts?.accessor(key).isDerived && !facts.accessor(key).consumes) ? "derived" : "other";
}

/** `Object.keys` makes a string of each index, so it is the quicker way only for a short array. */
const MAX_LISTED_LENGTH = 3;

/** Whether two arrays without holes have no properties either. */
export function areBareArrays(a: readonly unknown[], b: readonly unknown[]): boolean {
  const list = a.length <= MAX_LISTED_LENGTH ? Object.keys : Object.values;
  return (
    list(a).length === a.length &&
    list(b).length === b.length &&
    Object.getOwnPropertySymbols(a).length + Object.getOwnPropertySymbols(b).length === 0
  );
}

/** `true` if neither of two built-ins was given a property. Otherwise there is no verdict yet. */
export function hasNoProperties(a: object, b: object): true | undefined {
  return Reflect.ownKeys(a).length + Reflect.ownKeys(b).length === 0 || undefined;
}
