import { pretty } from "../equality/pretty.ts";
import { isPromiseLike } from "../util/guards.ts";
import { checkFunction, wrongKind } from "./arguments.ts";
import { Chain, Every } from "./non-empty.ts";
import {
  type Accumulating,
  type AnyOr,
  accumulate,
  Bad,
  type ErrorsOf,
  Good,
  type GoodOf,
  type Or,
  validateAll,
} from "./or.ts";
import type { ErrorOf, Validation, Validator } from "./validation.ts";

type Goods<Os> = { -readonly [K in keyof Os]: GoodOf<Os[K]> };
type Accumulated<G, O> = Or<G, Every<ErrorsOf<O>>>;

/**
 * Calls `f` with the good values if every `Or` is a `Good`, and returns its result as a `Good`. Otherwise it returns a
 * `Bad` with all the errors. If `f` is called and is async, the result is a promise.
 * @example
 * const parseName = (text: string) => (text === "" ? Bad(One("no name")) : Good(text));
 * const parseAge = (age: number) => (age < 0 ? Bad(One("negative age")) : Good(age));
 * const parse = (name: string, age: number) =>
 *   withGood(parseName(name), parseAge(age), (name, age) => ({ name, age }));
 * assertEquals(Good({ name: "Ann", age: 29 }), parse("Ann", 29));
 * assertEquals(Bad(Many("no name", "negative age")), parse("", -1));
 */
export function withGood<Os extends Accumulating[], R>(
  ...args: [...ors: Os, f: (...values: Goods<Os>) => R]
): WithGood<R, Os[number]>;
export function withGood(...args: unknown[]): unknown {
  const f = args.pop() as (...values: unknown[]) => unknown;
  if (typeof f !== "function") throw wrongKind("withGood()", "a function as its last argument", f);
  const accumulated = accumulate("withGood()", args);
  if (accumulated.isBad) return accumulated;
  const result = f(...accumulated.value);
  return isPromiseLike(result) ? Promise.resolve(result).then(Good) : Good(result);
}

// The first two conditions keep a result of type `never` or `any` synchronous.
type WithGood<R, O> = [R] extends [never]
  ? Accumulated<R, O>
  : 0 extends 1 & R
    ? Accumulated<R, O>
    : [R] extends [PromiseLike<infer V>]
      ? Accumulated<V, O> | Promise<Accumulated<V, O>>
      : Accumulated<R, O>;

/** Returns a `Good` with a tuple of the good values, or a `Bad` with the errors of every `Bad`. */
export function zip<Os extends Accumulating[]>(...ors: Os): Accumulated<Goods<Os>, Os[number]> {
  return accumulate("zip()", ors) as Or<never, never>;
}

/**
 * Turns a collection of `Or`s into a `Good` with all their values, or a `Bad` with all their errors. An `Every`,
 * `Chain`, `Set`, `Map` or record keeps its kind. Any other iterable gives an array.
 * @example
 * assertEquals(Good({ name: "Ann", age: 29 }), combined({ name: Good("Ann"), age: Good(29) }));
 * assertEquals(Bad(Many("a", "b")), combined([Bad(One("a")), Good(1), Bad(One("b"))]));
 */
export function combined<Os extends readonly Accumulating[] | []>(ors: Os): Accumulated<Goods<Os>, Os[number]>;
export function combined<O extends Accumulating>(ors: Every<O>): Accumulated<Every<GoodOf<O>>, O>;
export function combined<O extends Accumulating>(ors: Chain<O>): Accumulated<Chain<GoodOf<O>>, O>;
export function combined<O extends Accumulating>(ors: ReadonlySet<O>): Accumulated<Set<GoodOf<O>>, O>;
export function combined<K, O extends Accumulating>(ors: ReadonlyMap<K, O>): Accumulated<Map<K, GoodOf<O>>, O>;
export function combined<O extends Accumulating>(ors: Iterable<O>): Accumulated<GoodOf<O>[], O>;
export function combined<Os extends Record<keyof Os, Accumulating>>(ors: Os): Accumulated<Goods<Os>, Os[keyof Os]>;
export function combined(ors: object): AnyOr {
  if (ors instanceof Map)
    return accumulate("combined()", ors.values()).map((values) => new Map(keyed(ors.keys(), values)));
  if (isIterable(ors)) return accumulate("combined()", ors).map((values) => rebuild(ors, values));
  if (typeof ors !== "object" || ors === null || isPromiseLike(ors) || ors instanceof Good || ors instanceof Bad)
    throw wrongKind("combined()", "a collection or a record", ors);
  return accumulate("combined()", Object.values(ors)).map((values) =>
    Object.fromEntries(keyed(Object.keys(ors), values)),
  );
}

