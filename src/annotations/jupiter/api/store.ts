import { peek } from "../../../model/errors.ts";

/** Keeps the keys of one extension apart from those of others. */
export class Namespace {
  static readonly GLOBAL: Namespace = new Namespace([Symbol("global")]);
  readonly #parts: readonly unknown[];

  private constructor(parts: readonly unknown[]) {
    this.#parts = parts;
  }

  /** Namespaces made of the same parts are the same. */
  static create(...parts: [unknown, ...unknown[]]): Namespace {
    return new Namespace(parts);
  }

  append(...parts: unknown[]): Namespace {
    return new Namespace([...this.#parts, ...parts]);
  }

  equals(other: Namespace): boolean {
    const parts = other.#parts;
    return parts.length === this.#parts.length && parts.every((part, at) => Object.is(part, this.#parts[at]));
  }
}

/**
 * Values that last as long as a context. Reading also looks in the enclosing contexts. A value that has `close` or
 * is disposable is closed when its context ends, the newest first.
 */
export interface Store {
  get<V = unknown>(key: unknown): V | undefined;
  getOrDefault<V>(key: unknown, defaultValue: V): V;
  /** With a class alone, the class is the key and its new instance the value. */
  getOrComputeIfAbsent<V>(type: new () => V): V;
  getOrComputeIfAbsent<K, V>(key: K, create: (key: K) => V): V;
  put(key: unknown, value: unknown): void;
  /** Takes a value out of this context without closing it. */
  remove<V = unknown>(key: unknown): V | undefined;
}

interface Entry {
  readonly namespace: Namespace;
  readonly key: unknown;
  readonly value: unknown;
}

/** What one context holds, in every namespace. */
export class ContextStore {
  /** In the order in which they were put. */
  readonly #entries = new Set<Entry>();
  readonly #byKey = new Map<unknown, Entry[]>();
  readonly #parent: ContextStore | undefined;

  constructor(parent: ContextStore | undefined) {
    this.#parent = parent;
  }

  in(namespace: Namespace): Store {
    const put = (key: unknown, value: unknown) => {
      this.#remove(namespace, key);
      const entry = { namespace, key, value };
      this.#entries.add(entry);
      this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), entry]);
    };
    return {
      get: <V>(key: unknown) => this.#find(namespace, key)?.value as V,
      getOrDefault: <V>(key: unknown, defaultValue: V) => (this.#find(namespace, key)?.value as V) ?? defaultValue,
      getOrComputeIfAbsent: (key: unknown, create = (type: unknown) => new (type as new () => unknown)()) => {
        const found = this.#find(namespace, key);
        if (found) return found.value;
        const value = create(key);
        put(key, value);
        return value;
      },
      put,
      remove: <V>(key: unknown) => this.#remove(namespace, key) as V,
    };
  }

  /** A function that closes each value, in the order for calling them. They are user code. */
  closers(): (() => unknown)[] {
    return [...this.#entries].reverse().map(({ value }) => async () => {
      // An async `getOrComputeIfAbsent` stores a promise. Its rejection has reached whoever awaited it.
      const resource = value instanceof Promise ? await value.catch(() => undefined) : value;
      await close(resource, ["close", Symbol.asyncDispose, Symbol.dispose]);
    });
  }

  #own(namespace: Namespace, key: unknown): Entry | undefined {
    return this.#byKey.get(key)?.find((entry) => entry.namespace.equals(namespace));
  }

  #find(namespace: Namespace, key: unknown): Entry | undefined {
    return this.#own(namespace, key) ?? (this.#parent ? this.#parent.#find(namespace, key) : undefined);
  }

  #remove(namespace: Namespace, key: unknown): unknown {
    const entry = this.#own(namespace, key);
    if (!entry) return undefined;
    this.#entries.delete(entry);
    this.#byKey.set(key, this.#byKey.get(key)?.filter((other) => other !== entry) ?? []);
    return entry.value;
  }
}

/** Calls the first of these methods that `resource` has, if any. */
export function close(resource: unknown, keys: readonly PropertyKey[]): unknown {
  const method = keys.map((key) => peek(resource, key)).find((each) => typeof each === "function");
  return method && Reflect.apply(method, resource, []);
}
