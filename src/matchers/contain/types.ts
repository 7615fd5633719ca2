import type { EqualityLike } from "../../equality/equality.ts";
import type { Spread } from "../../equality/spread.ts";
import type { Matcher } from "../matcher.ts";

/** A matcher for collections of `E`, whose equality can be replaced. */
export interface ContainMatcher<E> extends Matcher<Iterable<E>> {
  /** Compares with `equality`, which gets an element first and a wanted value second. */
  using<A>(equality: EqualityLike<A>): Matcher<Iterable<A>>;
}

/** A matcher for the keys or values of a Map or plain object, whose equality can be replaced. */
export interface EntryMatcher extends Matcher<Keyed> {
  /** Compares with `equality`, which gets a key or value first and the wanted one second. */
  using<A>(equality: EqualityLike<A>): Matcher<Keyed>;
}

/**
 * What may be looked for among `E`s. `E` is inferred only from the collection under test, so that a value which
 * cannot be in it does not compile. Anything may be looked for in `[]`, whose elements have the type `never`.
 */
type Expected<E> = NoInfer<
  E | (E extends number | bigint ? Spread | Spread<bigint> : never) | ([E] extends [never] ? unknown : never)
>;

type TakesValues = <E = unknown>(...wanted: Expected<E>[]) => ContainMatcher<E>;
type TakesCollection = <E = unknown>(wanted: Iterable<Expected<E>>) => ContainMatcher<E>;

/** The word `contain`. The elements of a Map are its entries, and those of a string its characters. */
export interface Contain {
  <E>(matcher: Matcher<E>): Matcher<Iterable<E>>;
  <E = unknown>(element: Expected<E>): ContainMatcher<E>;
  /** Exactly one of these values is there, any number of times. */
  readonly oneOf: TakesValues;
  readonly atLeastOneOf: TakesValues;
  readonly atMostOneOf: TakesValues;
  readonly noneOf: TakesValues;
  readonly allOf: TakesValues;
  /** All these values are there and nothing else, in any order and number. */
  readonly only: TakesValues;
  /** These values are there in this order, with anything between them. */
  readonly inOrder: TakesValues;
  /** These values are there in this order and nothing else, though each may repeat. */
  readonly inOrderOnly: TakesValues;
  readonly oneElementOf: TakesCollection;
  readonly atLeastOneElementOf: TakesCollection;
  readonly atMostOneElementOf: TakesCollection;
  readonly noElementsOf: TakesCollection;
  readonly allElementsOf: TakesCollection;
  readonly inOrderElementsOf: TakesCollection;
  /** The same elements, each as many times, in any order. */
  readonly theSameElementsAs: TakesCollection;
  readonly theSameElementsInOrderAs: TakesCollection;
  /** A Map or plain object has this key, or one that the matcher matches. */
  readonly key: (key: unknown) => EntryMatcher;
  /** A Map or plain object has this value, or one that the matcher matches. */
  readonly value: (value: unknown) => EntryMatcher;
}

/** A Map, or an object that is no other kind of collection. */
type Keyed = ReadonlyMap<unknown, unknown> | (object & { readonly [Symbol.iterator]?: never });
