import { pretty } from "../../equality/pretty.ts";
import { CONCURRENT_VALUES, isConcurrentOption } from "../../model/concurrent-option.ts";
import type { Class } from "../../model/source-facts.ts";

/** What an attribute may hold. */
export interface Check<T> {
  /** Completes the sentence "The attribute must be …". */
  readonly expected: string;
  accepts(value: unknown): value is T;
}

export function check<T>(expected: string, accepts: (value: unknown) => boolean): Check<T> {
  return { expected, accepts: accepts as Check<T>["accepts"] };
}

export const aString: Check<string> = check("a string", (value) => typeof value === "string");
export const aName: Check<string> = check("a string that is not blank", (value) => {
  return typeof value === "string" && value.trim() !== "";
});
export const aBoolean: Check<boolean> = check("true or false", (value) => typeof value === "boolean");
export const aNumber: Check<number> = check("a number", (value) => typeof value === "number" && !Number.isNaN(value));
export const aCount: Check<number> = check("a whole number, 0 or more", (value) => {
  return Number.isInteger(value) && (value as number) >= 0;
});
export const aPositiveCount: Check<number> = check("a whole number, 1 or more", (value) => {
  return aCount.accepts(value) && value > 0;
});
export const aDuration: Check<number> = check("a number of milliseconds, 0 or more", (value) => {
  return typeof value === "number" && value >= 0;
});
export const aConcurrency: Check<boolean | number> = check(CONCURRENT_VALUES, isConcurrentOption);
export const aFunction: Check<() => unknown> = check("a function", (value) => typeof value === "function");
export const aRegExp: Check<RegExp> = check("a RegExp", (value) => value instanceof RegExp);
export const aClass: Check<Class> = check("a class", isClass);

export function isClass(value: unknown): value is Class {
  return typeof value === "function" && typeof value.prototype === "object";
}

export function oneOf<const T>(...values: readonly T[]): Check<T> {
  const accepts = (value: unknown) => values.includes(value as T);
  return {
    get expected() {
      return `one of ${values.map((value) => pretty(value)).join(", ")}`;
    },
    accepts: accepts as Check<T>["accepts"],
  };
}

export function either<A, B>(first: Check<A>, second: Check<B>): Check<A | B> {
  return check(`${first.expected}, or ${second.expected}`, (value) => first.accepts(value) || second.accepts(value));
}

/** As in Java, one item may stand for a list of one. Read the attribute with `toList`. */
export function oneOrMore<T>(item: Check<T>): Check<T | readonly T[]> {
  return check(`${item.expected}, or an array of those`, (value) =>
    Array.isArray(value) ? value.every((each) => item.accepts(each)) : item.accepts(value),
  );
}

export function toList<T>(value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value as T];
}
