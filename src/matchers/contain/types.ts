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

/** The type of `contain`. The elements of a Map are its entries, and those of a string are its characters. */
export interface Contain {
  /** Matches a collection with an element that the matcher matches. */
  <E>(matcher: Matcher<E>): Matcher<Iterable<E>>;
  /** Matches a collection with an element that equals this one. */
  <E = unknown>(element: Expected<E>): ContainMatcher<E>;
  /** Matches a collection that holds exactly one of these values, any number of times. */
  readonly oneOf: TakesValues;
  /** Matches a collection that holds one or more of these values. */
  readonly atLeastOneOf: TakesValues;
  /** Matches a collection that holds no more than one of these values. */
  readonly atMostOneOf: TakesValues;
  /** Matches a collection that holds none of these values. */
  readonly noneOf: TakesValues;
  /** Matches a collection that holds all these values, in any order, and perhaps others. */
  readonly allOf: TakesValues;
  /** Matches a collection that holds all these values and nothing else, in any order and number. */
  readonly only: TakesValues;
  /** Matches a collection that holds these values in this order, with anything between them. */
  readonly inOrder: TakesValues;
  /** Matches a collection that holds these values in this order and nothing else. Each value may repeat. */
  readonly inOrderOnly: TakesValues;
  /** Like `oneOf`, but takes the values as a collection. */
  readonly oneElementOf: TakesCollection;
  /** Like `atLeastOneOf`, but takes the values as a collection. */
  readonly atLeastOneElementOf: TakesCollection;
  /** Like `atMostOneOf`, but takes the values as a collection. */
  readonly atMostOneElementOf: TakesCollection;
  /** Like `noneOf`, but takes the values as a collection. */
  readonly noElementsOf: TakesCollection;
  /** Like `allOf`, but takes the values as a collection. */
  readonly allElementsOf: TakesCollection;
  /** Like `inOrder`, but takes the values as a collection. */
  readonly inOrderElementsOf: TakesCollection;
  /** Matches a collection with the same elements, each as many times, in any order. */
  readonly theSameElementsAs: TakesCollection;
  /** Matches a collection with the same elements in the same order. */
  readonly theSameElementsInOrderAs: TakesCollection;
  /** Matches a Map or plain object that has this key, or a key that this matcher matches. */
  readonly key: (key: unknown) => EntryMatcher;
  /** Matches a Map or plain object that has this value, or a value that this matcher matches. */
  readonly value: (value: unknown) => EntryMatcher;
}

/** A Map, or an object that is no other kind of collection. */
type Keyed = ReadonlyMap<unknown, unknown> | (object & { readonly [Symbol.iterator]?: never });
