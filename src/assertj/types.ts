// The public types of chains. The checks bring their own; the calls that lead from one chain to another are declared here.
// Those calls and the chains name each other, so they share this file.
import type { Class } from "../assert/throws.ts";
import type { CharacterChecks } from "./checks/characters.ts";
import type { DateChecks } from "./checks/dates.ts";
import type { ElementSettings, FileSettings } from "./checks/element-settings.ts";
import type { ElementChecks } from "./checks/elements.ts";
import type { WithChecks } from "./checks/error-aliases.ts";
import type { CodeChecks, ErrorChecks } from "./checks/errors.ts";
import type { FieldChecks } from "./checks/fields.ts";
import type { FileChecks } from "./checks/files.ts";
import type { ClassChecks, IteratorChecks, PredicateChecks } from "./checks/functions.ts";
import type { InstanceChecks } from "./checks/instances.ts";
import type { MapChecks } from "./checks/maps.ts";
import type { MatchChecks } from "./checks/matching.ts";
import type { BooleanChecks, NumberChecks } from "./checks/numbers.ts";
import type { ObjectChecks } from "./checks/objects.ts";
import type { OptionalChecks, OptionalSettings, SharedOptionalChecks } from "./checks/optionals.ts";
import type { OrderChecks } from "./checks/order.ts";
import type { Awaitable, PromiseChecks } from "./checks/promises.ts";
import type { AllFieldsChecks, ComparisonChecks } from "./checks/recursive.ts";
import type { ComparisonSettings, IgnoringSettings } from "./checks/recursive-settings.ts";
import type { IndexChecks, SatisfyChecks } from "./checks/satisfying.ts";
import type { ActualValue, Settings } from "./checks/settings.ts";
import type { SizeChecks } from "./checks/sizes.ts";
import type { StringChecks } from "./checks/strings.ts";
import type { TextEqualityChecks } from "./checks/text-equality.ts";
import type { UrlChecks } from "./checks/urls.ts";
import type { Consumer } from "./core/consumers.ts";
import type { InstanceOf, Type } from "./java/classes.ts";
import type { DateLike } from "./java/dates.ts";
import type { ConditionLike, Predicate } from "./values/condition.ts";
import type { InstanceOfAssertFactory } from "./values/factory.ts";
import type { Numeric, Unit } from "./values/offset.ts";

type Factory<Assert> = InstanceOfAssertFactory<unknown, Assert>;

/** What `extracting(name)` reads: a method's result, a property, or for a path or a getter something unknown. */
type Extracted<T, Name> = Name extends keyof T ? (T[Name] extends () => infer Result ? Result : T[Name]) : unknown;
type Name<T> = (keyof T & string) | (string & {});
type Extractor<T> = Name<T> | ((value: T) => unknown);
type ElementOf<T> = T extends Iterable<infer E> ? E : unknown;

/** The assertions that a value of type `T` has. `null` and `undefined` in a union change nothing, but add an optional's. */
export type AssertFor<T> = 0 extends 1 & T
  ? AnyAssert
  : unknown extends T
    ? ObjectAssert<unknown>
    : [NonNullable<T>] extends [never]
      ? AnyAssert
      : AssertForKind<NonNullable<T>, T> & (undefined extends T ? OptionalExtras<NonNullable<T>> : unknown);

type AssertForKind<V, T> = [V] extends [boolean]
  ? BooleanAssert<T>
  : [V] extends [Numeric]
    ? NumberAssert<T>
    : [V] extends [string]
      ? StringAssert<T>
      : [V] extends [Date]
        ? DateAssert<T>
        : [V] extends [URL]
          ? UrlAssert<T>
          : [V] extends [ReadonlyMap<infer K, infer E>]
            ? MapAssert<K, E, T>
            : [V] extends [Iterable<infer E>]
              ? IterableAssert<E, T> &
                  ([V] extends [Uint8Array | Int8Array]
                    ? BytesNavigation
                    : [V] extends [Iterator<unknown>]
                      ? IteratorChecks
                      : unknown)
              : AssertForObject<V, T>;

type AssertForObject<V, T> = [V] extends [PromiseLike<infer R>]
  ? PromiseAssert<R, T>
  : [V] extends [Error]
    ? ThrowableAssert<T>
    : [V] extends [(value: infer P) => boolean]
      ? PredicateChecks<P> & ObjectAssert<T>
      : [V] extends [Type]
        ? ClassChecks & ObjectAssert<T>
        : [V] extends [{ compareTo(other: infer B): number }]
          ? OrderChecks<B> & ObjectAssert<T>
          : [V] extends [Iterator<unknown>]
            ? IteratorChecks & ObjectAssert<T>
            : [V] extends [Readonly<Record<string, unknown>>]
              ? MapAssert<string | number, V[keyof V], T>
              : ObjectAssert<T>;

