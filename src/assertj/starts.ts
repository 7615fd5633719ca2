// The functions that begin a chain. Called as methods of a `SoftAssertions`, they take its mode from `this`.
import { andThen } from "../assert/block.ts";
import { requireClass } from "../assert/throws.ts";
import { nameOf } from "../assert/wording.ts";
import { isMatcher } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import type { After, NotThrownAssert, ThrowableTypeAssert } from "./block-types.ts";
import { Chain, navigate } from "./chain/chain.ts";
import { lazyText } from "./core/arguments.ts";
import type { Consumer } from "./core/consumers.ts";
import { begin, ChainState, modeOf } from "./core/state.ts";
import * as jdk from "./java/classes.ts";
import { requireThrown, thrownBy } from "./navigation/errors.ts";
import type { AssertFor, ObjectAssert, ThrowableAssert } from "./types.ts";

/**
 * Begins a chain of checks on a value. The value's type decides which there are. The test fails if none follows.
 * @example
 * assertThat("Jimmy Buffet").startsWith("Jim").hasSize(12);
 * assertThat([{ name: "Rex", age: 3 }]).extracting("name").containsExactly("Rex");
 * assertThatThrownBy(() => JSON.parse("{")).isInstanceOf(SyntaxError);
 */
export function assertThat<T>(actual: T): AssertFor<T>;
export function assertThat(this: unknown, ...args: unknown[]): unknown {
  if (args.length === 1) return new Chain(begin(this, args[0]));
  const fix = isMatcher(args.at(-1))
    ? 'The one that takes a matcher is in "specular/hamcrest"'
    : "Write assertThat(actual).isEqualTo(expected)";
  throw new UsageError(`This assertThat takes one value, but got ${args.length}. ${fix}.`);
}

/** Like `assertThat`, but offers only what every object has. */
export const assertThatObject: <T>(actual: T) => ObjectAssert<T> = assertThat as never;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatIterable: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatCollection: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatList: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatStream: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatIterator: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatComparable: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatCharSequence: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatPredicate: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatPath: typeof assertThat = assertThat;
/** The same as `assertThat`. Java needs the name to choose an overload. */
export const assertThatTemporal: typeof assertThat = assertThat;

/** Runs blocks of assertions on a value, as `assertThat(actual).satisfies(…)` does. */
export function assertWith<T>(actual: T, ...requirements: Consumer<NonNullable<T>>[]): ObjectAssert<T>;
export function assertWith(this: unknown, actual: unknown, ...requirements: Consumer<unknown>[]): unknown {
  return (new Chain(begin(this, actual)) as unknown as ObjectAssert<unknown>).satisfies(...requirements);
}

/** Fails unless the block throws, and goes on with the error. If the block is async, await the chain. */
export function assertThatThrownBy<Result>(
  block: () => Result,
  description?: string,
  ...args: unknown[]
): After<Result, ThrowableAssert>;
export function assertThatThrownBy(
  this: unknown,
  block: () => unknown,
  description?: string,
  ...args: unknown[]
): unknown {
  const state = new ChainState(undefined, { mode: modeOf(this), markAsserted() {} });
  if (description !== undefined) state.description = lazyText(description, args);
  return navigate(new Chain(state), () => andThen(thrownBy("assertThatThrownBy(…)", block, state), requireThrown));
}

/** Runs the block, and goes on with what it throws, or with null. If the block is async, await the chain. */
export function assertThatCode<Result>(block: () => Result): After<Result, ThrowableAssert>;
export function assertThatCode(this: unknown, block: () => unknown): unknown {
  const state = begin(this, undefined, () => "assertThatCode(…)", "doesNotThrowAnyException");
  return navigate(new Chain(state), () => thrownBy("assertThatCode(…)", block, state), false);
}

function awaiting<Assert>(owner: unknown, type: jdk.Type | null): Assert {
  const call = (): string => (type ? `assertThatExceptionOfType(${nameOf(type)})` : "assertThatNoException()");
  return new Chain(Object.assign(begin(owner, undefined, call, "isThrownBy"), { awaitedType: type })) as Assert;
}

/** Names the class of error that the block of `isThrownBy` must throw. */
export function assertThatExceptionOfType<C extends jdk.Type>(type: C): ThrowableTypeAssert<jdk.InstanceOf<C>>;
export function assertThatExceptionOfType(this: unknown, type: jdk.Type): unknown {
  requireClass("assertThatExceptionOfType(…)", type);
  return awaiting(this, type);
}

/** Says that the block of `isThrownBy` must throw nothing. */
export function assertThatNoException(this: unknown): NotThrownAssert {
  return awaiting(this, null);
}

function expecting(type: jdk.Type): () => ThrowableTypeAssert<Error> {
  return function (this: unknown) {
    return awaiting(this, type);
  };
}

/** Expects any `Error` but a failed assertion. */
export const assertThatException: () => ThrowableTypeAssert<Error> = expecting(jdk.Exception);
/** Expects any `Error` but a failed assertion or a port of a checked exception. */
export const assertThatRuntimeException: () => ThrowableTypeAssert<Error> = expecting(jdk.RuntimeException);
/** Expects a class named `IllegalArgumentException` or `IllegalArgumentError`. */
export const assertThatIllegalArgumentException: () => ThrowableTypeAssert<Error> = expecting(
  jdk.IllegalArgumentException,
);
/** Expects a class named `IllegalStateException` or `IllegalStateError`. */
export const assertThatIllegalStateException: () => ThrowableTypeAssert<Error> = expecting(jdk.IllegalStateException);
/** Expects a `TypeError`, or a class named `NullPointerException`. */
export const assertThatNullPointerException: () => ThrowableTypeAssert<Error> = expecting(jdk.NullPointerException);
/** Expects a `RangeError`, or a class named `IndexOutOfBoundsException`. */
export const assertThatIndexOutOfBoundsException: () => ThrowableTypeAssert<Error> = expecting(
  jdk.IndexOutOfBoundsException,
);
/** Expects a failed system call, or a class named `IOException`. */
export const assertThatIOException: () => ThrowableTypeAssert<Error> = expecting(jdk.IOException);
