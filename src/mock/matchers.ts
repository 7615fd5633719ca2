import { isMock } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import type { Class } from "../model/source-facts.ts";
import { isObject } from "../util/guards.ts";
import { ofKind, placeholder } from "./argument-matcher.ts";
import { isInstance, requireClass, ruleFor, standInOf } from "./argument-rules.ts";
import type { AnyClass, AnyFunction, InstanceOf } from "./members.ts";
import { refuseUncalled } from "./uncalled.ts";
import { misuse } from "./unfinished.ts";

function ofType<T>(api: () => T, type: string, standIn?: unknown): T {
  return ofKind(api, (actual) => typeof actual === type, standIn);
}

/**
 * Matches any argument, including `null` and `undefined`. With a class, it matches any instance of that class.
 * @example
 * const store = mock<{ find(id: number): string }>("store");
 * when(store.find(any())).thenReturn("Ann");
 * assertEquals("Ann", store.find(7));
 */
export function any<T = never>(): T;
export function any(type: NumberConstructor): number;
export function any(type: StringConstructor): string;
export function any(type: BooleanConstructor): boolean;
export function any<T>(type: Class<T>): T;
export function any<C extends AnyClass>(type: C): InstanceOf<C>;
export function any(...given: unknown[]): unknown {
  if (given.length === 0) return placeholder(any, { describe: () => "any()", matches: () => true });
  return ofClass(any, given[0], false);
}

function ofClass<T>(api: AnyFunction, given: unknown, acceptsNull: boolean): T {
  const type = requireClass(api.name, given);
  return placeholder(api, {
    describe: () => `${api.name}(${type.name})`,
    matches: (actual) => isInstance(actual, type) || (acceptsNull && (actual ?? null) === null),
    standIn: type === Number ? 0 : type === Boolean ? false : undefined,
  });
}

/** Matches any instance of the class, as `any(type)` does. */
export function isA<C extends AnyClass>(type: C): InstanceOf<C> {
  return ofClass(isA, type, false);
}

/** Matches any instance of the class, and also `null` and `undefined`. */
export function nullable<C extends AnyClass>(type: C): InstanceOf<C> {
  return ofClass(nullable, type, true);
}

/** Matches any number. */
export function anyNumber(): number {
  return ofType(anyNumber, "number", 0);
}

/** Matches any bigint. */
export function anyBigInt(): bigint {
  return ofType(anyBigInt, "bigint", 0n);
}

/** Matches any string. */
export function anyString(): string {
  return ofType(anyString, "string", "");
}

/** Matches `true` and `false`. */
export function anyBoolean(): boolean {
  return ofType(anyBoolean, "boolean", false);
}

/** Matches any function. */
export function anyFunction<T = never>(): T {
  return ofType<T>(anyFunction, "function");
}

/** Matches any array. */
export function anyArray<T = never>(): T[] {
  return ofKind(anyArray, Array.isArray, []);
}

/** Matches `null` and `undefined`. */
export function isNull<T = never>(): T {
  return placeholder(isNull, { describe: () => "isNull()", matches: (actual) => (actual ?? null) === null });
}

/** Matches anything but `null` and `undefined`. */
export function notNull<T = never>(): T {
  return placeholder(notNull, { describe: () => "notNull()", matches: (actual) => (actual ?? null) !== null });
}

/** The same as `notNull`. */
export function isNotNull<T = never>(): T {
  return ofKind(isNotNull, (actual) => (actual ?? null) !== null);
}

/** Matches a number that differs from `value` by at most `delta`. */
export function eq(value: number, delta: number): number;
/** Matches an equal value, as passing the value itself does. */
export function eq<T>(value: T): T;
export function eq(value: unknown, ...rest: unknown[]): unknown {
  // `values.map(eq)` passes two more arguments.
  if (rest.length !== 1) return placeholder(eq, { ...ruleFor(value), standIn: standInOf(value) });
  const [delta] = rest;
  if (typeof value !== "number" || typeof delta !== "number" || !(delta >= 0))
    throw misuse(`eq(value, delta) takes two numbers, but got ${pretty(value)} and ${pretty(delta)}.`);
  return placeholder(eq, {
    describe: () => `eq(${value}, ${delta})`,
    matches: (actual) =>
      typeof actual === "number" && (Object.is(actual, value) || (value - delta <= actual && actual <= value + delta)),
    standIn: 0,
  });
}

/** Matches an object of the same class whose fields are equal, apart from those named. It ignores an `equals` method. */
export function refEq<T>(value: T, ...excludedFields: string[]): T {
  const fieldsOf = (object: object) => Object.entries(object).filter(([key]) => !excludedFields.includes(key));
  const hasFields = (each: unknown): each is object => isObject(each) && showsFields(each);
  const rule = ruleFor(hasFields(value) ? Object.fromEntries(fieldsOf(value)) : value);
  const viewOf = (actual: unknown) =>
    hasFields(actual) && hasFields(value) ? Object.fromEntries(fieldsOf(actual)) : actual;
  const isRelated = (actual: unknown) =>
    !hasFields(value) || (hasFields(actual) && (extendsClassOf(actual, value) || extendsClassOf(value, actual)));
  return placeholder(refEq, {
    describe: () => `refEq(${[value, ...excludedFields].map((each) => pretty(each)).join(", ")})`,
    matches: (actual) => isRelated(actual) && rule.matches(viewOf(actual)),
    explain: (actual) => (isRelated(actual) ? rule.explain?.(viewOf(actual)) : undefined),
  });
}

/** Whether comparing the fields says anything. It does not for a built-in, a mock, or an object that hides them all. */
function showsFields(value: object): boolean {
  return Object.prototype.toString.call(value) === "[object Object]" && !isMock(value) && Object.keys(value).length > 0;
}

function extendsClassOf(value: object, other: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(other);
  return prototype === null || Object.prototype.isPrototypeOf.call(prototype, value);
}

/** Matches only this object itself, and no equal one. */
export function same<T>(value: T): T {
  refuseUncalled(value);
  return placeholder(same, {
    describe: () => `same(${pretty(value)})`,
    matches: (actual) => Object.is(actual, value),
    explain: (actual) => (pretty(actual) === pretty(value) ? "they print alike but are different objects" : undefined),
  });
}