/** What every value has, apart from `extracting`, which a collection has in its own way. */
type Basics<T> = ObjectChecks<T> &
  InstanceChecks &
  Settings<T> &
  FieldChecks<T> &
  OptionalChecks<T> &
  OptionalSettings<T> &
  ObjectNavigation<T>;

/** The assertions of any value. */
export type ObjectAssert<T> = Basics<T> & Extracting<NonNullable<T>> & ActualValue<T>;
/** The assertions of a boolean. */
export type BooleanAssert<T = boolean> = BooleanChecks & ObjectAssert<T>;
/** The assertions of a number, a bigint or a duration in milliseconds. */
export type NumberAssert<T = number> = ObjectAssert<T> & NumberChecks & OrderChecks<Numeric> & DecimalText;
/** The assertions of a string. */
export type StringAssert<T = string> = ObjectAssert<T> &
  StringChecks &
  TextEqualityChecks &
  CharacterChecks &
  SizeChecks &
  OrderChecks<string> &
  StringNavigation;
/** The assertions of a Date. */
export type DateAssert<T = Date> = DateChecks & OrderChecks<DateLike> & ObjectAssert<T>;
/** The assertions of a URL, and of the file that a `file:` URL names. */
export type UrlAssert<T = URL> = UrlChecks & FileChecks & FileSettings & FileNavigation & ObjectAssert<T>;
/** The assertions of an array, a Set, a typed array or another iterable. */
export type IterableAssert<E, T = E[]> = ElementChecks<E> &
  MatchChecks<E> &
  SatisfyChecks<E> &
  SizeChecks &
  ElementSettings<E> &
  IterableNavigation<E> &
  Basics<T> &
  IndexChecks<E> &
  ActualValue<T>;
/** The assertions of a Map or an object literal. */
export type MapAssert<K, V, T = Map<K, V>> = MapChecks<K, V> & SizeChecks & MapNavigation<K, V> & ObjectAssert<T>;
/** The assertions of an error. */
export type ThrowableAssert<T = Error> = ErrorChecks & CodeChecks & ErrorNavigation & ObjectAssert<T>;
/** The assertions of a promise. */
export type PromiseAssert<V, T = Promise<V>> = PromiseChecks<V> & PromiseNavigation<V> & ObjectAssert<T>;
/** What follows `isThrownBy`: an error's assertions, with "with" for "has". */
export type ThrowableAssertAlternative<T = Error> = WithChecks & CauseNavigation & ThrowableAssert<T>;
/** What follows `usingRecursiveComparison`. */
export type RecursiveComparisonAssert<T> = ComparisonChecks & IgnoringSettings & ComparisonSettings & Settings<T>;

// biome-ignore lint/suspicious/noExplicitAny: the value's own type is any, and its parts must stay so
type Untyped = any;

/** Every assertion, for a value that is typed `any` or is known to be null. */
export type AnyAssert = IterableAssert<Untyped, Untyped> &
  StringAssert<Untyped> &
  NumberAssert<Untyped> &
  BooleanChecks &
  DateChecks &
  OrderChecks<unknown> &
  MapChecks<Untyped, Untyped> &
  MapNavigation<Untyped, Untyped> &
  ErrorChecks &
  CodeChecks &
  ErrorNavigation &
  PromiseChecks<Untyped> &
  PromiseNavigation<Untyped> &
  UrlChecks &
  FileChecks &
  FileNavigation &
  ClassChecks &
  PredicateChecks<unknown> &
  IteratorChecks &
  BytesNavigation;

interface DecimalText {
  /** Like the other form, for a number written as Java's `BigDecimal` takes it. */
  isEqualByComparingTo(other: string): this;
  /** Like the other form, for a number written as Java's `BigDecimal` takes it. */
  isNotEqualByComparingTo(other: string): this;
}

export interface ObjectNavigation<T> {
  /** Checks the value's class, and goes on with the assertions of that class. */
  asInstanceOf<Assert>(factory: Factory<Assert>): Assert;
  /** Checks that the value is an array, and goes on with the assertions of one. */
  asList(): IterableAssert<unknown>;
  /** Goes on with the text that the value's `toString` gives. */
  asString(): StringAssert;
  /** Checks that an optional is present, and goes on with its value. */
  get(): AssertFor<NonNullable<T>>;
  get<Assert>(factory: Factory<Assert>): Assert;
  /** Makes `isEqualTo` compare field by field, at any depth, with options for single fields and classes. */
  usingRecursiveComparison(): RecursiveComparisonAssert<T>;
  /** Leads to checks of every field, at any depth. */
  usingRecursiveAssertion(): AllFieldsChecks & IgnoringSettings & Settings<T>;
}

