import { type Eventual, runBlock } from "../assert/block.ts";
import { isFailure } from "../assert/failure-log.ts";
import { fail as failPlainly } from "../assert/outcomes.ts";
import { type Class, describeNoThrow, describeWrongThrow, requireClass } from "../assert/throws.ts";
import { TestFailedError } from "../model/errors.ts";
import { isClassDeclaration } from "../util/guards.ts";
import * as jdk from "./java/classes.ts";
import { format } from "./java/text.ts";

type Catcher = <Result>(block: () => Result) => Eventual<Result, Error>;

/** A cancellation goes through. */
function catching(what: string, block: () => unknown, check: (error: unknown) => void): unknown {
  const caught = (error: unknown): unknown => {
    if (!isFailure(error)) throw error;
    check(error);
    return error;
  };
  return runBlock(what, block, () => null, caught);
}

/**
 * Returns what the block throws, or null. For an async block it returns a promise, which you must await.
 * @example
 * const thrown = catchThrowable(() => JSON.parse("{"));
 * assertThat(thrown).isInstanceOf(SyntaxError);
 */
export function catchThrowable<Result>(block: () => Result): Eventual<Result, Error> {
  return catching("catchThrowable(…)", block, () => {}) as Eventual<Result, Error>;
}

/** Like `catchThrowable`, but fails if the error is of another class. The class may come first or last. */
export function catchThrowableOfType<E, Result>(type: jdk.Type<E>, block: () => Result): Eventual<Result, E>;
export function catchThrowableOfType<E, Result>(block: () => Result, type: jdk.Type<E>): Eventual<Result, E>;
export function catchThrowableOfType(first: unknown, second: unknown): unknown {
  const isTypeFirst = isClassDeclaration(first) || first === Error || (first as Class)?.prototype instanceof Error;
  const [type, block] = (isTypeFirst ? [first, second] : [second, first]) as [Class, () => unknown];
  requireClass("catchThrowableOfType(…)", type);
  return catching("catchThrowableOfType(…)", block, (error) => {
    if (!jdk.isInstance(error, type))
      throw new TestFailedError(describeWrongThrow(type, error), {
        actual: error,
        expected: type,
        cause: error,
        relation: null,
      });
  });
}

/** Catches any `Error` but a failed assertion. */
export const catchException: Catcher = (block) => catchThrowableOfType(jdk.Exception, block);
/** Catches any `Error` but a failed assertion or a port of a checked exception. */
export const catchRuntimeException: Catcher = (block) => catchThrowableOfType(jdk.RuntimeException, block);
/** Catches a class named `IllegalArgumentException` or `IllegalArgumentError`. */
export const catchIllegalArgumentException: Catcher = (block) =>
  catchThrowableOfType(jdk.IllegalArgumentException, block);
/** Catches a class named `IllegalStateException` or `IllegalStateError`. */
export const catchIllegalStateException: Catcher = (block) => catchThrowableOfType(jdk.IllegalStateException, block);
/** Catches a `TypeError`, or a class named `NullPointerException`. */
export const catchNullPointerException: Catcher = (block) => catchThrowableOfType(jdk.NullPointerException, block);
/** Catches a `RangeError`, or a class named `IndexOutOfBoundsException`. */
export const catchIndexOutOfBoundsException: Catcher = (block) =>
  catchThrowableOfType(jdk.IndexOutOfBoundsException, block);
/** Catches a failed system call, or a class named `IOException`. */
export const catchIOException: Catcher = (block) => catchThrowableOfType(jdk.IOException, block);

/** Fails the test. `args` fill the `%s` in the message, and an error in their place becomes the cause. */
export function fail(message?: string | Error, ...args: unknown[]): never {
  if (message instanceof Error) return failPlainly(message);
  if (args.length === 1 && args[0] instanceof Error) return failPlainly(message, args[0]);
  return failPlainly(message && format(message, args));
}

/** Fails the test, saying that an error of this class should have been thrown. */
export function failBecauseExceptionWasNotThrown(type: jdk.Type): never {
  throw new TestFailedError(describeNoThrow(type as Class));
}

/** The same as `failBecauseExceptionWasNotThrown`. */
export function shouldHaveThrown(type: jdk.Type): never {
  return failBecauseExceptionWasNotThrown(type);
}
