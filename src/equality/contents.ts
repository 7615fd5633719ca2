import type { Parts } from "./built-ins.ts";
import type { Shape } from "./shape.ts";

/** What can be seen of an object without its getters. Comparing, hashing and printing all read objects in this form. */
export interface Contents {
  /** Internal state that fits in a primitive, such as a Date's time. */
  readonly summary?: unknown;
  /** Elements in order. An array with holes has none: its indexes are among the `keys`. */
  readonly items?: ArrayLike<unknown>;
  readonly members?: readonly unknown[];
  readonly entries?: readonly (readonly [unknown, unknown])[];
  /** What the getters of a built-in class show. */
  readonly parts?: Parts;
  /** The properties that are compared and printed. */
  readonly keys: readonly (string | symbol)[];
  /** How many symbols a literal or an instance has as keys, enumerable or not. Listing them again would be slow. */
  readonly symbolCount?: number;
}

// Listing a typed array's named properties lists every index too, which is too slow for a large one.
const MAX_LISTED_LENGTH = 4096;
const NO_KEYS: readonly string[] = [];

/** Returns `undefined` when the state cannot be seen, as for a promise or for `Object.create(Date.prototype)`. */
export function contentsOf(value: object, shape: Shape): Contents | undefined {
  try {
    return read(value, shape);
  } catch {
    return undefined;
  }
}

function read(value: object, { kind, builtIn, parts = [] }: Shape): Contents | undefined {
  switch (kind) {
    case "plain":
    case "instance": {
      const symbols = Object.getOwnPropertySymbols(value);
      return { keys: withSymbols(value, Object.keys(value), symbols), symbolCount: symbols.length };
    }
    case "array":
      return readArray(value as unknown[]);
    case "map":
      return { entries: [...(value as Map<unknown, unknown>).entries()], keys: withSymbols(value, Object.keys(value)) };
    case "set":
      return { members: [...(value as Set<unknown>).values()], keys: withSymbols(value, Object.keys(value)) };
    case "error":
      return { keys: errorKeys(value, builtIn as Error) };
    case "date":
      return { summary: (builtIn as Date).getTime.call(value), keys: withSymbols(value, Object.keys(value)) };
    case "regexp": {
      const { source, flags, lastIndex } = value as RegExp;
      const keys = withSymbols(value, Object.keys(value));
      return { summary: `/${source}/${flags}`, keys: lastIndex === 0 ? keys : ["lastIndex", ...keys] };
    }
    case "boxed": {
      const summary: unknown = builtIn?.valueOf.call(value);
      return {
        summary,
        keys: withSymbols(value, Object.keys(value).slice(typeof summary === "string" ? summary.length : 0)),
      };
    }
    // Runtimes keep the internals of web classes, caches included, under symbols, so those are left out.
    case "url":
      return { summary: (value as URL).href, keys: Object.keys(value) };
    case "pairs":
      return { items: [...(value as Iterable<unknown>)], keys: Object.keys(value) };
    case "record":
      return {
        parts: Object.fromEntries(parts.map((name) => [name, readPart(value as Parts, name)])),
        keys: Object.keys(value).filter((key) => !parts.includes(key)),
      };
    case "typedArray": {
      const { length } = value as Uint8Array;
      const named = length > MAX_LISTED_LENGTH ? [] : Object.keys(value).slice(length);
      return { items: value as Uint8Array, keys: withSymbols(value, named) };
    }
    case "buffer": {
      const items = (value as ArrayBuffer).byteLength === 0 ? [] : new Uint8Array(value as ArrayBuffer);
      return { items, keys: withSymbols(value, Object.keys(value)) };
    }
    case "dataView": {
      const { buffer, byteOffset, byteLength } = value as DataView;
      return { items: new Uint8Array(buffer, byteOffset, byteLength), keys: withSymbols(value, Object.keys(value)) };
    }
    default:
      return undefined;
  }
}

/** Whether two objects surely list their keys, members and entries in one order. Equality ignores that order. */
export function areInSameOrder(a: Contents, b: Contents): boolean {
  return (
    a.keys.every((key, index) => key === b.keys[index]) &&
    (!a.members || a.members.length < 2 || a.members.every((member, index) => member === b.members?.[index])) &&
    (!a.entries || a.entries.length < 2 || a.entries.every(([key], index) => key === b.entries?.[index]?.[0]))
  );
}

function readPart(value: Parts, name: string): unknown {
  return name.endsWith("()") ? (value[name.slice(0, -2)] as () => unknown)() : value[name];
}

/** The `rest` of a record, or `undefined` if the object hides it. */
export function restOf(value: object, { rest }: Shape): Parts | undefined {
  try {
    return rest?.(value as never);
  } catch {
    return undefined;
  }
}

function readArray(array: unknown[]): Contents {
  const { length } = array;
  // `includes` takes a hole for `undefined`. This check avoids making a string for each index of an ordinary array.
  if (!Array.prototype.includes.call(array, undefined) && Object.values(array).length === length)
    return { items: array, keys: withSymbols(array, NO_KEYS) };
  const keys = Object.keys(array);
  if (length === 0 || keys[length - 1] === String(length - 1))
    return { items: array, keys: withSymbols(array, keys.slice(length)) };
  return { summary: length, keys: withSymbols(array, keys) };
}

function errorKeys(error: object, builtIn: Error): readonly (string | symbol)[] {
  const own = Object.getOwnPropertyNames(error).filter((key) => !["name", "message", "stack"].includes(key));
  const keys = ["name", "message", ...own];
  return builtIn.constructor.name === "DOMException" ? keys : withSymbols(error, keys);
}

function withSymbols(
  value: object,
  names: readonly string[],
  symbols = Object.getOwnPropertySymbols(value),
): readonly (string | symbol)[] {
  if (symbols.length === 0) return names;
  return [...names, ...symbols.filter((symbol) => Object.prototype.propertyIsEnumerable.call(value, symbol))];
}

/**
 * Returns the `equals(other)` method of an object's class. It ignores a Buffer's, since the bytes explain a difference
 * better.
 */
export function equalsOf(value: object, { kind }: Shape): ((other: unknown) => unknown) | undefined {
  if (kind === "plain" || kind === "mock" || kind === "typedArray") return undefined;
  try {
    const { equals } = value as { equals?: unknown };
    return typeof equals === "function" && equals.length < 2 ? (equals as (other: unknown) => unknown) : undefined;
  } catch {
    return undefined;
  }
}
