import { elementsOf, isIterable, rereadable } from "../../assert/kinds.ts";
import { isPromise, warn, warnIfNeverAmong, warnOfEmpty } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { isMatcher } from "../matcher.ts";
import { contained, SMALL_SIZE } from "../results.ts";
import { distinct } from "./lookup.ts";
import * as rules from "./rules.ts";
import { containEntryPart, element } from "./single.ts";
import type { Contain } from "./types.ts";
import { type MatcherWithUsing, withUsing } from "./using.ts";

function warnOfWanted(name: string, elements: readonly unknown[], wanted: readonly unknown[]): void {
  const [first] = wanted;
  // An empty list says something only to the forms that compare whole collections.
  if (wanted.length === 0 && !name.startsWith("theSame")) warnOfEmpty(`contain.${name}(…) was given no values`);
  else if (
    wanted.length === 1 &&
    !name.includes("Element") &&
    Array.isArray(first) &&
    elements.length > 0 &&
    !elements.some(Array.isArray)
  )
    warn(`contain.${name}(…) looks for the array itself, not for its elements. Spread it, as in ${name}(...values).`);
  else if (wanted.length > 0) warnIfNeverAmong(elements, wanted.find(isPromise) ?? first);
}

function ruleMatcher(
  name: string,
  rule: rules.Rule,
  wanted: readonly unknown[],
  words: string,
  listed: () => string,
  negates: boolean,
): MatcherWithUsing {
  if (wanted.some(isMatcher))
    throw new UsageError(`contain.${name}(…) takes values, not matchers. Use contain(matcher), joined with and or or.`);
  return withUsing((actual, same) => {
    const collection = rereadable(actual as Iterable<unknown>);
    const elements = elementsOf(collection);
    const { holds, details } = rule(elements, wanted, same);
    const isPlain = (values: readonly unknown[]): boolean => values.length <= SMALL_SIZE && !values.some(isObject);
    return {
      matches: holds !== negates,
      expected: wanted,
      warnOfSlip: () => warnOfWanted(name, elements, wanted),
      relation: `${negates ? "not " : ""}to contain${words.endsWith("order") ? " in order" : ""} ${words.split(" %")[0]}`,
      describe: () => `${pretty(collection)} ${contained(words.replace("%", listed))[holds ? 0 : 1]}`,
      details: () => (isPlain(elements) && isPlain(wanted) ? "" : details()),
    };
  });
}

/** Makes a form that takes its values as arguments. The "%" in `words` marks where the message lists them. */
function takingValues(
  name: string,
  rule: rules.Rule,
  words: string,
  negates = false,
): (...wanted: unknown[]) => MatcherWithUsing {
  return (...wanted) => {
    if (wanted.length === 0) throw new UsageError(`contain.${name}(…) needs at least one value.`);
    if (distinct(wanted).length < wanted.length)
      throw new UsageError(`contain.${name}(…) must not be given a value twice, but got ${pretty(wanted)}.`);
    return ruleMatcher(name, rule, wanted, words, () => `(${pretty(wanted).slice(1, -1)})`, negates);
  };
}

/** Makes a form that takes a collection. `select` picks the values in it that count. */
function takingCollection(
  name: string,
  rule: rules.Rule,
  words: string,
  select: (values: readonly unknown[]) => readonly unknown[] = distinct,
  negates = false,
): (wanted: Iterable<unknown>) => MatcherWithUsing {
  return (wanted) => {
    if (!isIterable(wanted)) throw new UsageError(`contain.${name}(…) needs a collection, but got ${pretty(wanted)}.`);
    return ruleMatcher(name, rule, select(elementsOf(wanted)), words, () => pretty(rereadable(wanted)), negates);
  };
}

const one = rules.countBetween(1, 1);
const some = rules.countBetween(1, Infinity);
const atMostOne = rules.countBetween(0, 1);
const keepDuplicates = (values: readonly unknown[]): readonly unknown[] => values;

/**
 * `contain(x)` matches a collection with an element that equals `x`, or that the matcher `x` matches. Its members look
 * for several elements, or for a key or value.
 * @example
 * expect([3, 1, 2]).should(contain(2).and(contain.theSameElementsAs([1, 2, 3])));
 * expect(["Ann"]).should(contain("ann").using(afterBeing(lowerCased)));
 * expect(new Map([["a", 1]])).should(contain.key("a"));
 */
export const contain: Contain = Object.assign(element, {
  oneOf: takingValues("oneOf", one, "one (and only one) of %"),
  atLeastOneOf: takingValues("atLeastOneOf", some, "at least one of %"),
  atMostOneOf: takingValues("atMostOneOf", atMostOne, "at most one of %"),
  noneOf: takingValues("noneOf", some, "at least one of %", true),
  allOf: takingValues("allOf", rules.all, "all of %"),
  only: takingValues("only", rules.only, "only %"),
  inOrder: takingValues("inOrder", rules.inOrder, "all of % in order"),
  inOrderOnly: takingValues("inOrderOnly", rules.inOrderOnly, "only % in order"),
  oneElementOf: takingCollection("oneElementOf", one, "one (and only one) element of %"),
  atLeastOneElementOf: takingCollection("atLeastOneElementOf", some, "at least one element of %", keepDuplicates),
  atMostOneElementOf: takingCollection("atMostOneElementOf", atMostOne, "at most one element of %"),
  noElementsOf: takingCollection("noElementsOf", some, "at least one element of %", keepDuplicates, true),
  allElementsOf: takingCollection("allElementsOf", rules.all, "all elements of %", keepDuplicates),
  inOrderElementsOf: takingCollection("inOrderElementsOf", rules.inOrder, "all elements of % in order"),
  theSameElementsAs: takingCollection(
    "theSameElementsAs",
    rules.sameElements,
    "the same elements as %",
    keepDuplicates,
  ),
  theSameElementsInOrderAs: takingCollection(
    "theSameElementsInOrderAs",
    rules.sameSequence,
    "the same elements in the same (iterated) order as %",
    keepDuplicates,
  ),
  key: containEntryPart("key"),
  value: containEntryPart("value"),
});
