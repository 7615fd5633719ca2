import { describeIdentity, identityNote } from "../assert/checks.ts";
import { isIterable, isMap, rereadable, wrongKindFailure } from "../assert/kinds.ts";
import { isPromise, warnIfNeverEqual, warnIfNotValue } from "../assert/slips.ts";
import { type Class, requireClass } from "../assert/throws.ts";
import { nameOf } from "../assert/wording.ts";
import { pretty } from "../equality/pretty.ts";
import type { Spread } from "../equality/spread.ts";
import { peek, UsageError } from "../model/errors.ts";
import { isPlainObject } from "../util/guards.ts";
import { contain } from "./contain/contain.ts";
import { equalityMatcher, type SpreadMatcher } from "./equal.ts";
import { executable, type Path, readable, writable } from "./files.ts";
import { isMatcher, Matcher } from "./matcher.ts";
import {
  type BoundMatcherFactory,
  beInRange,
  greaterThan,
  greaterThanOrEqualTo,
  lessThan,
  lessThanOrEqualTo,
  type RangeMatcherFactory,
  type SortedMatcher,
  sorted,
} from "./order.ts";
import { type Phrases, relationResult, stateResult, warning, was, withSubject } from "./results.ts";

/** A class, even one whose constructor is private, or `BigInt` or `Symbol`. */
export type Type = Class | { readonly prototype: unknown; readonly name: string };

/** The type of `be.a` and `be.an`. */
export interface Article {
  /** Returns the matcher itself. Use it for a matcher that is named by a noun: `be.a(file)`. */
  <T>(matcher: Matcher<T>): Matcher<T>;
  /** Matches an instance of the class. */
  (type: Type): Matcher<unknown>;
}

/** The type of `be`. */
export interface Be {
  /** Matches a number within a `spread`. */
  <N extends number | bigint = never>(expected: Spread<N>): SpreadMatcher<N>;
  /** Returns the matcher itself. Use it for a matcher whose name reads well after "be". */
  <T>(matcher: Matcher<T>): Matcher<T>;
  /** Matches a value that is structurally equal to `expected`. */
  (expected: unknown): Matcher<unknown>;
  /** Matches a number, string, Date or object with `compareTo` that is greater than the bound. */
  readonly greaterThan: BoundMatcherFactory;
  /** Matches a value that is greater than or equal to the bound. It takes the same kinds as `greaterThan`. */
  readonly greaterThanOrEqualTo: BoundMatcherFactory;
  /** Matches a number, string, Date or object with `compareTo` that is less than the bound. */
  readonly lessThan: BoundMatcherFactory;
  /** Matches a value that is less than or equal to the bound. It takes the same kinds as `lessThan`. */
  readonly lessThanOrEqualTo: BoundMatcherFactory;
  /** Matches an instance of the class, or what a matcher does. A primitive is an instance of its wrapper: `be.a(String)`. */
  readonly a: Article;
  /** The same as `be.a`, for a name that starts with a vowel: `be.an(Error)`. */
  readonly an: Article;
  /** Matches that very object, as `Object.is` decides. */
  readonly theSameInstanceAs: (expected: unknown) => Matcher<unknown>;
  /** Matches a string, iterable or plain object with nothing in it, or an object whose `isEmpty` says so. */
  readonly empty: Matcher<string | object>;
  /** Matches anything but `null` and `undefined`. */
  readonly defined: Matcher<unknown>;
  /** Matches an iterable in ascending order. */
  readonly sorted: SortedMatcher;
  /** The same as `beInRange`. */
  readonly inRange: RangeMatcherFactory;
  /** Matches a Map or plain object with this key, an array with this index, or an object whose `isDefinedAt` says so. */
  readonly definedAt: (key: unknown) => Matcher<object | string>;
  /** Matches the path of a file or folder that this process may read. */
  readonly readable: Matcher<Path>;
  /** Matches the path of a file or folder that this process may write. */
  readonly writable: Matcher<Path>;
  /** Matches the path of a file that this process may run, or of a folder that it may enter. */
  readonly executable: Matcher<Path>;
}

