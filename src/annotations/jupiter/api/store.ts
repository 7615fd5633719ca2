import { peek } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";

/**
 * Keeps one extension's keys in a store apart from those of other extensions.
 * @example
 * const namespace = Namespace.create("shop");
 * const openCart: BeforeEachCallback = { beforeEach: (context) => context.getStore(namespace).put("cart", ["fig"]) };
 * \@ExtendWith(openCart)
 * export class CartTest {
 *   \@Test hasACart(context: ExtensionContext) { assertEquals(["fig"], context.getStore(namespace).get("cart")); }
 * }
 */
export class Namespace {
  /** The namespace that all extensions share. */
  static readonly GLOBAL: Namespace = new Namespace([Symbol("global")]);
  readonly #parts: readonly unknown[];

  private constructor(parts: readonly unknown[]) {
    this.#parts = parts;
  }

  /**
   * Makes a namespace. Two namespaces are equal if they have the same parts. Unlike in Java, parts compare by identity.
   */
  static create(...parts: [unknown, ...unknown[]]): Namespace {
    return new Namespace(parts);
  }

  /** Returns a new namespace that has these parts after this one's. */
  append(...parts: unknown[]): Namespace {
    return new Namespace([...this.#parts, ...parts]);
  }

  /** Returns whether the two namespaces have the same parts. */
  equals(other: Namespace): boolean {
    const parts = other.#parts;
    return parts.length === this.#parts.length && parts.every((part, at) => Object.is(part, this.#parts[at]));
  }
}

/**
 * Holds values for as long as a context lasts. Reading also looks in the enclosing contexts. Unlike in Java, keys
 * compare by identity.
 *
 * When the context ends, each value that has `close`, `Symbol.dispose` or `Symbol.asyncDispose` is closed, the newest
 * first.
 */
export interface Store {
  /** Returns the value for a key, or `undefined` if there is none. */
  get<V = unknown>(key: unknown, requiredType?: Class<V>): V | undefined;
  /** Returns the value for a key, or `defaultValue` if there is none. */
  getOrDefault<V>(key: unknown, defaultValue: V): V;
  /**
   * Returns the value for a key. If there is none, it stores what `create` returns. Given only a class, it uses the
   * class as the key and a new instance as the value.
   */
  getOrComputeIfAbsent<V>(type: new () => V): V;
  /**
   * Returns the value for a key. If there is none, it stores what `create` returns. Given only a class, it uses the
   * class as the key and a new instance as the value.
   */
  getOrComputeIfAbsent<K, V>(key: K, create: (key: K) => V, requiredType?: unknown): V;
  /** The name that JUnit 6 gives `getOrComputeIfAbsent`. */
  readonly computeIfAbsent: Store["getOrComputeIfAbsent"];
  /** Stores a value in this context. */
  put(key: unknown, value: unknown): void;
  /** Takes a value out of this context without closing it. */
  remove<V = unknown>(key: unknown, requiredType?: Class<V>): V | undefined;
}

interface Entry {
  readonly namespace: Namespace;
  readonly key: unknown;
  readonly value: unknown;
}

/** The values that one context holds, in all namespaces. */
export class ContextStore {
  /** The entries in the order in which they were stored. */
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
    const computeIfAbsent = (key: unknown, create = (type: unknown) => new (type as new () => unknown)()) => {
      const found = this.#find(namespace, key);
      if (found) return found.value;
      const value = create(key);
      put(key, value);
      return value;
    };
    return {
      get: <V>(key: unknown) => this.#find(namespace, key)?.value as V,
      getOrDefault: <V>(key: unknown, defaultValue: V) => (this.#find(namespace, key)?.value as V) ?? defaultValue,
      getOrComputeIfAbsent: computeIfAbsent,
      computeIfAbsent,
      put,
      remove: <V>(key: unknown) => this.#remove(namespace, key) as V,
    };
  }

  /** Returns one function for closing each value, newest first. They run user code. */
  closers(): (() => unknown)[] {
    return [...this.#entries].reverse().map(({ value }) => async () => {
      // An async `getOrComputeIfAbsent` stores a promise. If that rejected, whoever awaited it has already seen the
      // error.
      const resource = value instanceof Promise ? await value.catch(() => undefined) : value;
      await close(resource, CLOSERS);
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

export const CLOSERS: readonly PropertyKey[] = ["close", Symbol.asyncDispose, Symbol.dispose];

/** Calls the first of these methods that `resource` has, if any. */
export function close(resource: unknown, keys: readonly PropertyKey[]): unknown {
  const method = keys.map((key) => peek(resource, key)).find((each) => typeof each === "function");
  return method && Reflect.apply(method, resource, []);
}
