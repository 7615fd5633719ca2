import { IllegalArgumentException } from "./exception-classes.ts";
import { compare, type Order } from "./functions.ts";
import { indexOf } from "./lists.ts";
import { hashCode } from "./objects.ts";

const orders = new WeakMap<object, Order<any>>();

/**
 * Makes a Map or a Set find its keys with `find`, and sort them by the order that `orderFor` gives for its size.
 * It gets methods of its own and no subclass, so it still equals a plain one with the same contents.
 */
function keyedBy<C extends Map<any, any> | Set<any>>(
  collection: C,
  find: (keys: () => any[], key: any) => unknown,
  orderFor?: (size: number) => Order<any>,
): C {
  const plain = Object.getPrototypeOf(collection);
  const isMap = collection instanceof Map;
  const stored = (key: unknown) => find(() => [...collection.keys()], key) ?? key;
  const add = (key: unknown, value?: unknown) => (isMap ? plain.set : plain.add).call(collection, key, value);
  const define = (name: string, value: unknown) => Object.defineProperty(collection, name, { value });
  for (const name of isMap ? ["get", "has", "delete"] : ["has", "delete"])
    define(name, (key: unknown) => plain[name].call(collection, stored(key)));
  define(isMap ? "set" : "add", (key: unknown, value: unknown) => {
    const before = collection.size;
    add(stored(key), value);
    const order = collection.size > before && orderFor?.(collection.size);
    if (!order) return collection;
    const entries = [...collection.entries()].sort(([a], [b]) => order(a, b));
    collection.clear();
    for (const [each, its] of entries) add(each, its);
    return collection;
  });
  return collection;
}

function equalKey(keys: () => unknown[], key: unknown): unknown {
  return typeof key === "object" ? keys()[indexOf(keys(), key)] : key;
}

/** The order of the buckets in a `HashMap`. Other keys than strings and numbers stay in the order of their arrival. */
function hashOrder(size: number): Order<unknown> {
  const buckets = Math.max(16, 2 ** Math.ceil(Math.log2(size / 0.75)));
  const bucketOf = (key: unknown) => {
    const hash = typeof key === "object" ? 0 : hashCode(key);
    return (hash ^ (hash >>> 16)) & (buckets - 1);
  };
  return (a, b) => bucketOf(a) - bucketOf(b);
}

function filled<T>(set: Set<T>, items: Iterable<T>): Set<T> {
  for (const item of items) set.add(item);
  return set;
}

export function putAll<K, V>(map: Map<K, V>, entries: Iterable<readonly [K, V]>): Map<K, V> {
  for (const [key, value] of entries) map.set(key, value);
  return map;
}

/** A Set whose members are compared with `equals`. */
export function linkedSet<T>(items: Iterable<T> = []): Set<T> {
  return filled(keyedBy(new Set<T>(), equalKey), items);
}

/** A Map whose keys are compared with `equals`. */
export function linkedMap<K, V>(entries: Iterable<readonly [K, V]> = []): Map<K, V> {
  return putAll(keyedBy(new Map<K, V>(), equalKey), entries);
}

/** A Set whose members are compared with `equals`, in the order of Java's `HashSet`. */
export function hashSet<T>(items: Iterable<T> = []): Set<T> {
  return filled(keyedBy(new Set<T>(), equalKey, hashOrder), items);
}

/** A Map whose keys are compared with `equals`, in the order of Java's `HashMap`. */
export function hashMap<K, V>(entries: Iterable<readonly [K, V]> = []): Map<K, V> {
  return putAll(keyedBy(new Map<K, V>(), equalKey, hashOrder), entries);
}

function sortedBy<C extends Map<any, any> | Set<any>>(collection: C, order: Order<any>): C {
  orders.set(collection, order);
  return keyedBy(
    collection,
    (keys, key) => [...keys(), key].find((each) => order(key, each) === 0),
    () => order,
  );
}

export function treeSet<T>(items: Iterable<T> = [], order: Order<T> = compare): Set<T> {
  return filled(sortedBy(new Set<T>(), order), items);
}

export function treeMap<K, V>(entries: Iterable<readonly [K, V]> = [], order: Order<K> = compare): Map<K, V> {
  return putAll(sortedBy(new Map<K, V>(), order), entries);
}

/** The keys of a sorted Set or Map that lie on one side of a key. */
export function beside<K>(sorted: Set<K> | Map<K, unknown>, key: K, side: "<" | "<=" | ">" | ">="): K[] {
  const order = orders.get(sorted) ?? compare;
  return [...sorted.keys()].filter((each) => side.includes("<=>".charAt(Math.sign(order(each, key)) + 1)));
}

export function entriesBeside<K, V>(sorted: Map<K, V>, key: K, side: "<" | "<=" | ">" | ">="): [K, V][] {
  return beside(sorted, key, side).map((each) => [each, sorted.get(each)!]);
}

/** Java's `Set.of` takes no element twice. */
export function refuseDuplicates<T>(items: T[]): Set<T> {
  const set = linkedSet(items);
  if (set.size < items.length) throw new IllegalArgumentException("duplicate element");
  return set;
}
