import { isObject } from "../util/guards.ts";
import { CONVERSIONS } from "./class-facts.ts";
import { contentsOf, equalsOf, restOf } from "./contents.ts";
import { isMock } from "./marks.ts";
import { currentEqualities, registeredFor } from "./registry.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { fieldsConsumedBy, sourceOf } from "./source-text.ts";

/** Stands for the value of a getter that threw. */
export const THREW: unique symbol = Symbol("the getter threw");

export function readProperty(owner: object, key: PropertyKey): unknown {
  try {
    return (owner as Record<PropertyKey, unknown>)[key];
  } catch {
    return THREW;
  }
}

/**
 * Lists the getters and methods that `readGetter` can call to learn more about an object than its fields show. The
 * iterator of an object without fields is always listed, because `size` alone would make different collections equal.
 */
export function accessorsOf(value: object, { getters, facts }: Shape, hasNoFields: boolean): readonly PropertyKey[] {
  // Without private state these methods would only repeat the fields.
  const methods = facts?.hasPrivateState ? facts.methods : [];
  // A getter might call a mock that the object holds.
  if (getters.length + methods.length === 0 || holdsMock(value)) return [];
  const isCollection =
    (hasNoFields || methods.includes(Symbol.iterator)) &&
    typeof readProperty(value, Symbol.iterator) === "function" &&
    !("next" in value);
  return [...getters, ...(isCollection ? [Symbol.iterator] : []), ...methods.filter((key) => key !== Symbol.iterator)];
}

const ownGetterOf = (owner: object, key: PropertyKey): unknown =>
  (Object.prototype as { __lookupGetter__(key: PropertyKey): unknown }).__lookupGetter__.call(owner, key);

const consuming = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether a property is a getter that changes other properties, as in `{ last: 0, get next() { … } }`. */
export function isConsumingProperty(owner: object, key: PropertyKey): boolean {
  const getter = ownGetterOf(owner, key) as object | undefined;
  if (!getter) return false;
  if (!consuming.has(getter)) consuming.set(getter, fieldsConsumedBy(sourceOf(getter)).length > 0);
  return consuming.get(getter) === true && Object.hasOwn(owner, key);
}

const MAX_ITERATED = 100_000;

function readElements(collection: Iterable<unknown>): unknown {
  const elements: unknown[] = [];
  try {
    for (const element of collection) if (elements.push(element) === MAX_ITERATED) break;
    return elements;
  } catch {
    return THREW;
  }
}

function callConversion(owner: object, call: string): unknown {
  try {
    return (owner as Record<string, () => unknown>)[call.slice(0, -2)]?.();
  } catch {
    return THREW;
  }
}

/**
 * Reads one of the `accessorsOf` an object. The user did not ask for this, so a promise that it returns must not reject
 * unhandled.
 */
export function readGetter(owner: object, key: PropertyKey): unknown {
  if (key === Symbol.iterator) return readElements(owner as Iterable<unknown>);
  const value = CONVERSIONS.includes(key) ? callConversion(owner, key as string) : readProperty(owner, key);
  if (isObject(value) && shapeOf(value).builtIn === Promise.prototype) (value as Promise<unknown>).catch(() => {});
  return value;
}

/**
 * How a getter behaves when it is read twice. A "stable" getter gives the same content each time. A "volatile" one,
 * such as a clock, tells nothing about its object. A "recursive" one, such as `get inverse()`, builds new objects that
 * have getters too.
 */
type GetterKind = "stable" | "recursive" | "volatile";

const SAMPLE_SIZE = 8;

export function classifyGetter(first: unknown, second: unknown, depth = 4): GetterKind {
  if (Object.is(first, second)) return "stable";
  if (!isObject(first) || !isObject(second)) return "volatile";
  const shape = shapeOf(first);
  if (equalsOf(first, shape) || registeredFor(currentEqualities(), first, second)) return "stable";
  const [left, right] = [sample(first), sample(second)];
  if (!left || !right) return "volatile";
  // A fresh record that hides the rest of its state, such as a new signal, equals no other.
  if (shape.rest && !restOf(first, shape)) return "volatile";
  if (shape.kind === "instance" && left.length === 1 && shape.getters.length === 0) return "volatile";
  let kind: GetterKind = shape.getters.length > 0 ? "recursive" : "stable";
  for (let index = 0; depth > 0 && index < left.length; index++) {
    const inner = classifyGetter(left[index], right[index], depth - 1);
    if (inner === "volatile") return inner;
    if (inner === "recursive") kind = inner;
  }
  return kind;
}

/** Whether one of an object's fields is a mock, which its getters and `toString` might call. */
export function holdsMock(value: object): boolean {
  return Object.keys(value).some((key) => isMock(Object.getOwnPropertyDescriptor(value, key)?.value));
}

/** An object's summary, followed by a few of the values that it holds. */
function sample(value: object): unknown[] | undefined {
  const contents = contentsOf(value, shapeOf(value));
  if (!contents) return undefined;
  const { summary, items, members, entries, parts = {}, keys } = contents;
  const held = items ?? members ?? entries ?? Object.values(parts);
  const elements: unknown[] = Array.prototype.slice.call(held, 0, SAMPLE_SIZE);
  return [summary, ...elements, ...keys.slice(0, SAMPLE_SIZE).map((key) => readProperty(value, key))];
}
