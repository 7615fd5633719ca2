import { Comparer } from "./comparer.ts";
import { hasOwnGetter } from "./getters.ts";
import { isMock } from "./marks.ts";
import { shapeOf } from "./shape.ts";

type Indexed = Readonly<Record<string, unknown>>;

// These end a cycle, and keep shared parts from being compared again and again.
const MAX_DEPTH = 8;
const MAX_OBJECTS = 1000;
/** The rows of a table do not count as objects, if they have no more keys than this. */
const MAX_ROW_KEYS = 32;

/** The pairs that are left for the general comparison. */
interface Remainder {
  objects: number;
  left: unknown[] | undefined;
  right: unknown[] | undefined;
}

/**
 * Default equality, where no equality is registered. Most values in tests are small literals, and this compares them
 * without the bookkeeping that cycles, paths and hidden state need.
 */
export function arePlainValuesEqual(a: unknown, b: unknown): boolean {
  const remainder: Remainder = { objects: 0, left: undefined, right: undefined };
  if (!mayBeEqual(a, b, 0, remainder)) return false;
  const { left, right } = remainder;
  if (!left || !right) return true;
  return !(left.length === 1 ? new Comparer().compare(left[0], right[0]) : new Comparer().compare(left, right));
}

function mayBeEqual(a: unknown, b: unknown, depth: number, remainder: Remainder): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  const keys = depth < MAX_DEPTH && remainder.objects < MAX_OBJECTS ? sharedKeys(a, b) : undefined;
  if (keys === undefined) {
    remainder.left ??= [];
    remainder.right ??= [];
    remainder.left.push(a);
    remainder.right.push(b);
    return true;
  }
  const length = typeof keys === "number" ? keys : keys.length;
  if (depth !== 1 || length > MAX_ROW_KEYS) remainder.objects++;
  for (let index = 0; index < length; index++) {
    const key = typeof keys === "number" ? index : (keys[index] as string);
    if (!mayBeEqual((a as Indexed)[key], (b as Indexed)[key], depth + 1, remainder)) return false;
  }
  return true;
}

/** The keys of two literals or simple instances, or the length of two arrays, if that is all there is to both. */
function sharedKeys(a: object, b: object): readonly string[] | number | undefined {
  try {
    const prototype: unknown = Object.getPrototypeOf(a);
    if (isMock(a) || isMock(b) || Object.getPrototypeOf(b) !== prototype) return undefined;
    if (prototype === Date.prototype) return areSameDates(a as Date, b as Date) ? 0 : undefined;
    const isLiteral = prototype === Object.prototype || prototype === Array.prototype;
    if (!isLiteral && (!hasOnlyFields(a) || "equals" in b)) return undefined;
    if (Object.getOwnPropertySymbols(a).length + Object.getOwnPropertySymbols(b).length > 0) return undefined;
    if (prototype === Array.prototype) return isDense(a) && isDense(b) && a.length === b.length ? a.length : undefined;
    const keys = Object.keys(a);
    const others = Object.keys(b);
    if (keys.length !== others.length || (keys.length === 0 && !isLiteral) || Array.isArray(a) || Array.isArray(b))
      return undefined;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      if ((key !== others[index] && !Object.prototype.propertyIsEnumerable.call(b, key)) || hasOwnGetter(a, key))
        return undefined;
    }
    // Hidden properties count only if both have them.
    return Object.getOwnPropertyNames(a).length === keys.length ? keys : undefined;
  } catch {
    return undefined; // It is a revoked proxy.
  }
}

function areSameDates(a: Date, b: Date): boolean {
  const hasProperties = Reflect.ownKeys(a).length + Reflect.ownKeys(b).length > 0;
  return !hasProperties && !("equals" in a) && a.getTime() === b.getTime();
}

function hasOnlyFields(instance: object): boolean {
  const { kind, getters, facts } = shapeOf(instance);
  return kind === "instance" && getters.length === 0 && !facts?.hasPrivateState && !("equals" in instance);
}

/** Whether it is an array with no hole and no named property. `includes` takes a hole for `undefined`. */
function isDense(value: object): value is unknown[] {
  return (
    Array.isArray(value) &&
    !Array.prototype.includes.call(value, undefined) &&
    Object.values(value).length === value.length
  );
}
