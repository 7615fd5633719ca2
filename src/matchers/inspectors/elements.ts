import { type Eventual, runBlock } from "../../assert/block.ts";
import { rereadable } from "../../assert/kinds.ts";
import { loneElement } from "../../assert/values.ts";
import { inspectBlock } from "./inspect-block.ts";
import { allOf, atLeastOf, atMostOf, betweenOf, everyOf, exactlyOf, type Quantifier, rangeOf } from "./quantifiers.ts";

/** Checks the elements of an iterable, the entries of a Map or the characters of a string. */
export type Inspector<Counts extends number[] = []> = <T, Result>(
  ...args: [...counts: Counts, collection: Iterable<T>, block: (element: T) => Result]
) => Eventual<Result, void>;

const itself = <T>(element: T): T => element;

function inspectorOf(quantifier: Quantifier): Inspector {
  return (collection, block) => inspectBlock(quantifier, collection, block, itself);
}

/**
 * Every element must pass. Reports the first that does not.
 * @example
 * forAll([1, 2, 3], (n) => expect(n).should(be.greaterThan(0)));
 */
export const forAll: Inspector = inspectorOf(allOf("forAll"));
/** Every element must pass. Reports all that do not. */
export const forEvery: Inspector = inspectorOf(everyOf("forEvery"));
/** No element may pass. */
export const forNone: Inspector = inspectorOf(rangeOf("forNone", 0, 0));
/** Exactly one element must pass. */
export const forOne: Inspector = inspectorOf(rangeOf("forOne", 1, 1));
/** At least one element must pass. */
export const forSome: Inspector = inspectorOf(rangeOf("forSome", 1, Infinity));
/** At least one element must pass. */
export const forAny: Inspector = inspectorOf(rangeOf("forAny", 1, Infinity));
/** At least one element must pass. */
export const forAtLeastOne: Inspector = inspectorOf(rangeOf("forAtLeastOne", 1, Infinity));
/** At most one element may pass. */
export const forAtMostOne: Inspector = inspectorOf(rangeOf("forAtMostOne", 0, 1));

/** At least `min` elements must pass. */
export const forAtLeast: Inspector<[min: number]> = (min, collection, block) =>
  inspectBlock(atLeastOf("forAtLeast", min), collection, block, itself);

/** At most `max` elements may pass. */
export const forAtMost: Inspector<[max: number]> = (max, collection, block) =>
  inspectBlock(atMostOf("forAtMost", max), collection, block, itself);

/** Exactly `count` elements must pass. */
export const forExactly: Inspector<[count: number]> = (count, collection, block) =>
  inspectBlock(exactlyOf("forExactly", count), collection, block, itself);

/** The number of elements that pass must lie between `from` and `to`, both included. */
export const forBetween: Inspector<[from: number, to: number]> = (from, to, collection, block) =>
  inspectBlock(betweenOf("forBetween", from, to), collection, block, itself);

/** There must be exactly one element, and it must pass. Returns that element. */
export function forSingle<T, Result>(collection: Iterable<T>, block: (element: T) => Result): Eventual<Result, T> {
  const element = loneElement(collection);
  return runBlock(
    "forSingle",
    () => inspectBlock(allOf("forSingle"), rereadable(collection), block, itself),
    () => element,
    (error) => {
      throw error;
    },
  ) as Eventual<Result, T>;
}
