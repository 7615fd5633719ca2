// `Every` and `Chain` share this file with their base class, because the types of its methods name them.
import { areEqual } from "../equality/are-equal.ts";
import { hashOf } from "../equality/hash.ts";
import { wrongKind } from "./arguments.ts";
import { caseClass, type InstanceCheck } from "./case-class.ts";
import { permutationsOf } from "./permutations.ts";
import { Rope } from "./rope.ts";
import { ascending, type Ordered, requireWhole, Sequence } from "./sequence.ts";

interface Collections<T> {
  Every: Every<T>;
  Chain: Chain<T>;
}

/**
 * The methods that `Every` and `Chain` share. A method that cannot give an empty result returns the same kind of
 * collection.
 */
abstract class NonEmpty<out T, Kind extends keyof Collections<T>> extends Sequence<T> {
  readonly #rope: Rope<T>;

  constructor(rope: Rope<T>) {
    super();
    this.#rope = rope;
    // `elements` is an own property in both cases, so that other libraries' deep comparisons see the elements.
    if (rope.isFlat) (this as { elements: readonly T[] }).elements = rope.flatten();
    else Object.defineProperty(this, "elements", { enumerable: true, get: NonEmpty.#flatten });
    Object.freeze(this);
  }

  // All instances use one getter, which lets V8 give them one hidden class.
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

  /** The number of elements, which is at least 1. */
  get length(): number {
    return this.#rope.length;
  }

  /** Returns the results of calling `f` on each element. */
  map<U>(f: (element: T, index: number) => U): Collections<U>[Kind] {
    return this.#of(this.elements.map((element, index) => f(element, index)));
  }

  /** Calls `f` on each element, and joins the collections that it returns. */
  flatMap<U>(f: (element: T, index: number) => Every<U> | Chain<U>): Collections<U>[Kind] {
    const parts = this.elements.map((element, index) => {
      const result: unknown = f(element, index);
      if (result instanceof NonEmpty) return result as Every<U>;
      throw wrongKind("flatMap()", "a function that returns an Every or a Chain", result);
    });
    return this.build(NonEmpty.join(parts));
  }

  /** Returns these elements followed by `others`. It copies no large `Every` or `Chain`, so it is cheap in a loop. */
  concat<U>(others: Iterable<U>): Collections<T | U>[Kind] {
    const rope = others instanceof NonEmpty ? (others.#rope as Rope<U>) : Rope.of([...others]);
    return this.build(Rope.join<T | U>([this.#rope, rope]));
  }

  /** Returns these elements followed by `element`. */
  appended<U>(element: U): Collections<T | U>[Kind] {
    return this.concat([element]);
  }

  /** Returns `element` followed by these elements. */
  prepended<U>(element: U): Collections<T | U>[Kind] {
    return this.build(Rope.join<T | U>([Rope.of([element]), this.#rope]));
  }

  /** Returns the elements in reverse order. */
  reverse(): Collections<T>[Kind] {
    return this.#of(this.toArray().reverse());
  }

  /** Returns the elements without repeats. Of those that `areEqual` calls equal, it keeps the first. */
  distinct(): Collections<T>[Kind] {
    const seen = new Map<number, T[]>();
    return this.#of(
      this.filter((element) => {
        const alike = listAt(seen, hashOf(element));
        return !alike.some((other) => areEqual(other, element)) && alike.push(element) > 0;
      }),
    );
  }

  /** Returns the elements in ascending order. Without `compare` it uses `<`, so numbers sort as numbers. */
  sorted(compare: (a: T, b: T) => number = ascending): Collections<T>[Kind] {
    return this.#of(this.toArray().sort(compare));
  }

  /** Returns the elements in the ascending order of their keys. */
  sortBy(key: (element: T) => Ordered): Collections<T>[Kind] {
    return this.sorted((a, b) => ascending(key(a), key(b)));
  }

  /** Pairs each element with its index. */
  zipWithIndex(): Collections<[T, number]>[Kind] {
    return this.map((element, index): [T, number] => [element, index]);
  }

  /** Returns a Map from each key to the elements that have it. */
  groupBy<K>(key: (element: T) => K): Map<K, Collections<T>[Kind]> {
    const groups = new Map<K, T[]>();
    for (const element of this.elements) listAt(groups, key(element)).push(element);
    return new Map([...groups].map(([name, group]) => [name, this.#of(group)]));
  }

  /** Sorts by a function that says whether its first argument comes before its second. */
  sortWith(isLess: (a: T, b: T) => boolean): Collections<T>[Kind] {
    return this.sorted((a, b) => (isLess(a, b) ? -1 : isLess(b, a) ? 1 : 0));
  }

  /** Adds copies of `element` until there are `length` elements. */
  padTo<U>(length: number, element: U): Collections<T | U>[Kind] {
    return this.concat(Array<U>(Math.max(0, requireWhole("padTo()", length) - this.length)).fill(element));
  }

  /** Replaces the element at `index`. It throws a `RangeError` if there is none. */
  updated<U>(index: number, element: U): Collections<T | U>[Kind] {
    this.apply(index);
    return this.map((old, at) => (at === index ? element : old));
  }

  /** Replaces `count` elements, starting at `from`, with others. */
  patch<U>(from: number, others: Every<U> | Chain<U>, count: number): Collections<T | U>[Kind] {
    if (!(others instanceof NonEmpty)) throw wrongKind("patch()", "an Every or a Chain", others);
    const [start, span] = [from, count].map((each) => Math.max(0, requireWhole("patch()", each))) as [number, number];
    return this.#of<T | U>([...this.elements.slice(0, start), ...others, ...this.elements.slice(start + span)]);
  }

  /** Gives each result of `foldLeft` in turn, starting with `initial`. */
  scanLeft<U>(initial: U, f: (result: U, element: T) => U): Collections<U>[Kind] {
    const results = [initial];
    for (const element of this.elements) results.push(f(results.at(-1) as U, element));
    return this.#of(results);
  }

  /** Gives each result of `foldRight`, the last one first, and ends with `initial`. */
  scanRight<U>(initial: U, f: (element: T, result: U) => U): Collections<U>[Kind] {
    const results = [initial];
    for (const element of this.reverseIterator()) results.push(f(element, results.at(-1) as U));
    return this.#of(results.reverse());
  }

  /** Pairs the elements with others. The shorter side is filled up with `ownFiller` or `otherFiller`. */
  zipAll<U, A, B>(others: Iterable<U>, ownFiller: A, otherFiller: B): Collections<[T | A, U | B]>[Kind] {
    const rights = [...others];
    const pairAt = (at: number): [T | A, U | B] => [
      at < this.length ? this.apply(at) : ownFiller,
      at < rights.length ? (rights[at] as U) : otherFiller,
    ];
    return this.#of(Array.from({ length: Math.max(this.length, rights.length) }, (_, at) => pairAt(at)));
  }

  /** Splits pairs into their first and their second parts. */
  unzip<A, B>(this: NonEmpty<readonly [A, B], Kind>): [Collections<A>[Kind], Collections<B>[Kind]] {
    return [this.map(([first]) => first), this.map(([, second]) => second)];
  }

  /** Joins elements that are themselves an `Every` or a `Chain`. */
  flatten<U>(this: NonEmpty<Every<U> | Chain<U>, Kind>): Collections<U>[Kind] {
    // biome-ignore lint/complexity/noFlatMapIdentity: this is no array
    return this.flatMap((part) => part);
  }

  /** Splits the elements into groups of `size`. The last may be smaller. */
  grouped(size: number): Collections<T>[Kind][] {
    return this.sliding(size, size);
  }

  /** Gives the windows of `size` elements that start `step` apart, until one has reached the end. */
  sliding(size: number, step = 1): Collections<T>[Kind][] {
    for (const each of [size, step])
      if (requireWhole("sliding()", each) < 1)
        throw new RangeError(`A size or step must be 1 or more, but was ${each}.`);
    const windows: Collections<T>[Kind][] = [];
    for (let at = 0; at < this.length && (at === 0 || at - step + size < this.length); at += step)
      windows.push(this.#of(this.elements.slice(at, at + size)));
    return windows;
  }

  /** Gives each distinct order of the elements once. */
  *permutations(): IterableIterator<Collections<T>[Kind]> {
    for (const elements of permutationsOf(this.elements)) yield this.#of(elements);
  }
}

function listAt<K, V>(lists: Map<K, V[]>, key: K): V[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key) as V[];
}

/** Checks the number of a factory's arguments, because plain JavaScript may pass too few. */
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
  /** The only element. */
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

/** Makes an `Every` of exactly one element. */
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

/** Makes an `Every` of two or more elements. */
export const Many: ManyOf & InstanceCheck<Many<unknown>> = /* @__PURE__ */ caseClass(
  "Many",
  ManyValue<unknown>,
  (many) => many.elements,
  createMany as ManyOf,
);

function createMany(...elements: unknown[]): Many<unknown> {
  return new ManyValue(elements[0] instanceof Rope ? elements[0] : ropeOfAtLeast(2, "Many", elements));
}

/** Calls the two factories, not the constructors, so that a bundler keeps what `caseClass` adds to their classes. */
function everyOf<T>(rope: Rope<T>): Every<T> {
  return rope.length === 1 ? One(rope.flatten()[0] as T) : (Many as unknown as (rope: Rope<T>) => Many<T>)(rope);
}

interface EveryFactory extends InstanceCheck<Every<unknown>> {
  <T>(first: T, ...others: T[]): Every<T>;
  <T extends [unknown, ...unknown[]]>(...elements: T): Every<T[number]>;
  /** Copies the elements of an iterable. It returns `undefined` if there are none. */
  from<T>(elements: readonly [T, ...T[]]): Every<T>;
  from<T>(elements: Iterable<T>): Every<T> | undefined;
}

/**
 * Makes an immutable collection that is never empty. The result is a `One` or a `Many`, according to the number of
 * elements.
 * @example
 * assertEquals(Many(2, 3, 4), Every(1, 2, 3).map((n) => n + 1));
 * assertEquals(One("a"), Every.from(["a"]));
 */
export const Every: EveryFactory = /* @__PURE__ */ collectionFactory(
  "Every",
  EveryBase<unknown>,
  everyOf,
) as EveryFactory;

/** Makes the function `Every` or `Chain`. */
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
  /** Copies the elements of an iterable. It returns `undefined` if there are none. */
  from<T>(elements: readonly [T, ...T[]]): Chain<T>;
  from<T>(elements: Iterable<T>): Chain<T> | undefined;
}

/**
 * Makes an immutable list that is never empty.
 * @example
 * assertEquals(Chain(1, 2, 3), Chain(2, 3).prepended(1));
 */
export const Chain: ChainFactory = /* @__PURE__ */ collectionFactory(
  "Chain",
  ChainValue<unknown>,
  (rope) => new ChainValue(rope),
) as ChainFactory;
