import { caseClass, type InstanceCheck } from "./case-class.ts";
import { NonEmpty, ropeOfAtLeast } from "./non-empty.ts";
import { Rope } from "./rope.ts";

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
export function everyOf<T>(rope: Rope<T>): Every<T> {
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
export function collectionFactory<T extends NonEmpty<unknown, "Every" | "Chain">>(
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
