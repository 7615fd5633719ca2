import {
  ArrayIndexOutOfBoundsException,
  ConcurrentModificationException,
  IllegalStateException,
  IndexOutOfBoundsException,
  NegativeArraySizeException,
  NoSuchElementException,
  UnsupportedOperationException,
} from "./exception-classes.ts";
import { compare, type Order } from "./functions.ts";
import { Random } from "./numbers.ts";
import { equal, requireNonNull } from "./objects.ts";

export type Collection<T> = T[] | Set<T>;

export function sizeOf(items: readonly unknown[] | ReadonlySet<unknown>): number {
  return "length" in items ? items.length : items.size;
}

export function contains(items: Iterable<unknown>, wanted: unknown): boolean {
  return (items instanceof Set && items.has(wanted)) || indexOf([...items], wanted) >= 0;
}

export function indexOf(items: readonly unknown[], wanted: unknown): number {
  return items.findIndex((item) => equal(wanted, item));
}

export function lastIndexOf(items: readonly unknown[], wanted: unknown): number {
  return items.map((item) => equal(wanted, item)).lastIndexOf(true);
}

function checkIndex(index: number, length: number, Problem = IndexOutOfBoundsException): number {
  if (index < 0 || index >= length) throw new Problem(`Index ${index} out of bounds for length ${length}`);
  return index;
}

export function elementAt<T>(list: readonly T[], index: number, Problem?: typeof IndexOutOfBoundsException): T {
  return list[checkIndex(index, list.length, Problem)]!;
}

/** An index that must lie in the array. */
export function indexIn(array: ArrayLike<unknown>, index: number): number {
  return checkIndex(index, array.length, ArrayIndexOutOfBoundsException);
}

export function setElement<T>(list: T[], index: number, item: T): T {
  const old = elementAt(list, index);
  list.fill(item, index, index + 1);
  return old;
}

export function insertAt<T>(list: T[], index: number, items: Iterable<T>): boolean {
  const before = list.length;
  list.splice(checkIndex(index, before + 1), 0, ...items);
  return list.length > before;
}

export function removeAt<T>(list: T[], index: number): T {
  return list.splice(checkIndex(index, list.length), 1)[0]!;
}

export function subList<T>(list: readonly T[], start: number, end: number): T[] {
  return list.slice(checkIndex(start, end + 1), checkIndex(end, list.length + 1));
}

export function addAll<T>(into: Collection<T>, items: Iterable<T>): boolean {
  const before = sizeOf(into);
  for (const item of [...items]) Array.isArray(into) ? into.push(item) : into.add(item);
  return sizeOf(into) > before;
}

export function removeIf<T>(items: Collection<T>, test: (item: T) => boolean): boolean {
  const before = sizeOf(items);
  if (Array.isArray(items)) items.splice(0, before, ...items.filter((item) => !test(item)));
  else for (const item of items) if (test(item)) items.delete(item);
  return sizeOf(items) < before;
}

export function removeFirst<T>(items: Collection<T>, unwanted: unknown): boolean {
  const all = [...items];
  const index = indexOf(all, unwanted);
  if (!Array.isArray(items)) return items.delete(index < 0 ? (unwanted as T) : all[index]!);
  return items.splice(index, index < 0 ? 0 : 1).length > 0;
}

export function removeAll<T>(items: Collection<T>, unwanted: Iterable<unknown>): boolean {
  return removeIf(items, (item) => contains(unwanted, item));
}

export function retainAll<T>(items: Collection<T>, wanted: Iterable<unknown>): boolean {
  return removeIf(items, (item) => !contains(wanted, item));
}

export function replaceEach<T>(list: T[], change: (item: T) => T): void {
  list.forEach((item, index) => void setElement(list, index, change(item)));
}

export function swap(list: unknown[], a: number, b: number): void {
  setElement(list, a, setElement(list, b, elementAt(list, a)));
}

export function shuffle(list: unknown[], random = new Random()): void {
  for (let size = list.length; size > 1; size--) swap(list, size - 1, random.nextInt(size));
}

