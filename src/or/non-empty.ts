// `Every` and `Chain` share this file with their base class, because the types of its methods name them.
import { areEqual } from "../equality/are-equal.ts";
import { hashOf } from "../equality/hash.ts";
import { wrongKind } from "./arguments.ts";
import { caseClass, type InstanceCheck } from "./case-class.ts";
import { Rope } from "./rope.ts";

interface Collections<T> {
  Every: Every<T>;
  Chain: Chain<T>;
}

type Ordered = number | bigint | string | Date;

/** What `Every` and `Chain` share. A method that cannot leave the collection empty returns the same family. */
abstract class NonEmpty<out T, Kind extends keyof Collections<T>> implements Iterable<T> {
  /** The elements, as a frozen array. */
  declare readonly elements: readonly [T, ...T[]];
  readonly #rope: Rope<T>;

  constructor(rope: Rope<T>) {
    this.#rope = rope;
    // An own property either way, so that other libraries' deep comparisons see the elements.
    if (rope.isFlat) (this as { elements: readonly T[] }).elements = rope.flatten();
    else Object.defineProperty(this, "elements", { enumerable: true, get: NonEmpty.#flatten });
    Object.freeze(this);
  }

  // One getter for all instances lets them share a hidden class.
  static readonly #flatten = function (this: Every<unknown>): readonly unknown[] {
    return this.#rope.flatten();
  };

  static join<U>(parts: readonly Every<U>[]): Rope<U> {
    return Rope.join(parts.map((part) => part.#rope));
  }

  protected abstract build<U>(rope: Rope<U>): Collections<U>[Kind];

  #of<U>(elements: U[]): Collections<U>[Kind] {
    return this.build(Rope.of(elements));
  }

  get length(): number {
    return this.#rope.length;
  }

  get size(): number {
    return this.length;
  }

  get head(): T {
    return this.elements[0];
  }

  get last(): T {
    return this.elements[this.length - 1] as T;
  }

  /** All but the first element. */
  get tail(): T[] {
    return this.elements.slice(1);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.elements[Symbol.iterator]();
  }

  /** A negative index counts from the end. */
  at(index: number): T | undefined {
    return this.elements.at(index);
  }

  map<U>(f: (element: T, index: number) => U): Collections<U>[Kind] {
    return this.#of(this.elements.map((element, index) => f(element, index)));
  }

  flatMap<U>(f: (element: T, index: number) => Every<U> | Chain<U>): Collections<U>[Kind] {
    const parts = this.elements.map((element, index) => {
      const result: unknown = f(element, index);
      if (result instanceof NonEmpty) return result as Every<U>;
      throw wrongKind("flatMap()", "a function that returns an Every or a Chain", result);
    });
    return this.build(NonEmpty.join(parts));
  }

  /** Copies no large `Every` or `Chain`, so adding in a loop takes linear time in all. */
  concat<U>(others: Iterable<U>): Collections<T | U>[Kind] {
    const rope = others instanceof NonEmpty ? (others.#rope as Rope<U>) : Rope.of([...others]);
    return this.build(Rope.join<T | U>([this.#rope, rope]));
  }

  appended<U>(element: U): Collections<T | U>[Kind] {
    return this.concat([element]);
  }

  prepended<U>(element: U): Collections<T | U>[Kind] {
    return this.build(Rope.join<T | U>([Rope.of([element]), this.#rope]));
  }

  reverse(): Collections<T>[Kind] {
    return this.#of(this.toArray().reverse());
  }

  /** Keeps the first of the elements that are equal. */
  distinct(): Collections<T>[Kind] {
    const seen = new Map<number, T[]>();
    return this.#of(
      this.filter((element) => {
        const alike = listAt(seen, hashOf(element));
        return !alike.some((other) => areEqual(other, element)) && alike.push(element) > 0;
      }),
    );
  }

  /** Without `compare`, the order is that of `<`, so numbers sort as numbers. */
  sorted(compare: (a: T, b: T) => number = ascending): Collections<T>[Kind] {
    return this.#of(this.toArray().sort(compare));
  }

  sortBy(key: (element: T) => Ordered): Collections<T>[Kind] {
    return this.sorted((a, b) => ascending(key(a), key(b)));
  }

  zipWithIndex(): Collections<[T, number]>[Kind] {
    return this.map((element, index): [T, number] => [element, index]);
  }

  groupBy<K>(key: (element: T) => K): Map<K, Collections<T>[Kind]> {
    const groups = new Map<K, T[]>();
    for (const element of this.elements) listAt(groups, key(element)).push(element);
    return new Map([...groups].map(([name, group]) => [name, this.#of(group)]));
  }

  filter<U extends T>(predicate: (element: T) => element is U): U[];
  filter(predicate: (element: T) => boolean): T[];
  filter(predicate: (element: T) => boolean): T[] {
    return this.elements.filter((element) => predicate(element));
  }

  find(predicate: (element: T) => boolean): T | undefined {
    return this.elements.find((element) => predicate(element));
  }

  exists(predicate: (element: T) => boolean): boolean {
    return this.elements.some((element) => predicate(element));
  }

  forall(predicate: (element: T) => boolean): boolean {
    return this.elements.every((element) => predicate(element));
  }

  foreach(f: (element: T) => void): void {
    for (const element of this.elements) f(element);
  }

  count(predicate: (element: T) => boolean): number {
    return this.filter(predicate).length;
  }

  /** By default equality, as are `contains` and `containsSlice`. */
  indexOf(value: unknown): number {
    return this.elements.findIndex((element) => areEqual(element, value));
  }

  contains(value: unknown): boolean {
    return this.indexOf(value) >= 0;
  }

  containsSlice(slice: Iterable<unknown>): boolean {
    const [wanted, { elements }] = [[...slice], this];
    for (let start = 0; start + wanted.length <= elements.length; start++)
      if (wanted.every((value, offset) => areEqual(elements[start + offset], value))) return true;
    return false;
  }

  reduce<U>(this: NonEmpty<U, Kind>, f: (result: U, element: U) => U): U {
    return this.elements.reduce((result, element) => f(result, element));
  }

  foldLeft<U>(initial: U, f: (result: U, element: T) => U): U {
    return this.elements.reduce((result, element) => f(result, element), initial);
  }

  minBy(key: (element: T) => Ordered): T {
    return this.elements.reduce((best, element) => (key(element) < key(best) ? element : best));
  }

  maxBy(key: (element: T) => Ordered): T {
    return this.elements.reduce((best, element) => (key(element) > key(best) ? element : best));
  }

  mkString(separator?: string): string;
  mkString(start: string, separator: string, end: string): string;
  mkString(...parts: (string | undefined)[]): string {
    const [start, separator = "", end] = parts.length === 3 ? parts : ["", parts[0], ""];
    return `${start}${this.elements.map(String).join(separator)}${end}`;
  }

  /** A copy that the caller may change. */
  toArray(): [T, ...T[]] {
    return [...this.elements];
  }

  toJSON(): readonly T[] {
    return this.elements;
  }
}

function ascending(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : Number((a as number) > (b as number));
}

function listAt<K, V>(lists: Map<K, V[]>, key: K): V[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key) as V[];
}

/** The arguments of a factory, of which plain JavaScript may pass too few. */
function ropeOfAtLeast<T>(minimum: number, name: string, elements: T[]): Rope<T> {
  if (elements.length >= minimum) return Rope.of(elements);
  throw new TypeError(`${name}() needs at least ${minimum === 1 ? "one element" : "two elements"}.`);
}

abstract class EveryBase<out T> extends NonEmpty<T, "Every"> {
  protected build<U>(rope: Rope<U>): Every<U> {
    return everyOf(rope);
  }
}

class OneValue<out T> extends EveryBase<T> {
  get loneElement(): T {
    return this.head;
  }
}

class ManyValue<out T> extends EveryBase<T> {
  declare readonly elements: readonly [T, T, ...T[]];
}

/** An ordered, immutable collection that is never empty: a `One` or a `Many`. */
export interface Every<out T> extends EveryBase<T> {}
/** An `Every` of exactly one element. */
export interface One<out T> extends OneValue<T> {}
/** An `Every` of two or more elements. */
export interface Many<out T> extends ManyValue<T> {}

/** An `Every` of exactly one element. */
export const One: (<T>(element: T) => One<T>) & InstanceCheck<One<unknown>> = /* @__PURE__ */ caseClass(
  "One",
  OneValue<unknown>,
  (one) => one.elements,
  <T>(element: T): One<T> => new OneValue(Rope.of([element])),
);

interface ManyOf {
  <T>(first: T, second: T, ...others: T[]): Many<T>;
  <T extends [unknown, unknown, ...unknown[]]>(...elements: T): Many<T[number]>;
}

/** An `Every` of two or more elements. */
export const Many: ManyOf & InstanceCheck<Many<unknown>> = /* @__PURE__ */ caseClass(
  "Many",
  ManyValue<unknown>,
  (many) => many.elements,
  createMany as ManyOf,
);

function createMany(...elements: unknown[]): Many<unknown> {
  return new ManyValue(elements[0] instanceof Rope ? elements[0] : ropeOfAtLeast(2, "Many", elements));
}

/** Goes through the two factories, so that a bundler keeps what `variant` adds to their classes. */
function everyOf<T>(rope: Rope<T>): Every<T> {
  return rope.length === 1 ? One(rope.flatten()[0] as T) : (Many as unknown as (rope: Rope<T>) => Many<T>)(rope);
}

interface EveryFactory extends InstanceCheck<Every<unknown>> {
  <T>(first: T, ...others: T[]): Every<T>;
  <T extends [unknown, ...unknown[]]>(...elements: T): Every<T[number]>;
  /** `undefined` when there are no elements. */
  from<T>(elements: readonly [T, ...T[]]): Every<T>;
  from<T>(elements: Iterable<T>): Every<T> | undefined;
}

/**
 * A `One` or a `Many`, according to the number of elements.
 * @example
 * Every(1, 2, 3).map((n) => n + 1); // Many(2, 3, 4)
 */
export const Every: EveryFactory = /* @__PURE__ */ collectionFactory(
  "Every",
  EveryBase<unknown>,
  everyOf,
) as EveryFactory;

/** The factory of `Every` or `Chain`. */
function collectionFactory<T extends NonEmpty<unknown, "Every" | "Chain">>(
  name: string,
  type: { readonly prototype: T },
  build: (rope: Rope<unknown>) => T,
): InstanceCheck<T> {
  const create = (...elements: unknown[]): T => build(ropeOfAtLeast(1, name, elements));
  function from(source: Iterable<unknown>): T | undefined {
    const elements = [...source];
    return elements.length === 0 ? undefined : build(Rope.of(elements));
  }
  return Object.assign(
    caseClass(name, type, (value) => value.elements, create),
    { from },
  );
}

/** Joins one or more `Every`s in order, without copying the large ones. */
export function joinAll<T>(parts: readonly Every<T>[]): Every<T> {
  return everyOf(NonEmpty.join(parts));
}

class ChainValue<out T> extends NonEmpty<T, "Chain"> {
  protected build<U>(rope: Rope<U>): Chain<U> {
    return new ChainValue(rope);
  }
}

/** A list that is never empty. It has the methods of `Every`, without the split into `One` and `Many`. */
export interface Chain<out T> extends ChainValue<T> {}

interface ChainFactory extends InstanceCheck<Chain<unknown>> {
  <T>(first: T, ...others: T[]): Chain<T>;
  <T extends [unknown, ...unknown[]]>(...elements: T): Chain<T[number]>;
  /** `undefined` when there are no elements. */
  from<T>(elements: readonly [T, ...T[]]): Chain<T>;
  from<T>(elements: Iterable<T>): Chain<T> | undefined;
}

/**
 * A list that is never empty.
 * @example
 * Chain(2, 3).prepended(1); // Chain(1, 2, 3)
 */
export const Chain: ChainFactory = /* @__PURE__ */ collectionFactory(
  "Chain",
  ChainValue<unknown>,
  (rope) => new ChainValue(rope),
) as ChainFactory;
