import { warn, warnIfNotValue, warnOfEmpty } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { absentFrom } from "../../matchers/contain/lookup.ts";
import { all, inOrder, only, type Rule, sameElements, sameSequence } from "../../matchers/contain/rules.ts";
import { UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { atLeastOne, type ComparatorLike, comparatorOf, isList, listOf } from "../core/arguments.ts";
import type { Nullable } from "../core/checks.ts";
import { isSame, orderOf, withOneNull } from "../core/comparing.ts";
import { isNull } from "../java/properties.ts";
import { Index } from "../values/data.ts";
import { CollectionChecks, listing, repeatsIn, run, some, subset, unlessNoValues } from "./collection.ts";

/** What may be looked for among `E`s. Anything may be looked for in `[]`, whose elements have the type `never`. */
export type Wanted<E> = [E] extends [never]
  ? unknown
  : Nullable<E> | (E extends readonly unknown[] ? unknown[] : never);

type Sequence<E> = Wanted<E>[] | [Iterable<Wanted<E>>];

const onlyOnce: Rule = (elements, wanted, same) => {
  const found = all(elements, wanted, same);
  const repeats = repeatsIn(elements, same);
  const others = new Set(absentFrom(wanted, repeats, same));
  return found.holds
    ? listing(
        "Repeated",
        repeats.filter((value) => !others.has(value)),
      )
    : found;
};

/** The checks of which values an array, a Set, a typed array or another iterable holds. */
export class ElementChecks<E> extends CollectionChecks<E> {
  /** The element at this index equals the value. */
  contains(value: Wanted<E>, index: Index): this;
  /** The collection holds these values, in any order, and perhaps others. */
  contains(...values: Wanted<E>[]): this;
  contains(...values: unknown[]): this {
    const [value, index] = values;
    if (!(index instanceof Index)) return this.follows(unlessNoValues(all), this.#values(values), "contain");
    this.ensure(this.elements.length > 0, "was empty");
    if (index.value >= this.elements.length) throw new UsageError(`${pretty(this.value)} has no index ${index.value}.`);
    return this.follows(all, [value], `contain at index ${index.value}`, [this.elements[index.value]]);
  }

  /** The collection holds every element of `values`. */
  containsAll(values: Iterable<Wanted<E>>): this {
    const wanted = listOf(values);
    if (wanted.length === 0) warnOfEmpty("containsAll(…) got an empty collection");
    return this.follows(all, wanted, "contain");
  }

  /** The collection holds at least one of these values. */
  containsAnyOf(...values: Wanted<E>[]): this {
    return this.containsAnyElementsOf(this.#values(values));
  }

  /** Like `containsAnyOf`, but takes a collection. */
  containsAnyElementsOf(values: Iterable<Wanted<E>>): this {
    return this.follows(unlessNoValues(some), listOf(values), "contain any of");
  }

  /** The collection holds these values and no others, in any order and number. */
  containsOnly(...values: Wanted<E>[]): this {
    return this.hasSameElementsAs(this.#values(values));
  }

  /** Like `containsOnly`, but takes a collection. */
  hasSameElementsAs(values: Iterable<Wanted<E>>): this {
    return this.follows(only, listOf(values), "contain only");
  }

  /** The older name of `hasSameElementsAs`. */
  containsOnlyElementsOf(values: Iterable<Wanted<E>>): this {
    return this.hasSameElementsAs(values);
  }

  /** The collection holds each of these values exactly once, and perhaps others. */
  containsOnlyOnce(...values: Wanted<E>[]): this {
    return this.containsOnlyOnceElementsOf(this.#values(values));
  }

  /** Like `containsOnlyOnce`, but takes a collection. */
  containsOnlyOnceElementsOf(values: Iterable<Wanted<E>>): this {
    return this.follows(unlessNoValues(onlyOnce), listOf(values), "contain only once");
  }

  /** The collection holds these values and no others, in this order. */
  containsExactly(...values: Wanted<E>[]): this {
    return this.containsExactlyElementsOf(this.#values(values));
  }

  /** Like `containsExactly`, but takes a collection. */
  containsExactlyElementsOf(values: Iterable<Wanted<E>>): this {
    return this.follows(sameSequence, listOf(values), "contain exactly");
  }

  /** The collection holds these values and no others, each as many times, in any order. */
  containsExactlyInAnyOrder(...values: Wanted<E>[]): this {
    return this.containsExactlyInAnyOrderElementsOf(this.#values(values));
  }

  /** Like `containsExactlyInAnyOrder`, but takes a collection. */
  containsExactlyInAnyOrderElementsOf(values: Iterable<Wanted<E>>): this {
    return this.follows(sameElements, listOf(values), "contain exactly, in any order,");
  }

  /** Each element is among these values, or in the one collection. */
  isSubsetOf(...values: Sequence<E>): this {
    return this.follows(subset, this.#sequence(values), "contain only elements of");
  }

  /** The collection holds these values in this order, with nothing between them. */
  containsSequence(...values: Sequence<E>): this {
    return this.follows(unlessNoValues(run), this.#sequence(values), "contain the sequence");
  }

  /** The opposite of `containsSequence`. */
  doesNotContainSequence(...values: Sequence<E>): this {
    return this.follows(run, atLeastOne(this.#sequence(values)), "contain the sequence", this.elements, false);
  }

  /** The collection holds these values in this order, with anything between them. */
  containsSubsequence(...values: Sequence<E>): this {
    return this.follows(unlessNoValues(inOrder), this.#sequence(values), "contain in order");
  }

  /** The opposite of `containsSubsequence`. */
  doesNotContainSubsequence(...values: Sequence<E>): this {
    return this.follows(inOrder, atLeastOne(this.#sequence(values)), "contain in order", this.elements, false);
  }

  /** The element at this index, if there is one, does not equal the value. */
  doesNotContain(value: Wanted<E>, index: Index): this;
  /** The collection holds none of these values. */
  doesNotContain(...values: Wanted<E>[]): this;
  doesNotContain(...values: unknown[]): this {
    const [value, index] = values;
    if (index instanceof Index)
      return this.follows(
        some,
        [value],
        `contain at index ${index.value}`,
        this.elements.slice(index.value, index.value + 1),
        false,
      );
    this.doesNotContainAnyElementsOf(this.#values(values));
    const isFlat = this.elements.length > 0 && !this.elements.some(isList) && !ArrayBuffer.isView(this.value);
    if (isFlat && values.some(isList))
      warn(
        "doesNotContain(…) looked for a collection as one element, so it cannot fail. Use doesNotContainAnyElementsOf(…).",
      );
    if (!this.elements.some((element) => isObject(element) || typeof element === "function")) warnIfNotValue(value);
    return this;
  }

  /** Like `doesNotContain`, but takes a collection. */
  doesNotContainAnyElementsOf(values: Iterable<Wanted<E>>): this {
    return this.follows(some, atLeastOne(listOf(values)), "contain one of", this.elements, false);
  }

  /** No two elements are equal. */
  doesNotHaveDuplicates(): this {
    const repeats = repeatsIn(withOneNull(this.elements), this.state.elementEquals);
    return this.ensure(repeats.length === 0, `repeated ${pretty(repeats)}`);
  }

  /** The first elements are these values. */
  startsWith(...values: Wanted<E>[]): this {
    const wanted = this.#values(values);
    return this.follows(sameSequence, wanted, "start with", this.elements.slice(0, wanted.length || undefined));
  }

  /** The last elements are these values. */
  endsWith(...values: Wanted<E>[]): this {
    const wanted = this.#values(values);
    return this.follows(
      sameSequence,
      wanted,
      "end with",
      this.elements.slice(Math.max(0, this.elements.length - wanted.length)),
    );
  }

  /** Some element is null. */
  containsNull(): this {
    return this.ensure(withOneNull(this.elements).includes(null), "did not contain", null);
  }

  /** No element is null. */
  doesNotContainNull(): this {
    return this.ensure(!withOneNull(this.elements).includes(null), "contained", null);
  }

  /** There are elements, and all are null. */
  containsOnlyNulls(): this {
    return this.ensure(this.elements.length > 0 && this.elements.every(isNull), "did not contain only", null);
  }

  /** The elements ascend, by their own order or by the element comparator. */
  isSorted(): this {
    const { elementComparator } = this.state;
    if (elementComparator) return this.isSortedAccordingTo(elementComparator);
    return this.isSortedAccordingTo((a, b) => orderOf({ comparator: undefined }, a, b));
  }

  /** The elements ascend by this comparator. */
  isSortedAccordingTo(comparator: ComparatorLike<E>): this {
    const [compare, { elements }] = [comparatorOf(comparator), this];
    const at = elements.findIndex((element, index) => index > 0 && !(compare(elements[index - 1], element) <= 0));
    return at < 0
      ? this
      : this.fail("was not sorted", `At index ${at}, ${pretty(elements[at])} came after ${pretty(elements[at - 1])}.`);
  }

  /** The collection is a frozen array. */
  isUnmodifiable(): this {
    return this.ensure(
      Array.isArray(this.state.actual) && Object.isFrozen(this.state.actual),
      "was not a frozen array",
    );
  }

  /** Java passes an array as varargs. That is unmistakable only for a typed array, which cannot hold an array. */
  #values(values: readonly unknown[]): Wanted<E>[] {
    const isSpread =
      values.length === 1 &&
      isList(values[0]) &&
      (ArrayBuffer.isView(this.value) || (ArrayBuffer.isView(values[0]) && typeof this.elements[0] === "number"));
    return (isSpread ? listOf(values[0] as Iterable<unknown>) : values) as Wanted<E>[];
  }

  /** One collection stands for its elements, unless it is itself an element. */
  #sequence(values: readonly unknown[]): readonly unknown[] {
    const [first] = values;
    return values.length === 1 && isList(first) && !this.elements.some((element) => isSame(element, first))
      ? listOf(first)
      : values;
  }
}
