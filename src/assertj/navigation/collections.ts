import { andThen } from "../../assert/block.ts";
import { elementsOf, entriesOf, rereadable } from "../../assert/kinds.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { entryAt } from "../checks/maps.ts";
import { atLeastOne, isList } from "../core/arguments.ts";
import { isSame } from "../core/comparing.ts";
import { attempt, type Consumer, gathered, requireConsumers } from "../core/consumers.ts";
import type { ChainState } from "../core/state.ts";
import type { Type } from "../java/classes.ts";
import { type ConditionLike, isCondition, type Predicate, predicateOf, strictly } from "../values/condition.ts";
import { type Extractor, extractEach, extractTuples, type Factory, labelOf, Navigation } from "./navigation.ts";

function flattened(parts: readonly unknown[]): unknown[] {
  return parts.flatMap((part) => {
    if (isList(part)) return [...part];
    throw new UsageError(
      `flatExtracting(…) needs a collection from each element, but got ${pretty(part)}. Use extracting(…).`,
    );
  });
}

const isClassArgument = (value: unknown): boolean => typeof value === "function" && /^\p{Lu}/u.test(value.name);

abstract class ListNavigation extends Navigation<Iterable<unknown>> {
  protected override get value(): Iterable<unknown> {
    return rereadable(this.state.actual as Iterable<unknown>);
  }

  protected get all(): readonly unknown[] {
    return elementsOf(this.value);
  }

  /** Goes on with some of the same elements, which are therefore compared as before. */
  protected toSome(elements: readonly unknown[]): ChainState {
    const { elementEquals, elementComparator } = this.state;
    return Object.assign(this.state.next(elements), { elementEquals, elementComparator });
  }
}

export class IterableNavigation extends ListNavigation {
  extracting(...given: Extractor[]): unknown {
    // In extracting("age", Number), the class only tells Java's compiler the type.
    const extractors =
      given.length === 2 && typeof given[0] === "string" && isClassArgument(given[1]) ? [given[0]] : given;
    const values =
      extractors.length === 1 ? extractEach(this.all, extractors[0] as Extractor) : extractTuples(this.all, extractors);
    return this.to(values, labelOf(extractors));
  }

  extractingResultOf(method: string, _type?: Type): unknown {
    return this.extracting(method);
  }

  map(...extractors: Extractor[]): unknown {
    return this.extracting(...extractors);
  }

  flatExtracting(...extractors: Extractor[]): unknown {
    const parts =
      extractors.length === 1 ? extractEach(this.all, extractors[0] as Extractor) : extractTuples(this.all, extractors);
    return this.to(flattened(parts), labelOf(extractors));
  }

  flatMap(...extractors: Extractor[]): unknown {
    return this.flatExtracting(...extractors);
  }

  filteredOn(first: Extractor | ConditionLike<unknown>, ...rest: unknown[]): ChainState {
    const { all } = this;
    if (rest.length === 0)
      return this.toSome(all.filter(isCondition(first) ? predicateOf(first) : strictly(first as Predicate<unknown>)));
    const [wanted] = rest;
    const accepts = isCondition(wanted) ? predicateOf(wanted) : (found: unknown) => isSame(found, wanted);
    const properties = extractEach(all, first as Extractor);
    return this.toSome(all.filter((_, index) => accepts(properties[index])));
  }

  filteredOnNull(name: string): ChainState {
    return this.filteredOn(name, null);
  }

  filteredOnAssertions(requirements: Consumer<unknown>): unknown {
    requireConsumers([requirements]);
    const { all } = this;
    const outcomes = gathered(all.map((element) => attempt(requirements, element)));
    return andThen(outcomes, (settled) => this.toSome(all.filter((_, index) => !settled[index])));
  }

  toIterable(): ChainState {
    return this.toSome(this.all);
  }
}

/** Each of these asserts that the element is there. */
export class ElementNavigation extends ListNavigation {
  first(factory?: Factory): unknown {
    return this.#at(0, "first element", factory);
  }

  last(factory?: Factory): unknown {
    return this.#at(this.all.length - 1, "last element", factory);
  }

  element(index: number, factory?: Factory): unknown {
    return this.#at(index, `element at index ${index}`, factory);
  }

  elements(...indexes: number[]): ChainState {
    return this.toSome(atLeastOne(indexes).map((index) => (this.element(index) as ChainState).actual));
  }

  singleElement(factory?: Factory): unknown {
    return this.ensurePart("size", this.all.length, 1).#at(0, "single element", factory);
  }

  #at(index: number, label: string, factory?: Factory): unknown {
    this.ensure(Number.isInteger(index) && index >= 0 && index < this.all.length, `had no ${label}`);
    return this.to(this.all[index], label, factory);
  }
}

export class MapNavigation extends Navigation<unknown> {
  extractingByKey(key: unknown, factory?: Factory): unknown {
    return this.to(entryAt(this.value, key)?.[1], `Extracted: ${pretty(key)}`, factory);
  }

  extractingByKeys(...keys: unknown[]): unknown {
    return this.to(
      keys.map((key) => entryAt(this.value, key)?.[1]),
      `Extracted: ${keys.map((key) => pretty(key)).join(", ")}`,
    );
  }

  extractingFromEntries(...extractors: Extractor[]): unknown {
    return new IterableNavigation(this.state.next(entriesOf(this.value))).extracting(...extractors);
  }

  flatExtracting(...keys: string[]): unknown {
    const values = keys.map((key) => entryAt(this.value, key)?.[1]);
    return this.to(
      values.flatMap((value) => (isList(value) ? [...value] : [value])),
      labelOf(keys),
    );
  }

  values(): unknown {
    return this.to(
      entriesOf(this.value).map((entry) => entry[1]),
      "values",
    );
  }
}
