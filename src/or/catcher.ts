import { checkFunction } from "./arguments.ts";

/** Recognises a thrown value, and narrows its type. */
export type Catcher<E> = (thrown: unknown) => thrown is E;

/**
 * Makes a function that recognises the errors of one class that meet a condition. If you give only a condition, the
 * class is `Error`.
 * @example
 * const isAboutCount = catcher(RangeError, (error) => error.message.includes("count"));
 * try {
 *   "a".repeat(-1);
 * } catch (error) {
 *   if (!isAboutCount(error)) throw error;
 * }
 */
export function catcher<E>(type: abstract new (...args: never[]) => E, condition?: (error: E) => boolean): Catcher<E>;
export function catcher(condition: (error: Error) => boolean): Catcher<Error>;
export function catcher(first: object, condition?: (error: never) => boolean): Catcher<unknown> {
  checkFunction("catcher()", first);
  if (condition === undefined && !isClass(first)) return catcher(Error, first as (error: Error) => boolean);
  return (thrown): thrown is unknown =>
    thrown instanceof (first as ErrorConstructor) && (!condition || Boolean(condition(thrown as never)));
}

function isClass(type: object): boolean {
  // Only a class, built-in or not, has a prototype property that cannot be assigned.
  const prototype = Object.getOwnPropertyDescriptor(type, "prototype");
  return prototype !== undefined && (!prototype.writable || prototype.value instanceof Error);
}
