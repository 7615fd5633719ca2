import { areEqualInJava } from "../assert/java-null.ts";
import { elementsOf, isIterable, isMap, wrongKindFailure } from "../assert/kinds.ts";
import { warnOfEmpty } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import type { Type } from "../matchers/be.ts";
import { contain } from "../matchers/contain/contain.ts";
import * as rules from "../matchers/contain/rules.ts";
import { have } from "../matchers/have.ts";
import { isMatcher, Matcher, type MatchResult, matchNow, not, requireMatcher, reworded } from "../matchers/matcher.ts";
import { contained, stateResult } from "../matchers/results.ts";
import { UsageError } from "../model/errors.ts";
import {
  accepting,
  described,
  listed,
  lookingFor,
  type Missing,
  onlyArgument,
  spreadMatchers,
  toMatcher,
} from "./adapter.ts";
import type { BaseMatcher } from "./base-matcher.ts";
import { allOf } from "./logic.ts";

/** A matcher of arrays, Sets and other iterables. As in Java, a string or a Map is not one of those. */
export type IterableMatcher = BaseMatcher<Iterable<unknown> | Missing>;

function ofElements(words: () => string, match: (elements: readonly unknown[]) => MatchResult): IterableMatcher {
  const matcher = new Matcher((actual: unknown) => {
    if (!isIterable(actual) || typeof actual === "string" || isMap(actual))
      throw wrongKindFailure(actual, "was not a collection");
    const elements = elementsOf(actual);
    const result = match(elements);
    return { ...result, describe: () => result.describe(elements) };
  });
  return described(words, matcher);
}

/**
 * Matches a collection with an element that equals the value, or that the matcher matches.
 * @example
 * assertThat([1, 2, 3], hasItem(greaterThan(2)));
 * assertThat([1, 2, 3], contains(1, 2, 3));
 * assertThat(new Set(["b", "a"]), containsInAnyOrder("a", "b"));
 */
export function hasItem(item: unknown): IterableMatcher;
export function hasItem(...args: unknown[]): IterableMatcher {
  const item = onlyArgument("hasItem", args);
  const matcher = lookingFor(item, contain);
  return ofElements(
    () => `a collection containing ${toMatcher(item)}`,
    (elements) => matchNow(matcher, elements),
  );
}

/** Matches a collection that has each of the items. One element may serve for several. */
export function hasItems(...items: unknown[]): IterableMatcher {
  return allOf(items.map((item) => hasItem(item)));
}

/** Matches a collection all of whose elements the matcher matches, and so an empty one too. */
export function everyItem<T>(matcher: Matcher<T>): BaseMatcher<Iterable<T> | Missing> {
  const item = toMatcher(requireMatcher("everyItem(…)", matcher));
  return ofElements(
    () => `a collection whose every item is ${item}`,
    (elements) => {
      if (elements.length === 0) warnOfEmpty("everyItem(…) was applied to an empty collection");
      const result = matchNow(contain(not(item)), elements);
      return result.matches
        ? reworded(result, false, result.describe)
        : stateResult(true, contained("only matching items"));
    },
  );
}

const fits = (element: unknown, wanted: unknown): boolean => toMatcher(wanted).matches(element);

function byRule(words: string, rule: rules.Rule, args: readonly unknown[]): IterableMatcher {
  const wanted = spreadMatchers(args);
  const hasMatcher = wanted.some(isMatcher);
  const items = () => `${listed(wanted.map(toMatcher))} ${words}`;
  return ofElements(
    () => `a collection of ${items()}`,
    (elements) => {
      // The default equality is faster and explains a difference, but it tells `null` from `undefined`.
      const { details, holds: strictly } = rule(elements, wanted, hasMatcher ? fits : undefined);
      const holds = strictly || (!hasMatcher && rule(elements, wanted, areEqualInJava).holds);
      return { matches: holds, describe: () => `${pretty(elements)} ${contained(items())[holds ? 0 : 1]}`, details };
    },
  );
}