/**
 * Validates each element, and returns a `Good` with all the results or a `Bad` with all the errors. Async validations
 * run concurrently.
 * @example
 * const parseAge = (text: string) => (Number(text) >= 0 ? Good(Number(text)) : Bad(One(`${text} is no age`)));
 * assertEquals(Good([29, 30]), validatedBy(["29", "30"], parseAge));
 * assertEquals(Bad(One("old is no age")), validatedBy(["29", "old"], parseAge));
 */
export function validatedBy<T, O extends Accumulating>(
  elements: Every<T>,
  validate: (element: T) => O,
): Accumulated<Every<GoodOf<O>>, O>;
export function validatedBy<T, O extends Accumulating>(
  elements: Chain<T>,
  validate: (element: T) => O,
): Accumulated<Chain<GoodOf<O>>, O>;
export function validatedBy<T, O extends Accumulating>(
  elements: ReadonlySet<T>,
  validate: (element: T) => O,
): Accumulated<Set<GoodOf<O>>, O>;
export function validatedBy<T, O extends Accumulating>(
  elements: Iterable<T>,
  validate: (element: T) => O,
): Accumulated<GoodOf<O>[], O>;
export function validatedBy<C extends Iterable<unknown>, O extends Accumulating>(
  elements: C,
  validate: (element: C extends Iterable<infer T> ? T : never) => PromiseLike<O>,
): Accumulated<Rebuilt<C, GoodOf<O>>, O> | Promise<Accumulated<Rebuilt<C, GoodOf<O>>, O>>;
export function validatedBy(elements: Iterable<unknown>, validate: (element: never) => unknown): unknown {
  if (!isIterable(elements)) throw wrongKind("validatedBy()", "a collection", elements);
  checkFunction("validatedBy()", validate);
  const results = Array.from(elements, (element) => validate(element as never));
  const finish = (ors: unknown[]): AnyOr => accumulate("validatedBy()", ors).map((values) => rebuild(elements, values));
  return results.some(isPromiseLike) ? Promise.all(results).then(finish) : finish(results);
}

type Rebuilt<C, G> =
  C extends Every<unknown>
    ? Every<G>
    : C extends Chain<unknown>
      ? Chain<G>
      : C extends ReadonlySet<unknown>
        ? Set<G>
        : G[];

/**
 * Runs every validation on the value of a `Good`. It returns that `Good` if all pass, and otherwise a `Bad` with all
 * their errors.
 * @example
 * const isRound = (n: number) => (n % 10 === 0 ? Pass : Fail(`${n} was not round`));
 * const isEven = (n: number) => (n % 2 === 0 ? Pass : Fail(`${n} was odd`));
 * assertEquals(Bad(Many("31 was not round", "31 was odd")), when(Good(31), isRound, isEven));
 */
export function when<O extends Accumulating, Vs extends ((value: GoodOf<O>) => Validation<unknown>)[]>(
  or: O,
  ...validations: Vs
): Or<GoodOf<O>, Every<ErrorsOf<O> | ErrorOf<ReturnType<Vs[number]>>>> {
  if (typeof (or as Partial<AnyOr> | undefined)?.isGood !== "boolean")
    throw new TypeError(
      `when() needs a Good or a Bad, but got ${pretty(or)}. To stub a mock, import when from "specular/mock".`,
    );
  return validateAll(or, validations as Validator<unknown>[]);
}

/** An `Or` does not count as a collection. It has an iterator only so that `yield*` works in `Or.gen`. */
function isIterable(value: unknown): value is Iterable<unknown> {
  if (value instanceof Good || value instanceof Bad) return false;
  return typeof (value as Iterable<unknown> | null | undefined)?.[Symbol.iterator] === "function";
}

function keyed<K>(keys: Iterable<K>, values: readonly unknown[]): [K, unknown][] {
  return Array.from(keys, (key, index) => [key, values[index]]);
}

function rebuild(original: Iterable<unknown>, values: unknown[]): unknown {
  if (original instanceof Every) return Every.from(values);
  if (original instanceof Chain) return Chain.from(values);
  return original instanceof Set ? new Set(values) : values;
}
