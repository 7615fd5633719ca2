import { elementsOf, isIterable, rereadable } from "../../assert/kinds.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { isMatcher } from "../matcher.ts";
import { contained, FEW } from "../relation.ts";
import { distinct } from "./lookup.ts";
import * as rules from "./rules.ts";
import { element, ofEntries } from "./single.ts";
import type { Contain } from "./types.ts";
import { type Containing, withUsing } from "./using.ts";

function applying(
  name: string,
  rule: rules.Rule,
  wanted: readonly unknown[],
  words: () => string,
  negates: boolean,
): Containing {
  if (wanted.some(isMatcher))
    throw new UsageError(`contain.${name}(…) takes values, not matchers. Use contain(matcher), joined with and or or.`);
  return withUsing((actual, same) => {
    const collection = rereadable(actual as Iterable<unknown>);
    const elements = elementsOf(collection);
    const { holds, details } = rule(elements, wanted, same);
    const isPlain = (values: readonly unknown[]): boolean => values.length <= FEW && !values.some(isObject);
    return {
      matches: holds !== negates,
      expected: wanted,
      describe: () => `${pretty(collection)} ${contained(words())[holds ? 0 : 1]}`,
      details: () => (isPlain(elements) && isPlain(wanted) ? "" : details()),
    };
  });
}

/** A form that takes listed values. `words` has "%" where they go. */
function listed(name: string, rule: rules.Rule, words: string, negates = false): (...wanted: unknown[]) => Containing {
  return (...wanted) => {
    if (wanted.length === 0) throw new UsageError(`contain.${name}(…) needs at least one value.`);
    if (distinct(wanted).length < wanted.length)
      throw new UsageError(`contain.${name}(…) must not be given a value twice, but got ${pretty(wanted)}.`);
    return applying(name, rule, wanted, () => words.replace("%", () => `(${pretty(wanted).slice(1, -1)})`), negates);
  };
}

/** A form that takes a collection. `select` gives the values in it that count. */
function collected(
  name: string,
  rule: rules.Rule,
  words: string,
  select: (values: readonly unknown[]) => readonly unknown[] = distinct,
  negates = false,
): (wanted: Iterable<unknown>) => Containing {
  return (wanted) => {
    if (!isIterable(wanted)) throw new UsageError(`contain.${name}(…) needs a collection, but got ${pretty(wanted)}.`);
    return applying(
      name,
      rule,
      select(elementsOf(wanted)),
      () => words.replace("%", () => pretty(rereadable(wanted))),
      negates,
    );
  };
}

const one = rules.counting(1, 1);
const some = rules.counting(1, Infinity);
const atMostOne = rules.counting(0, 1);
const each = (values: readonly unknown[]): readonly unknown[] => values;

/**
 * Matches a collection that holds an equal element, or one that a matcher matches. It also holds the other forms.
 * @example
 * expect([3, 1, 2]).should(contain(2).and(contain.theSameElementsAs([1, 2, 3])));
 */
export const contain: Contain = Object.assign(element, {
  oneOf: listed("oneOf", one, "one (and only one) of %"),
  atLeastOneOf: listed("atLeastOneOf", some, "at least one of %"),
  atMostOneOf: listed("atMostOneOf", atMostOne, "at most one of %"),
  noneOf: listed("noneOf", some, "at least one of %", true),
  allOf: listed("allOf", rules.all, "all of %"),
  only: listed("only", rules.only, "only %"),
  inOrder: listed("inOrder", rules.inOrder, "all of % in order"),
  inOrderOnly: listed("inOrderOnly", rules.inOrderOnly, "only % in order"),
  oneElementOf: collected("oneElementOf", one, "one (and only one) element of %"),
  atLeastOneElementOf: collected("atLeastOneElementOf", some, "at least one element of %", each),
  atMostOneElementOf: collected("atMostOneElementOf", atMostOne, "at most one element of %"),
  noElementsOf: collected("noElementsOf", some, "at least one element of %", each, true),
  allElementsOf: collected("allElementsOf", rules.all, "all elements of %", each),
  inOrderElementsOf: collected("inOrderElementsOf", rules.inOrder, "all elements of % in order"),
  theSameElementsAs: collected("theSameElementsAs", rules.sameElements, "the same elements as %", each),
  theSameElementsInOrderAs: collected(
    "theSameElementsInOrderAs",
    rules.sameSequence,
    "the same elements in the same (iterated) order as %",
    each,
  ),
  key: ofEntries("key"),
  value: ofEntries("value"),
});