function requireSome(name: string, items: readonly unknown[]): readonly unknown[] {
  if (items.length > 0) return items;
  throw new UsageError(`${name}(…) needs at least one item. For an empty collection, use empty().`);
}

/** Matches a collection of exactly these items, in this order. Each is a value or a matcher. */
export function contains(...items: unknown[]): IterableMatcher {
  return byRule("in this order and no more", rules.sameSequence, requireSome("contains", items));
}

/** Matches a collection that has these items in this order, with any others between them. */
export function containsInRelativeOrder(...items: unknown[]): IterableMatcher {
  return byRule("in this order", rules.inOrder, requireSome("containsInRelativeOrder", items));
}

/** Hamcrest gives each element the first free matcher that fits, even where another pairing would serve them all. */
const pairedAsJava: rules.Rule = (elements, wanted, same) => {
  if (!same) return rules.sameElements(elements, wanted);
  const free = [...wanted];
  const unpaired = elements.filter((element) => {
    const at = free.findIndex((each) => same(element, each));
    return at < 0 || free.splice(at, 1).length === 0;
  });
  return rules.sameElements(unpaired, free, same);
};

/** Matches a collection of exactly these items, in any order. Put a matcher that fits many elements last. */
export function containsInAnyOrder(...items: unknown[]): IterableMatcher {
  return byRule("in any order and no more", pairedAsJava, items);
}

/** Matches a collection of this size, or of a size that the matcher matches. */
export function hasSize(size: number | Matcher<number>): IterableMatcher {
  const count = typeof size === "number" ? size : requireMatcher("hasSize(…)", size);
  const matcher: Matcher<readonly unknown[]> =
    typeof count === "number" && !(count < 0) ? have.size(count) : have.property("length", toMatcher(count));
  return ofElements(
    () => `a collection of size ${toMatcher(size)}`,
    (elements) => matchNow(matcher, elements),
  );
}

/** Matches a collection without elements. The class only helps Java's compiler, and is ignored. */
export function empty(_type?: Type): IterableMatcher {
  return ofElements(
    () => "an empty collection",
    (elements) => stateResult(elements.length === 0, ["was empty", "was not empty"]),
  );
}

/** Matches a value that equals an element of the collection. Java's name for it is also here, as `Matchers.in`. */
export function isIn(collection: Iterable<unknown>): BaseMatcher<unknown> {
  if (!isIterable(collection) || typeof collection === "string")
    throw new UsageError(`isIn(…) needs a collection, but got ${pretty(collection)}.`);
  const elements = elementsOf(collection);
  return accepting(
    () => `one of ${pretty(elements)}`,
    (actual) => elements.some((element) => fits(actual, element)),
  );
}

/** Matches a value that equals one of these. */
export function oneOf(...values: unknown[]): BaseMatcher<unknown> {
  return isIn(values);
}

/** Matches an array with one element for each matcher, in this order. */
export function array(...matchers: Matcher<never>[]): IterableMatcher {
  return byRule("in this order and no more", rules.sameSequence, matchers);
}

// Java has these for its arrays and its iterables. Here one matcher serves every collection.

/** The same as `hasItem`. */
export const hasItemInArray: typeof hasItem = hasItem;
/** The same as `contains`. */
export const arrayContaining: typeof contains = contains;
/** The same as `containsInAnyOrder`. */
export const arrayContainingInAnyOrder: typeof containsInAnyOrder = containsInAnyOrder;
/** The same as `hasSize`. */
export const arrayWithSize: typeof hasSize = hasSize;
/** The same as `hasSize`. */
export const iterableWithSize: typeof hasSize = hasSize;
/** The same as `empty`. */
export const emptyArray: typeof empty = empty;
/** The same as `empty`. */
export const emptyIterable: typeof empty = empty;
/** The same as `empty`. */
export const emptyCollectionOf: typeof empty = empty;
/** The same as `empty`. */
export const emptyIterableOf: typeof empty = empty;
/** The older name of `oneOf`. */
export const isOneOf: typeof oneOf = oneOf;
