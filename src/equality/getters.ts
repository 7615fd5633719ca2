import { isObject } from "../util/guards.ts";
import { contentsOf, equalsOf } from "./contents.ts";
import { CONVERSIONS, type Shape, shapeOf } from "./kinds.ts";
import { isMock } from "./marks.ts";
import { captureEqualities, registeredFor } from "./registry.ts";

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
 * What `readGetter` can learn about an object beyond its fields. If it is `blank`, with no field, its iterator always
 * counts: `size` alone would make different collections equal.
 */
export function readingsOf(value: object, { getters, views = [] }: Shape, blank: boolean): readonly PropertyKey[] {
  if (!blank && views.length === 0) return getters;
  const isCollection =
    (blank || views.includes(Symbol.iterator)) &&
    typeof readProperty(value, Symbol.iterator) === "function" &&
    !readProperty(value, "next");
  return [...getters, ...(isCollection ? [Symbol.iterator] : []), ...views.filter((view) => view !== Symbol.iterator)];
}

/** Whether `readingsOf` can find anything. An object that holds a mock is spared, since reading might call it. */
export function isReadable(value: object, { getters, views }: Shape): boolean {
  return (getters.length > 0 || Boolean(views?.length)) && !holdsMock(value);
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

function convert(owner: object, call: string): unknown {
  try {
    return (owner as Record<string, () => unknown>)[call.slice(0, -2)]?.();
  } catch {
    return THREW;
  }
}

/** Reads a getter that nobody asked for, so a promise that it returns must not reject unhandled. */
export function readGetter(owner: object, key: PropertyKey): unknown {
  if (key === Symbol.iterator) return readElements(owner as Iterable<unknown>);
  const value = CONVERSIONS.includes(key) ? convert(owner, key as string) : readProperty(owner, key);
  if (isObject(value) && shapeOf(value).builtIn === Promise.prototype) (value as Promise<unknown>).catch(() => {});
  return value;
}

/**
 * What two readings of one getter say about it. A "volatile" getter (a clock, a new closure) tells nothing of its
 * object. A "generative" one builds objects that have getters in turn, as `get inverse()` does, perhaps for ever.
 */
export type Nature = "steady" | "generative" | "volatile";

const SAMPLE = 8;

export function natureOf(first: unknown, second: unknown, depth = 4): Nature {
  if (Object.is(first, second)) return "steady";
  if (!isObject(first) || !isObject(second)) return "volatile";
  const shape = shapeOf(first);
  if (equalsOf(first, shape) || registeredFor(captureEqualities(), first, second)) return "steady";
  const [left, right] = [sample(first), sample(second)];
  if (!left || !right) return "volatile";
  if (shape.kind === "instance" && left.length === 1 && shape.getters.length === 0) return "volatile";
  let nature: Nature = shape.getters.length > 0 ? "generative" : "steady";
  for (let index = 0; depth > 0 && index < left.length; index++) {
    const inner = natureOf(left[index], right[index], depth - 1);
    if (inner === "volatile") return inner;
    if (inner === "generative") nature = inner;
  }
  return nature;
}

/** Whether one of an object's fields is a mock, which its getters and `toString` might call. */
export function holdsMock(value: object): boolean {
  return Object.keys(value).some((key) => isMock(Object.getOwnPropertyDescriptor(value, key)?.value));
}

/** An object's summary, followed by a few of the values that it holds. */
function sample(value: object): unknown[] | undefined {
  const contents = contentsOf(value, shapeOf(value));
  if (!contents) return undefined;
  const { summary, items, members, entries, keys } = contents;
  const elements: unknown[] = Array.prototype.slice.call(items ?? members ?? entries ?? [], 0, SAMPLE);
  return [summary, ...elements, ...keys.slice(0, SAMPLE).map((key) => readProperty(value, key))];
}
