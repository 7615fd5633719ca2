// AssertJ's InstanceOfAssertFactories. The classes of elements only tell the compiler their type, as in Java.
import { isMapLike } from "./checks/maps.ts";
import { isList } from "./core/arguments.ts";
import { classAccepting, type InstanceOf, type Type } from "./java/classes.ts";
import type {
  AssertFor,
  BooleanAssert,
  BytesAssert,
  DateAssert,
  IterableAssert,
  MapAssert,
  NumberAssert,
  PromiseAssert,
  StringAssert,
  ThrowableAssert,
  UrlAssert,
} from "./types.ts";
import { InstanceOfAssertFactory } from "./values/factory.ts";
import { isFileUrl } from "./values/files.ts";
import type { Numeric } from "./values/offset.ts";

type Factory<Assert> = InstanceOfAssertFactory<unknown, Assert>;

const Whole = classAccepting("Integer", (value) => typeof value === "bigint" || Number.isInteger(value));
const Collection = classAccepting("Iterable", (value) => isList(value) && !isMapLike(value));
const Bytes = classAccepting("Uint8Array", (value) => value instanceof Uint8Array || value instanceof Int8Array);
const MapLike = classAccepting("Map", isMapLike);
const File = classAccepting("a file: URL", isFileUrl);

const of = <Assert>(type: Type): Factory<Assert> => new InstanceOfAssertFactory(type);

/**
 * For `asInstanceOf`, `extracting`, `first` and the like: checks for a class, and goes on with its assertions.
 * @example
 * const found: unknown = ["fig"];
 * assertThat(found).asInstanceOf(LIST).first(as(STRING)).startsWith("f");
 * assertThat(found).asInstanceOf(type(Array)).hasSize(1);
 */
export function type<C extends Type>(wanted: C): Factory<AssertFor<InstanceOf<C>>> {
  return of(wanted);
}

/** Returns the factory, so that `first(as(STRING))` reads well. */
export function as<F extends Factory<unknown>>(factory: F): F {
  return factory;
}

/** Checks for a string. */
export const STRING: Factory<StringAssert> = of(String);
/** Checks for a string. */
export const CHAR_SEQUENCE: Factory<StringAssert> = of(String);
/** Checks for a string. */
export const CHARACTER: Factory<StringAssert> = of(String);
/** Checks for a boolean. */
export const BOOLEAN: Factory<BooleanAssert> = of(Boolean);
/** Checks for a whole number or a bigint. */
export const BYTE: Factory<NumberAssert<Numeric>> = of(Whole);
/** Checks for a whole number or a bigint. */
export const SHORT: Factory<NumberAssert<Numeric>> = of(Whole);
/** Checks for a whole number or a bigint. */
export const INTEGER: Factory<NumberAssert<Numeric>> = of(Whole);
/** Checks for a whole number or a bigint. */
export const LONG: Factory<NumberAssert<Numeric>> = of(Whole);
/** Checks for a whole number or a bigint. */
export const BIG_INTEGER: Factory<NumberAssert<Numeric>> = of(Whole);
/** Checks for a number. */
export const FLOAT: Factory<NumberAssert> = of(Number);
/** Checks for a number. */
export const DOUBLE: Factory<NumberAssert> = of(Number);
/** Checks for a number. */
export const BIG_DECIMAL: Factory<NumberAssert> = of(Number);
/** Checks for a number. */
export const DURATION: Factory<NumberAssert> = of(Number);
/** Checks for a Date. */
export const DATE: Factory<DateAssert> = of(Date);
/** Checks for a Date. */
export const INSTANT: Factory<DateAssert> = of(Date);
/** Checks for an array. */
export const LIST: Factory<IterableAssert<unknown>> = of(Array);
/** Checks for an array. */
export const ARRAY: Factory<IterableAssert<unknown>> = of(Array);
/** Checks for a Set. */
export const SET: Factory<IterableAssert<unknown>> = of(Set);
/** Checks for an iterable other than a string or a Map. */
export const COLLECTION: Factory<IterableAssert<unknown>> = of(Collection);
/** Checks for an iterable other than a string or a Map. */
export const ITERABLE: Factory<IterableAssert<unknown>> = of(Collection);
/** Checks for an iterable other than a string or a Map. */
export const STREAM: Factory<IterableAssert<unknown>> = of(Collection);
/** Checks for a Uint8Array or an Int8Array. */
export const BYTE_ARRAY: Factory<BytesAssert> = of(Bytes);
/** Checks for a Map or an object literal. */
export const MAP: Factory<MapAssert<unknown, unknown>> = of(MapLike);
/** Checks for an Error. */
export const THROWABLE: Factory<ThrowableAssert> = of(Error);
/** Checks for a `file:` URL. */
export const FILE: Factory<UrlAssert> = of(File);
/** Checks for a `file:` URL. */
export const PATH: Factory<UrlAssert> = of(File);
/** Checks for a URL. */
export const URL_TYPE: Factory<UrlAssert> = of(URL);
/** Checks for a URL. */
export const URI_TYPE: Factory<UrlAssert> = of(URL);
/** Checks for a promise. */
export const COMPLETABLE_FUTURE: Factory<PromiseAssert<unknown>> = of(Promise);
/** Checks for a promise. */
export const FUTURE: Factory<PromiseAssert<unknown>> = of(Promise);

/** Like `LIST`, with the type of the elements. */
export function list<C extends Type>(_elements: C): Factory<IterableAssert<InstanceOf<C>>> {
  return LIST as Factory<never>;
}

/** Like `ARRAY`, with the type of the elements. */
export function array<C extends Type>(_elements: C): Factory<IterableAssert<InstanceOf<C>>> {
  return ARRAY as Factory<never>;
}

/** Like `SET`, with the type of the elements. */
export function set<C extends Type>(_elements: C): Factory<IterableAssert<InstanceOf<C>>> {
  return SET as Factory<never>;
}

/** Like `COLLECTION`, with the type of the elements. */
export function collection<C extends Type>(_elements: C): Factory<IterableAssert<InstanceOf<C>>> {
  return COLLECTION as Factory<never>;
}

/** Like `ITERABLE`, with the type of the elements. */
export function iterable<C extends Type>(_elements: C): Factory<IterableAssert<InstanceOf<C>>> {
  return ITERABLE as Factory<never>;
}

/** Like `MAP`, with the types of the keys and values. */
export function map<K extends Type, V extends Type>(
  _keys: K,
  _values: V,
): Factory<MapAssert<InstanceOf<K>, InstanceOf<V>>> {
  return MAP as Factory<never>;
}

/** Checks for an error of this class. */
export function throwable<C extends Type>(wanted: C): Factory<ThrowableAssert<InstanceOf<C>>> {
  return of(wanted);
}

/** Checks for an instance of the class, or `undefined`. */
export function optional<C extends Type>(wanted: C): Factory<AssertFor<InstanceOf<C> | undefined>> {
  return Object.assign(of<never>(wanted), { isOptional: true });
}

/** Checks for anything but `null`, and goes on with the assertions of an optional. */
export const OPTIONAL: Factory<AssertFor<object | undefined>> = optional(Object);
