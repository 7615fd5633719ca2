import { inspect } from "./inspector.ts";
import * as text from "./source-text.ts";

/** Methods that describe a whole object. The parentheses tell them from getters. */
export const CONVERSIONS: readonly PropertyKey[] = ["toJSON()", "valueOf()", "toString()"];

/** A getter, a conversion or the iterator: a way in which an object shows its state. */
export interface Accessor {
  /** Whether it only works on the object's fields, so that objects with equal fields need not run it. */
  readonly isDerived: boolean;
  /** Whether running it changes the object, as `get next() { return ++this.last; }` does. */
  readonly consumes: boolean;
  /** The fields that it returns or yields. */
  readonly gives: readonly string[];
  readonly reads: readonly string[];
}

/** A map in which a class keeps one field of all its instances. It is `undefined` if it cannot be reached. */
type Store = Pick<WeakMap<object, unknown>, "get"> | undefined;

/** What the user's classes in one prototype chain declare. */
export class ClassFacts {
  readonly #prototypes: readonly object[];
  readonly #sources: readonly string[];
  readonly #accessors = new Map<PropertyKey, Accessor>();
  /** The `#private` fields that the classes' text names. */
  readonly privateNames: readonly string[];
  /** A getter for each private field, if all have one that just returns it. These are far quicker than the inspector. */
  readonly privateGetters: readonly (readonly [name: string, get: () => unknown])[] | undefined;
  readonly stores: ReadonlyMap<string, Store>;
  /** The conversions and the iterator that the classes declare. */
  readonly methods: readonly PropertyKey[];
  #lazyFields: readonly string[] | undefined;

  constructor(prototypes: readonly object[]) {
    const classes = prototypes.map((prototype) => Object.getOwnPropertyDescriptor(prototype, "constructor")?.value);
    this.#prototypes = prototypes;
    this.#sources = classes.map(text.sourceOf);
    const fields = prototypes.flatMap((prototype, at) =>
      text.privateNamesIn(this.#sources[at] as string).map((name) => [name, getterOf(prototype, name)] as const),
    );
    this.privateNames = fields.map(([name]) => name);
    this.privateGetters = fields.every(([, get]) => get) ? (fields as [string, () => unknown][]) : undefined;
    this.stores = new Map(classes.flatMap((type, at) => storesOf(type, this.#sources[at] as string)));
    this.methods = [Symbol.iterator, ...CONVERSIONS].filter((method) => this.#declarationOf(method));
  }

  get hasPrivateState(): boolean {
    return this.privateNames.length + this.stores.size > 0;
  }

  isLazy(field: PropertyKey): boolean {
    this.#lazyFields ??= text.lazyFieldsIn(this.#sources.join("\n"));
    return this.#lazyFields.includes(field as string);
  }

  accessor(key: PropertyKey): Accessor {
    let accessor = this.#accessors.get(key);
    if (!accessor) {
      const source = this.#sourceWithCallees(key);
      accessor = {
        isDerived: source !== "" && text.usesOnlyMembers(source),
        consumes: text.fieldsConsumedBy(source).length > 0,
        gives: text.fieldsGivenBy(source),
        reads: text.fieldsReadBy(source),
      };
      this.#accessors.set(key, accessor);
    }
    return accessor;
  }

  /** The text of a member, and of each member that it calls on `this`. */
  #sourceWithCallees(start: PropertyKey): string {
    const keys = new Set([start]);
    const sources: string[] = [];
    for (const key of keys) {
      const declared = this.#declarationOf(key);
      const own = declared
        ? text.sourceOf(declared.get ?? declared.value)
        : this.#sources
            .map((source) => (String(key)[0] === "#" ? text.privateMethodIn(source, String(key)) : ""))
            .join("");
      const source = text.withStoresAsFields(own, [...this.stores.keys()]);
      sources.push(source);
      for (const member of text.membersUsedBy(source)) if (member !== "constructor") keys.add(member);
    }
    return sources.join("\n").trim();
  }

  #declarationOf(key: PropertyKey): PropertyDescriptor | undefined {
    const name = CONVERSIONS.includes(key) ? (key as string).slice(0, -2) : key;
    const owner = this.#prototypes.find((prototype) => Object.hasOwn(prototype, name));
    return owner && Object.getOwnPropertyDescriptor(owner, name);
  }
}

function getterOf(prototype: object, field: string): (() => unknown) | undefined {
  const descriptors = Object.values(Object.getOwnPropertyDescriptors(prototype));
  return descriptors.find(({ get }) => get && text.fieldReturnedBy(text.sourceOf(get)) === field)?.get;
}

function storesOf(type: object, source: string): [string, Store][] {
  const names = text.storeNamesIn(source);
  if (names.length === 0) return [];
  const found = inspect((inspector) => {
    const scopes = inspector.scopesOf(type);
    return names.map((name) => [name, scopes.find((scope) => name in scope)?.[name]] as const);
  });
  if (!found) return names.map((name) => [name, undefined]);
  // Any other name is a local variable, or the WeakSet that stands for a class's private methods.
  return found.filter((entry): entry is [string, WeakMap<object, unknown>] => entry[1] instanceof WeakMap);
}
