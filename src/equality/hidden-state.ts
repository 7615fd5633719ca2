import { isObject } from "../util/guards.ts";
import { nodeModule } from "./host.ts";
import { type Field, inspect } from "./inspector.ts";
import type { Shape } from "./shape.ts";
import { sourceOf } from "./source-text.ts";

/** The state of an object that is not in its enumerable properties. */
export interface HiddenState {
  /** Its `#private` fields, what its class keeps for it in WeakMaps, and its non-enumerable properties. */
  readonly fields: readonly Field[];
  /** The names of the fields that could not be read. */
  readonly unread: readonly string[];
}

/** An object, with what is already known of its properties. */
export interface Side {
  readonly value: object;
  /** How many enumerable properties it has. */
  readonly keyCount: number;
  /** How many of all its properties have a symbol for a key, if they were listed. */
  readonly symbolCount?: number | undefined;
}

const NOTHING: HiddenState = { fields: [], unread: [] };

// The inspector takes about a tenth of a millisecond for each object, and a comparison must not cause a timeout.
const MAX_INSPECTED = 4000;

/** For other kinds the non-enumerable properties are not read: there may be many indexes, or the runtime's internals. */
export function listsAllProperties(kind: Shape["kind"]): boolean {
  return kind === "plain" || kind === "instance" || kind === "map" || kind === "set" || kind === "date";
}

/** Reads the hidden state of the objects in one comparison. */
export class HiddenStateReader {
  #inspected: Map<object, readonly Field[] | undefined> | undefined;

  read(side: Side, { kind, facts }: Shape): HiddenState {
    const { value } = side;
    const own = listsAllProperties(kind) ? nonEnumerableFields(side) : NOTHING.fields;
    if (!facts?.hasPrivateState) return own.length === 0 ? NOTHING : { fields: own, unread: [] };
    // A proxy has none of its target's private state, although its traps may reach it.
    if (isProxy(value)) return { fields: own, unread: [...facts.privateNames, ...facts.stores.keys()] };
    const privates = facts.privateGetters ? throughGetters(value, facts.privateGetters) : this.#inspect(value);
    // The inspector also lists the fields of a built-in base class, which has its own rule.
    const fields = [...(privates ?? []).filter(([name]) => facts.privateNames.includes(name as string)), ...own];
    const unread = privates ? [] : [...facts.privateNames];
    for (const [name, store] of facts.stores) {
      if (store) fields.push([name, store.get(value)]);
      else unread.push(name);
    }
    return { fields, unread };
  }

  #inspect(value: object): readonly Field[] | undefined {
    this.#inspected ??= new Map();
    if (!this.#inspected.has(value) && this.#inspected.size < MAX_INSPECTED)
      this.#inspected.set(
        value,
        inspect((inspector) => inspector.privateFieldsOf(value)),
      );
    return this.#inspected.get(value);
  }
}

let proxyCheck: ((value: object) => boolean) | undefined;

function isProxy(value: object): boolean {
  proxyCheck ??= nodeModule<typeof import("node:util")>("util")?.types.isProxy ?? (() => false);
  return proxyCheck(value);
}

function throughGetters(value: object, getters: readonly (readonly [string, () => unknown])[]): Field[] {
  try {
    return getters.map(([name, get]) => [name, get.call(value)]);
  } catch {
    return []; // `Object.create` made it, so it has no private fields.
  }
}

function nonEnumerableFields({ value, keyCount, symbolCount }: Side): readonly Field[] {
  const names = Object.getOwnPropertyNames(value);
  if (names.length + (symbolCount ?? Object.getOwnPropertySymbols(value).length) === keyCount) return NOTHING.fields;
  return [...names, ...Object.getOwnPropertySymbols(value)].flatMap((key): Field[] => {
    const { enumerable, get, value: held } = Object.getOwnPropertyDescriptor(value, key) ?? { enumerable: true };
    if (enumerable) return [];
    if (!get) return [[key, held]];
    // A getter that only returns a variable is safe to run. Any other stands for itself.
    return [[key, /^[^{=]*\(\)\s*(?:=>\s*\w+|\{\s*return \w+;?\s*\})$/.test(sourceOf(get)) ? get.call(value) : get]];
  });
}

const BOOKKEEPING_WORD =
  /(?:^|_)(?:cached?s?|memo\w*|lazy|hash_?code|dirty|listeners|observers|subscribers|handlers|parent|logger|debug|uid)(?:_|$)/;
// The marks with which libraries and runtimes set their own properties apart.
const LIBRARY_NAME = /^(?:__|\$|~|@@|\[\[|k[A-Z])|[. ]/;

/** Whether a hidden field holds a cache, listeners or a library's notes, which are no part of the object's value. */
export function isBookkeeping([name, value]: Field, { facts }: Shape): boolean {
  const text = typeof name === "symbol" ? (name.description ?? "") : String(name);
  const isProperty = text[0] !== "#" && !facts?.stores.has(text);
  const isMarked = LIBRARY_NAME.test(text) || (isObject(value) && (typeof name === "symbol" || text[0] === "_"));
  if (isProperty && isMarked) return true;
  const words = text.replace(/#|(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  return BOOKKEEPING_WORD.test(words) || facts?.isLazy(name) === true;
}

/** Pairs the fields that have the same name. A class and its subclass may each have a private field of one name. */
export function pairFields(left: readonly Field[], right: readonly Field[]): [Field, Field | undefined][] {
  const unpaired = [...right];
  return left.map((field) => {
    const at = unpaired.findIndex(([name]) => name === field[0]);
    return [field, at < 0 ? undefined : unpaired.splice(at, 1)[0]];
  });
}
