import { type Class, requireClass } from "../../assert/throws.ts";
import { isAssertionFailure, peek } from "../../model/errors.ts";
import { isNull } from "./properties.ts";

/** A class whose instances are `T`, even one with a private constructor, or `BigInt` or `Symbol`. */
export type Type<T = unknown> = Class<T> | { readonly prototype: T; readonly name: string };

/** As in Java, a primitive is an instance of its wrapper and of `Object`, and null is an instance of nothing. */
export function isInstance(value: unknown, type: Type): boolean {
  requireClass("This assertion", type);
  return !isNull(value) && (type === Object || Object(value) instanceof (type as Class));
}

export function isExactInstance(value: unknown, type: Type): boolean {
  return isInstance(value, type) && Object.getPrototypeOf(value) === type.prototype;
}

export function classOf(value: unknown): Type {
  return (Object.getPrototypeOf(value)?.constructor ?? Object) as Type;
}

function extendsClassNamed(value: unknown, names: readonly string[]): boolean {
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype))
    if (names.includes(prototype.constructor?.name)) return true;
  return false;
}

/** Makes a class that only answers `instanceof`, for a Java class that JavaScript does not have. */
export function classAccepting<T>(name: string, accepts: (value: unknown) => boolean): Class<T> {
  // A primitive is tested in its wrapper.
  const test = (value: unknown): boolean =>
    accepts(value instanceof Number || value instanceof BigInt || value instanceof String ? value.valueOf() : value);
  return Object.defineProperties(class {}, {
    name: { value: name },
    [Symbol.hasInstance]: { value: test },
  }) as never;
}

/** Stands for one of the JDK's exceptions, which a port declares for itself, with "Exception" or "Error" in its name. */
function jdkException(stem: string, isAlike: (error: Error) => boolean = () => false): Class<Error> {
  const names = [`${stem}Exception`, `${stem}Error`];
  return classAccepting(
    `${stem}Exception`,
    (value) => value instanceof Error && (extendsClassNamed(value, names) || isAlike(value)),
  );
}

export const Exception: Class<Error> = classAccepting(
  "Exception",
  (value) => value instanceof Error && !isAssertionFailure(value),
);
export const IOException: Class<Error> = jdkException("IO", (error) => typeof peek(error, "syscall") === "string");
export const IllegalArgumentException: Class<Error> = jdkException("IllegalArgument");
export const IllegalStateException: Class<Error> = jdkException("IllegalState");
export const IndexOutOfBoundsException: Class<Error> = jdkException("IndexOutOfBounds", (e) => e instanceof RangeError);
export const NullPointerException: Class<Error> = jdkException("NullPointer", (error) => error instanceof TypeError);

/** A ported class says itself whether it is unchecked. JavaScript's own errors all are. */
export const RuntimeException: Class<Error> = jdkException(
  "Runtime",
  (error) => !isAssertionFailure(error) && !extendsClassNamed(error, ["Exception", "IOException", "Throwable"]),
);

export type { InstanceOf } from "../../util/instance-of.ts";