function instanceOf(type: Type): Matcher<unknown> {
  requireClass("be.a(…)", type);
  return new Matcher((actual) => {
    const isMissing = actual === null || actual === undefined;
    // `Object(actual)` makes a string a String. A primitive is still no Object, whereas an object without a prototype
    // is one.
    const matches =
      type === Object ? Object(actual) === actual : !isMissing && Object(actual) instanceof (type as Class);
    const describe = (): string => {
      if (matches) return `${pretty(actual)} was an instance of ${nameOf(type)}`;
      const own = peek(actual, "constructor");
      const instead = typeof own === "function" ? `, but an instance of ${nameOf(own)}` : "";
      return `${pretty(actual)} was not an instance of ${nameOf(type)}${instead}`;
    };
    const warnOfSlip = (): void => {
      if (matches ? type === Object && isPromise(actual) : type !== Promise) warnIfNotValue(actual);
    };
    return { matches, describe, expected: type, relation: "an instance of", warnOfSlip };
  });
}

const article: Article = (given: Type | Matcher<never>) => (isMatcher(given) ? given : instanceOf(given as Type));

function isDefinedAt(actual: unknown, key: unknown): boolean {
  const own = peek(actual, "isDefinedAt");
  if (typeof own === "function") return own.call(actual, key) === true;
  if (isMap(actual) || isPlainObject(actual)) return contain.key(key).test(actual);
  const length = isIterable(actual) ? peek(actual, "length") : undefined;
  if (typeof length !== "number")
    throw wrongKindFailure(actual, "was not a Map, an array or an object with isDefinedAt");
  if (!Number.isInteger(key))
    throw new UsageError(`An array is defined at whole numbers, but be.definedAt(…) got ${pretty(key)}.`);
  return (key as number) >= 0 && (key as number) < length;
}

function definedAt(...args: unknown[]): Matcher<unknown> {
  if (args.length !== 1) throw new UsageError("be.definedAt(…) takes one key or index.");
  return new Matcher((actual) => relationResult(isDefinedAt(actual, args[0]), was("defined at"), args[0]));
}

function theSameInstanceAs(expected: unknown): Matcher<unknown> {
  return new Matcher((actual) => ({
    matches: Object.is(actual, expected),
    describe: () => describeIdentity(actual, expected),
    details: () => identityNote(actual, expected),
    expected,
    relation: "the same instance as",
    warnOfSlip: () => warnIfNeverEqual(actual, expected, true),
  }));
}

function isEmpty(value: unknown): boolean {
  const own = peek(value, "isEmpty");
  const result: unknown = typeof own === "function" ? own.call(value) : own;
  if (typeof result === "boolean") return result;
  if (isIterable(value)) return value[Symbol.iterator]().next().done === true;
  if (isPlainObject(value)) return Reflect.ownKeys(value).length === 0;
  const size = peek(value, "size") ?? peek(value, "length");
  if (typeof value === "object" && typeof size === "number") return size === 0;
  throw wrongKindFailure(value, "was not a string or a collection");
}

const empty = new Matcher<unknown>((actual) => {
  const subject = isIterable(actual) ? rereadable(actual) : actual;
  return withSubject(subject, stateResult(isEmpty(subject), was("empty")));
});

const EQUAL_TO = was("equal to");
const WAS: Phrases = ["was", "was not"];

/**
 * `be(expected)` matches a structurally equal value, as `equal` does. Its members are the matchers that read "be …".
 * @example
 * expect(3).should(be.greaterThan(2).and(be.lessThan(4)));
 * expect([]).should(be.empty);
 * expect(new TypeError()).should(be.an(Error));
 */
export const be: Be = Object.assign((expected: unknown) => equalityMatcher(expected, EQUAL_TO, WAS), {
  greaterThan,
  greaterThanOrEqualTo,
  lessThan,
  lessThanOrEqualTo,
  a: article,
  an: article,
  theSameInstanceAs,
  empty,
  defined: new Matcher<unknown>((actual) =>
    warning(stateResult(actual !== null && actual !== undefined, was("defined")), () => warnIfNotValue(actual)),
  ),
  sorted,
  inRange: beInRange,
  definedAt,
  readable,
  writable,
  executable,
});