export interface Extracting<T> {
  /** Goes on with a property, a path such as "pet.age", or what a function gives. Several of them give a list. */
  extracting<N extends Name<T>>(name: N): AssertFor<Extracted<T, N>>;
  extracting<R>(extractor: (value: T) => R): AssertFor<R>;
  extracting<Assert>(extractor: Extractor<T>, factory: Factory<Assert>): Assert;
  extracting(...extractors: Extractor<T>[]): IterableAssert<unknown>;
}

interface OptionalExtras<V> extends SharedOptionalChecks {
  /** Goes on with what the function makes of the value, or with an empty optional. */
  map<R>(mapper: (value: V) => R): AssertFor<R | undefined>;
  /** The same as `map`. */
  flatMap<R>(mapper: (value: V) => R): AssertFor<R | undefined>;
}

interface StringNavigation {
  /** Goes on with whether the string is "true", in any case. */
  asBoolean(): BooleanAssert;
  /** Checks that the string is a whole number of 8 bits, and goes on with it. */
  asByte(): NumberAssert;
  /** Checks that the string is a whole number of 16 bits, and goes on with it. */
  asShort(): NumberAssert;
  /** Checks that the string is a whole number of 32 bits, and goes on with it. */
  asInt(): NumberAssert;
  /** Checks that the string is a whole number of 64 bits, and goes on with it. */
  asLong(): NumberAssert<Numeric>;
  /** Checks that the string is a number, and goes on with it. */
  asDouble(): NumberAssert;
  /** The same as `asDouble`. */
  asFloat(): NumberAssert;
  /** Checks that the string is Base64, and goes on with its bytes. */
  asBase64Decoded(): BytesAssert;
  /** The older name of `asBase64Decoded`. */
  decodedAsBase64(): BytesAssert;
  /** Goes on with the string's bytes in UTF-8. */
  bytes(): BytesAssert;
}

/** The assertions of an array of bytes. */
export type BytesAssert = BytesNavigation & IterableAssert<number, Uint8Array>;

interface BytesNavigation {
  /** Goes on with the bytes as text, by default in UTF-8. */
  asString(charset?: string): StringAssert;
  /** Goes on with the bytes as upper-case hexadecimal digits. */
  asHexString(): StringAssert;
  /** Goes on with the bytes as Base64. */
  asBase64Encoded(): StringAssert;
  /** The older name of `asBase64Encoded`. */
  encodedAsBase64(): StringAssert;
  /** Like the other form, but takes the bytes as one array. */
  containsExactly(bytes: ArrayLike<number>): this;
}

type Returning<Name extends string, Assert> = { readonly [_ in Name]: () => Assert };

interface FileNavigation {
  /** Goes on with the file's text. */
  content(charset?: string): StringAssert;
  /** Goes on with the file's bytes. */
  binaryContent(): BytesAssert;
  /** Goes on with the file's size in bytes. */
  size(): NumberAssert & Returning<"returnToFile" | "returnToPath", this>;
}

interface IterableNavigation<E> {
  /** Goes on with a property of each element, or with what a function gives. Several of them give a tuple each. */
  extracting<N extends Name<E>>(name: N): IterableAssert<Extracted<E, N>>;
  extracting<R>(extractor: (element: E) => R): IterableAssert<R>;
  extracting<C extends Class | ((element: E) => unknown)>(
    name: Name<E>,
    typeOrExtractor: C,
  ): IterableAssert<C extends Class ? InstanceOf<C> : unknown[]>;
  extracting(...extractors: Extractor<E>[]): IterableAssert<unknown[]>;
  /** Goes on with what a method of each element returns. */
  extractingResultOf<N extends Name<E>>(method: N, type?: Type): IterableAssert<Extracted<E, N>>;
  /** The same as `extracting`. */
  map<R>(mapper: (element: E) => R): IterableAssert<R>;
  map(...mappers: ((element: E) => unknown)[]): IterableAssert<unknown[]>;
  /** Like `extracting`, but joins the collections or the tuples into one list. */
  flatExtracting<N extends Name<E>>(name: N): IterableAssert<ElementOf<Extracted<E, N>>>;
  flatExtracting<R>(extractor: (element: E) => Iterable<R>): IterableAssert<R>;
  flatExtracting(...extractors: Extractor<E>[]): IterableAssert<unknown>;
  /** The same as `flatExtracting`. */
  flatMap<R>(mapper: (element: E) => Iterable<R>): IterableAssert<R>;
  flatMap(...mappers: ((element: E) => unknown)[]): IterableAssert<unknown>;
  /** Goes on with the elements that a predicate or a condition accepts, or whose property has a value. */
  filteredOn(filter: Predicate<E> | ConditionLike<E>): IterableAssert<E>;
  filteredOn(property: Extractor<E>, valueOrCondition: unknown): IterableAssert<E>;
  /** Goes on with the elements whose property is null. */
  filteredOnNull(name: Name<E>): IterableAssert<E>;
  /** Goes on with the elements for which the block of assertions passes. */
  filteredOnAssertions(requirements: Consumer<E>): IterableAssert<E>;
  /** Goes on with the first element, and fails if there is none. */
  first(): AssertFor<E>;
  first<Assert>(factory: Factory<Assert>): Assert;
  /** Goes on with the last element, and fails if there is none. */
  last(): AssertFor<E>;
  last<Assert>(factory: Factory<Assert>): Assert;
  /** Goes on with the element at this index, and fails if there is none. */
  element(index: number): AssertFor<E>;
  element<Assert>(index: number, factory: Factory<Assert>): Assert;
  /** Goes on with the elements at these indexes. */
  elements(...indexes: number[]): IterableAssert<E>;
  /** Goes on with the one element, and fails if there are more or none. */
  singleElement(): AssertFor<E>;
  singleElement<Assert>(factory: Factory<Assert>): Assert;
  /** Goes on with the number of elements. */
  size(): NumberAssert & Returning<"returnToIterable", this>;
  /** Goes on with the elements as an array. */
  toIterable(): IterableAssert<E>;
}

