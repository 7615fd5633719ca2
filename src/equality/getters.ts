import { contentsOf, equalsOf } from "./contents.ts";
import { shapeOf } from "./kinds.ts";
import { isMock, isObject } from "./marks.ts";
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
 * The getters of an object that shows nothing else. If it is a collection, its iterator counts as one more: `size`
 * alone would make different collections equal.
 */
export function withIterator(value: object, getters: readonly string[]): readonly PropertyKey[] {
  const isCollection = typeof readProperty(value, Symbol.iterator) === "function" && !readProperty(value, "next");
  return isCollection ? [...getters, Symbol.iterator] : getters;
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

/** Reads a getter that nobody asked for, so a promise that it returns must not reject unhandled. */
export function readGetter(owner: object, key: PropertyKey): unknown {
  if (key === Symbol.iterator) return readElements(owner as Iterable<unknown>);
  const value = readProperty(owner, key);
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
