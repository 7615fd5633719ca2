import { type Eventual, rethrow, runBlock } from "../../assert/block.ts";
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
 * Fails unless every element passes the block, and reports the first that does not. An element passes unless the block
 * throws or returns `false`.
 * @example
 * forAll([1, 2, 3], (n) => expect(n).should(be.greaterThan(0)));
 * forExactly(2, [1, 2, 3], (n) => n % 2 === 1);
 */
export const forAll: Inspector = inspectorOf(allOf("forAll"));
/** Fails unless every element passes the block, and reports all that do not. */
export const forEvery: Inspector = inspectorOf(everyOf("forEvery"));
/** Fails if any element passes the block. */
export const forNone: Inspector = inspectorOf(rangeOf("forNone", 0, 0));
/** Fails unless exactly one element passes the block. */
export const forOne: Inspector = inspectorOf(rangeOf("forOne", 1, 1));
/** Fails unless at least one element passes the block. */
export const forSome: Inspector = inspectorOf(rangeOf("forSome", 1, Infinity));
/** Fails unless at least one element passes the block, as `forSome` does. */
export const forAny: Inspector = inspectorOf(rangeOf("forAny", 1, Infinity));
/** Fails unless at least one element passes the block, as `forSome` does. */
export const forAtLeastOne: Inspector = inspectorOf(rangeOf("forAtLeastOne", 1, Infinity));
/** Fails if more than one element passes the block. */
export const forAtMostOne: Inspector = inspectorOf(rangeOf("forAtMostOne", 0, 1));

/** Fails unless at least `min` elements pass the block. */
export const forAtLeast: Inspector<[min: number]> = (min, collection, block) =>
  inspectBlock(atLeastOf("forAtLeast", min), collection, block, itself);

/** Fails if more than `max` elements pass the block. */
export const forAtMost: Inspector<[max: number]> = (max, collection, block) =>
  inspectBlock(atMostOf("forAtMost", max), collection, block, itself);

/** Fails unless exactly `count` elements pass the block. */
export const forExactly: Inspector<[count: number]> = (count, collection, block) =>
  inspectBlock(exactlyOf("forExactly", count), collection, block, itself);

/** Fails unless the number of elements that pass the block lies between `from` and `to`, both included. */
export const forBetween: Inspector<[from: number, to: number]> = (from, to, collection, block) =>
  inspectBlock(betweenOf("forBetween", from, to), collection, block, itself);

/** Fails unless there is exactly one element and it passes the block. It returns that element. */
export function forSingle<T, Result>(collection: Iterable<T>, block: (element: T) => Result): Eventual<Result, T> {
  const element = loneElement(collection);
  return runBlock(
    "forSingle",
    () => inspectBlock(allOf("forSingle"), rereadable(collection), block, itself),
    () => element,
    rethrow,
  ) as Eventual<Result, T>;
}