interface MapNavigation<K, V> {
  /** Goes on with the value at this key, or with `undefined`. */
  extractingByKey(key: K): AssertFor<V>;
  extractingByKey<Assert>(key: K, factory: Factory<Assert>): Assert;
  /** Goes on with the list of the values at these keys. */
  extractingByKeys(...keys: K[]): IterableAssert<V>;
  /** Goes on with what a function makes of each entry. Several functions give a tuple each. */
  extractingFromEntries<R>(extractor: (entry: [K, V]) => R): IterableAssert<R>;
  extractingFromEntries(...extractors: ((entry: [K, V]) => unknown)[]): IterableAssert<unknown[]>;
  /** Goes on with the values at these keys, where each collection gives its elements. */
  flatExtracting(...keys: string[]): IterableAssert<unknown>;
  /** Goes on with the list of all values. */
  values(): IterableAssert<V>;
  /** Goes on with the number of entries. */
  size(): NumberAssert & Returning<"returnToMap", this>;
}

interface ErrorNavigation {
  /** Goes on with the cause, and fails if there is none. */
  cause(): ThrowableAssert;
  /** The older name of `cause`. */
  getCause(): ThrowableAssert;
  /** Goes on with the last cause, and fails if there is none. */
  rootCause(): ThrowableAssert;
  /** The older name of `rootCause`. */
  getRootCause(): ThrowableAssert;
  /** Goes on with the message. */
  message(): StringAssert;
  /** Goes on with the errors that a `SuppressedError` or an `AggregateError` holds. */
  suppressedExceptions(): IterableAssert<Error> & Returning<"returnToInitialThrowable", this>;
}

interface CauseNavigation {
  /** The same as `cause`. */
  havingCause(): ThrowableAssertAlternative;
  /** The same as `rootCause`. */
  havingRootCause(): ThrowableAssertAlternative;
}

/** What follows `failsWithin`. As in Java, it holds an `ExecutionException` whose cause is the rejection. */
interface WithThrowable {
  /** Checks the class of the rejection, and goes on with it. A class named `ExecutionException` keeps the wrapper. */
  withThrowableOfType<C extends Type>(type: C): Awaitable<ThrowableAssertAlternative<InstanceOf<C>>>;
  /** Goes on with the wrapper. `havingCause()` leads to the rejection. */
  withThrowableThat(): Awaitable<ThrowableAssertAlternative>;
}

interface PromiseNavigation<V> {
  /** Waits up to `timeout`, in milliseconds unless you give a unit, for the promise to resolve. It goes on with the value. */
  succeedsWithin(timeout: number, unit?: Unit): Awaitable<AssertFor<V>>;
  succeedsWithin<Assert>(timeout: number, factory: Factory<Assert>): Awaitable<Assert>;
  succeedsWithin<Assert>(timeout: number, unit: Unit, factory: Factory<Assert>): Awaitable<Assert>;
  /** Waits up to `timeout` for the promise, and fails if it resolves. As in Java, one that is still pending passes. */
  failsWithin(timeout: number, unit?: Unit): Awaitable<WithThrowable>;
  /** Waits up to `timeout` for the promise to be rejected. */
  completesExceptionallyWithin(timeout: number, unit?: Unit): Awaitable<WithThrowable>;
  /** Checks that the promise was rejected, and goes on with the error. */
  hasFailedWithThrowableThat(): Awaitable<ThrowableAssert>;
}