export function binarySearch<T>(list: readonly T[], wanted: T, order: Order<T> = compare): number {
  let [low, high] = [0, list.length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const side = order(list[middle]!, wanted);
    if (side === 0) return middle;
    [low, high] = side < 0 ? [middle + 1, high] : [low, middle - 1];
  }
  return -low - 1;
}

export function newArray<T>(length: number, initial: () => T): T[] {
  if (length < 0) throw new NegativeArraySizeException(String(length));
  return Array.from({ length }, initial);
}

/** What lies past the end is the zero of the elements' type. */
export function copyOfRange<T>(array: readonly T[], start: number, end: number): T[] {
  const zeros: Record<string, unknown> = { number: 0, bigint: 0n, boolean: false };
  let index = start;
  return newArray(end - start, () => array[index++] ?? ((zeros[typeof array[0]] ?? null) as T));
}

export function arraycopy<T>(from: readonly T[], start: number, to: T[], at: number, count: number): void {
  if (Math.min(start, at, count) < 0 || start + count > from.length || at + count > to.length)
    throw new ArrayIndexOutOfBoundsException("arraycopy: out of bounds");
  to.splice(at, count, ...from.slice(start, start + count));
}

export function withoutNulls<T>(items: T[]): T[] {
  return items.map((item) => requireNonNull(item));
}

/** A view of a collection that refuses the methods of these names. */
function refusing<T extends object>(collection: T, names: readonly PropertyKey[]): T {
  const refuse = () => {
    throw new UnsupportedOperationException();
  };
  return new Proxy(collection, {
    get(target, name) {
      const value = Reflect.get(target, name);
      return names.includes(name)
        ? refuse
        : typeof value === "function" && name !== "constructor"
          ? value.bind(target)
          : value;
    },
  });
}

export function fixedSize<T>(list: T[]): T[] {
  return refusing(list, ["push", "pop", "shift", "unshift", "splice"]);
}

export function unmodifiable<T extends object>(collection: T): T {
  if (Array.isArray(collection)) return refusing(fixedSize(collection), ["fill", "sort", "reverse"]) as T;
  // The runtime does not take a proxy for a Map or a Set, so these are copied.
  const copy = collection instanceof Map ? new Map(collection) : new Set(collection as Set<unknown>);
  const value = () => {
    throw new UnsupportedOperationException();
  };
  return Object.defineProperties(copy, { set: { value }, add: { value }, delete: { value }, clear: { value } }) as T;
}

export interface JavaIterator<T> extends Iterable<T> {
  hasNext(): boolean;
  next(): T;
  remove?(): void;
}

export function iteratorOf<T>(source: Iterable<T>, remove?: (item: T) => void): JavaIterator<T> {
  const items = [...source];
  let [index, canRemove] = [0, false];
  return {
    hasNext: () => index < items.length,
    next() {
      if ((Array.isArray(source) || source instanceof Set) && sizeOf(source) !== items.length)
        throw new ConcurrentModificationException();
      if (index >= items.length) throw new NoSuchElementException();
      canRemove = true;
      return items[index++]!;
    },
    remove() {
      if (!canRemove) throw new IllegalStateException();
      canRemove = false;
      const item = removeAt(items, --index);
      if (remove) remove(item);
      else if (Array.isArray(source)) source.splice(index, 1);
      else (source as Set<T>).delete(item);
    },
    *[Symbol.iterator]() {
      while (this.hasNext()) yield this.next();
    },
  };
}

/** Goes through a collection as Java does, which throws if the loop changes it. */
export function* failFast<T>(items: Collection<T>): Iterable<T> {
  const [copy, size] = [[...items], sizeOf(items)];
  for (let index = 0; Array.isArray(items) ? index !== items.length : index < size; index++) {
    if (sizeOf(items) !== size) throw new ConcurrentModificationException();
    yield (Array.isArray(items) ? items : copy)[index]!;
  }
}

/** An array that stays sorted as `push` adds to it. */
export function priorityQueue<T>(items: Iterable<T> = [], order: Order<T> = compare): T[] {
  const queue = [...items].sort(order);
  const value = (...added: T[]) => Array.prototype.push.apply(queue, added) && queue.sort(order).length;
  return Object.defineProperty(queue, "push", { value });
}
