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
 * Calls `f` with the good values, or gives the errors of every `Bad`. If `f` is called and is async, the result is a promise.
 * @example
 * withGood(parseName(name), parseAge(age), (name, age) => ({ name, age }));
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

// The first test keeps `any` and `never` synchronous.
type WithGood<R, O> = [R] extends [never]
  ? Accumulated<R, O>
  : 0 extends 1 & R
    ? Accumulated<R, O>
    : [R] extends [PromiseLike<infer V>]
      ? Accumulated<V, O> | Promise<Accumulated<V, O>>
      : Accumulated<R, O>;

/** A tuple of the good values, or the errors of every `Bad`. */
export function zip<Os extends Accumulating[]>(...ors: Os): Accumulated<Goods<Os>, Os[number]> {
  return accumulate("zip()", ors) as Or<never, never>;
}

/**
 * Turns a collection of `Or`s inside out. An `Every`, `Chain`, `Set`, `Map` or record keeps its kind; any other
 * iterable gives an array.
 * @example
 * combined({ name: parseName(name), age: parseAge(age) });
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
 * Validates each element, and gives all the results or all the errors. Async validations run side by side.
 * @example
 * validatedBy(["29", "30"], parseAge); // Good([29, 30])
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
 * Runs every validation on a good value, and keeps all their errors.
 * @example
 * when(parseAge("31"), isRound, isDivisibleBy3);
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

/** An `Or` is iterable only for the sake of `yield*`. */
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
