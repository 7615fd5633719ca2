import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { requireFunction } from "../arguments.ts";
import type { Draw } from "../choices/source.ts";
import type { Node } from "../choices/tree.ts";
import { drawOf, Gen, type Generator, type Generators, isGenerator } from "./generator.ts";

/** Draws from each generator in turn. `caller` names the user's call in errors. */
export function tupleOf(caller: string, generators: readonly Generator<unknown>[]): Gen<unknown[]> {
  return sequenceOf(generators.map((generator, index) => drawOf(`Generator ${index + 1} of ${caller}`, generator)));
}

function sequenceOf(draws: readonly Draw<unknown>[]): Gen<unknown[]> {
  return new Gen((source, guide) => {
    const guides = source.open("tuple", draws, guide);
    // An array that grows by `push` reserves far more room than a tuple needs.
    const values = new Array<unknown>(draws.length);
    const children = new Array<Node>(draws.length);
    for (let index = 0; index < draws.length; index++) {
      values[index] = (draws[index] as Draw<unknown>)(source, guides?.[index]);
      children[index] = source.last;
    }
    source.close("tuple", draws, children);
    return values;
  });
}

/** Arrays that hold one value from each generator, in order. */
export function tuples<T extends unknown[]>(...generators: Generators<T>): Generator<T> {
  return tupleOf("tuples()", generators) as Generator<unknown> as Generator<T>;
}

/**
 * Plain objects in which each field holds a value of its generator.
 * @example
 * const users = records({ name: strings, age: intsBetween(0, 120) });
 * check(users, (user) => assertEquals(user, JSON.parse(JSON.stringify(user))));
 */
export function records<T extends object>(fields: Generators<T>): Generator<T> {
  if (typeof fields !== "object" || fields === null || Array.isArray(fields) || isGenerator(fields)) {
    throw new UsageError(`records() needs an object with a generator for each field, but got ${pretty(fields)}.`);
  }
  const keys = Reflect.ownKeys(fields) as (keyof T)[];
  // Copying a template gives every record one shape, and makes "__proto__" a field like any other.
  const template = Object.fromEntries(keys.map((key) => [key, undefined]));
  return sequenceOf(keys.map((key) => drawOf(`The field "${String(key)}" of records()`, fields[key]))).map((values) => {
    const record = { ...template } as Record<keyof T, unknown>;
    for (let index = 0; index < keys.length; index++) record[keys[index] as keyof T] = values[index];
    return record as T;
  });
}

/** What a class or a factory function makes. Pass a generator for each of its parameters. */
export function instancesOf<A extends unknown[], T>(
  type: new (...args: A) => T,
  ...generators: NoInfer<Generators<A>>
): Generator<T>;
export function instancesOf<A extends unknown[], T>(
  factory: (...args: A) => T,
  ...generators: NoInfer<Generators<A>>
): Generator<T>;
export function instancesOf(...[make, ...generators]: unknown[]): Generator<unknown> {
  requireFunction("instancesOf()", make);
  const fn = make as (...args: unknown[]) => unknown;
  const lists = tupleOf("instancesOf()", generators as Generator<unknown>[]);
  // `BigInt` and `Symbol` count as constructors, but refuse `new`.
  if (!isConstructor(fn) || make === BigInt || make === Symbol) return lists.map((args) => fn(...args));
  if (isBound(fn)) return lists.map((args) => callOrConstruct(fn, args));
  if (!isPlainFunction(fn)) return lists.map((args) => Reflect.construct(fn, args));
  return lists.map((args) => {
    // A `function` may be a factory or a constructor in the old style. Only its result tells which.
    const instance = Object.create(fn.prototype);
    const result = fn.apply(instance, args);
    const isBuilt = result === undefined || (!isObject(result) && Reflect.ownKeys(instance).length > 0);
    return isBuilt ? instance : result;
  });
}

const isBound = (fn: () => unknown): boolean => fn.prototype === undefined;

/** A bound function hides whether it is a class, until it is called. */
function callOrConstruct(fn: (...args: unknown[]) => unknown, args: unknown[]): unknown {
  try {
    return fn(...args);
  } catch (error) {
    if (error instanceof TypeError && /without 'new'|requires 'new'/.test(error.message))
      return Reflect.construct(fn, args);
    throw error;
  }
}

function isConstructor(fn: object): boolean {
  try {
    Reflect.construct(Object, [], fn as () => unknown);
    return true;
  } catch {
    return false;
  }
}

/** Whether it is written with `function`, and cannot tell a call from `new`. A built-in one hides its text. */
function isPlainFunction(fn: () => unknown): boolean {
  const text = Function.prototype.toString.call(fn);
  return text.startsWith("function") && !/\[native code\]|new\.target|Reflect\.construct/.test(text);
}

/**
 * Makes a generator when it is first used, so that the generator can refer to itself. The recursion ends by itself if
 * some alternative does not recur, or if it goes through a collection that may be empty.
 * @example
 * type Nested = number | Nested[];
 * const nested: Generator<Nested> = lazy(() => evenly(ints, lists(nested)));
 * check(nested, (value) => assertEquals(value, structuredClone(value)));
 */
export function lazy<T>(make: () => Generator<T>): Generator<T> {
  requireFunction("lazy()", make);
  let draw: Draw<T> | undefined;
  return new Gen((source, guide) => {
    draw ??= drawOf("The result of lazy()'s function", make());
    return source.recurse(draw, guide);
  });
}
