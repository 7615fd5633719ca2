import { pretty } from "../equality/pretty.ts";
import { isPromiseLike } from "../util/guards.ts";

/** A value, or a function that gives it when it is needed. */
export type Lazy<T> = T | (() => T);

export function force<T>(lazy: Lazy<T>): T {
  return typeof lazy === "function" ? (lazy as () => T)() : lazy;
}

/**
 * Makes the error for an argument or result of the wrong kind. Plain JavaScript or an `any` lets such values through.
 */
export function wrongKind(where: string, wanted: string, found: unknown): TypeError {
  const hint = isPromiseLike(found) ? " Await it first." : "";
  return new TypeError(`${where} needs ${wanted}, but got ${pretty(found)}.${hint}`);
}

export function checkFunction(where: string, value: unknown): void {
  if (typeof value !== "function") throw wrongKind(where, "a function", value);
}
