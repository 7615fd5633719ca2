// Walks two values side by side, to apply options by field. The values at the ends are compared by default equality.
import { entriesOf, isIterator, isMap } from "../../assert/kinds.ts";
import { nameOf } from "../../assert/wording.ts";
import { areEqual } from "../../equality/are-equal.ts";
import { equalsOf } from "../../equality/contents.ts";
import { formatPath } from "../../equality/difference.ts";
import { matchElements } from "../../equality/elements.ts";
import type { Step } from "../../equality/mismatch.ts";
import { pretty } from "../../equality/pretty.ts";
import { shapeOf } from "../../equality/shape.ts";
import { VisitedPairs } from "../../equality/visited-pairs.ts";
import { isObject, isPlainObject } from "../../util/guards.ts";
import { classOf, isInstance } from "../java/classes.ts";
import { ABSENT, fieldsOf, findProperty, isNull } from "../java/properties.ts";
import { isInside, type Node, type RecursiveOptions, type Selector } from "./configuration.ts";

interface Place extends Node {
  readonly steps: readonly Step[];
  /** Whether it lies in a field that `comparingOnlyFields` or `comparingOnlyFieldsOfTypes` selects. */
  readonly isSelected: boolean;
}

/** Makes a line of the report. Most differences come from trying partners, and are never printed. */
export type Difference = () => string;

export function isCollection(value: unknown): value is Iterable<unknown> {
  return isObject(value) && (["array", "set", "typedArray"].includes(shapeOf(value).kind) || isIterator(value));
}

// A pattern may treat each path to an object differently, but there are too many paths among objects that refer to each
// other. After this many visits, a pair is compared only once, as it always is in Java.
const EXACT_VISITS = 10_000;

class Comparer {
  readonly #options: RecursiveOptions;
  readonly #visited = new VisitedPairs();
  readonly #ancestors: Node[] = [];
  #exactVisitsLeft = EXACT_VISITS;

  constructor(options: RecursiveOptions) {
    this.#options = options;
  }

  *compare(place: Place): Generator<Difference> {
    const { actual, expected, isSelected } = place;
    const custom = isSelected && this.#options.comparisons.find(([applies]) => applies(place));
    if (custom) return yield* this.#unless(custom[1](actual, expected), place);
    if (actual === expected || (isNull(actual) && isNull(expected))) return;
    if (!isObject(actual) || !isObject(expected) || this.#usesEquals(place))
      return yield* this.#unless(areEqual(actual, expected), place);
    if (
      this.#options.isStrict &&
      !(isPlainObject(actual) ? isPlainObject(expected) : isInstance(expected, classOf(actual)))
    )
      return yield this.#describe(place, `a ${nameOf(classOf(actual))} instead of a ${nameOf(classOf(expected))}`);
    if (this.#ancestors.some((node) => node.actual === actual && node.expected === expected)) return;
    const { mark } = this.#visited;
    const mayDepend = this.#options.hasPatterns || !isSelected;
    const dependsOnPlace = this.#options.dependsOn(place.field) || (mayDepend && this.#exactVisitsLeft-- > 0);
    if (!dependsOnPlace && !this.#visited.add(actual, expected)) return;
    this.#ancestors.push(place);
    let isComplete = false;
    try {
      yield* this.#compareParts(place);
      isComplete = true;
    } finally {
      this.#ancestors.pop();
      // A search for a partner stops at the first difference, and the pairs on the way there are not equal.
      if (!isComplete) this.#visited.rollBackTo(mark);
    }
  }

  #usesEquals(place: Place): boolean {
    const { usesEquals, ignoredEquals } = this.#options;
    if (!usesEquals || place.steps.length === 0 || ignoredEquals.some((applies) => applies(place))) return false;
    return equalsOf(place.actual as object, shapeOf(place.actual as object)) !== undefined;
  }

  #compareParts(place: Place): Iterable<Difference> {
    const { actual, expected } = place;
    if (isMap(actual) && isMap(expected)) return this.#compareMaps(place);
    if (isCollection(actual) && isCollection(expected)) return this.#compareElements(place, [...actual], [...expected]);
    const [ours, theirs] = [fieldsOf(actual), fieldsOf(expected)];
    return ours && theirs ? this.#compareFields(place, ours, theirs) : this.#unless(areEqual(actual, expected), place);
  }

  *#compareFields(place: Place, ours: Map<string, unknown>, theirs: Map<string, unknown>): Generator<Difference> {
    // A class declares its fields, so as in Java only the actual value's count. But a literal, or an instance of the
    // same class, may just have left one unset.
    const mayBeUnset = isPlainObject(place.actual) || classOf(place.actual) === classOf(place.expected);
    for (const name of new Set([...ours.keys(), ...(mayBeUnset ? theirs.keys() : [])])) {
      const expected = theirs.has(name) ? theirs.get(name) : findProperty(place.expected, name);
      const child = this.#child(place, name, name, ours.get(name), expected === ABSENT ? undefined : expected);
      if (!child) continue;
      const isMerelyUnset = isNull(child.actual) && (mayBeUnset || isPlainObject(place.expected));
      if (expected === ABSENT && child.isSelected && !isMerelyUnset)
        yield this.#describe(child, `only the actual value has it (${pretty(child.actual)})`);
      else yield* this.compare(child);
    }
  }

  *#compareMaps(place: Place): Generator<Difference> {
    const theirs = new Map(entriesOf(place.expected));
    const visit = (key: unknown, actual: unknown, expected: unknown): Place | undefined =>
      this.#child(place, { mapKey: key }, isObject(key) ? undefined : String(key), actual, expected);
    for (const [key, value] of entriesOf(place.actual)) {
      const partner = theirs.has(key) ? key : [...theirs.keys()].find((other) => isObject(key) && areEqual(key, other));
      const child = visit(key, value, theirs.get(partner));
      if (theirs.delete(partner)) yield* child ? this.compare(child) : [];
      else if (child?.isSelected) yield this.#describe(child, `only the actual value has it (${pretty(value)})`);
    }
    for (const [key, value] of theirs) {
      const child = visit(key, ABSENT, value);
      if (child?.isSelected) yield this.#describe(child, `only the expected value has it (${pretty(value)})`);
    }
  }

  *#compareElements(place: Place, ours: unknown[], theirs: unknown[]): Generator<Difference> {
    const differences = (index: number, actual: unknown, expected: unknown): Iterable<Difference> => {
      const child = this.#child(place, index, undefined, actual, expected);
      return child ? this.compare(child) : [];
    };
    const isUnordered = place.expected instanceof Set || this.#options.unordered.some((applies) => applies(place));
    if (isUnordered) {
      const { onlyLeft, onlyRight } = matchElements(ours, theirs, (a, b) => isEmpty(differences(0, a, b)));
      const lists = (): string => `missing ${pretty(onlyRight)}, unexpected ${pretty(onlyLeft)}`;
      if (onlyLeft.length + onlyRight.length > 0) yield () => this.#describe(place, lists())();
    } else if (ours.length !== theirs.length) yield this.#describe(place);
    else for (const [index, element] of ours.entries()) yield* differences(index, element, theirs[index]);
  }

  /** Returns `undefined` for a part that the options leave out. An element has no `name`, and keeps its parent's field. */
  #child(parent: Place, step: Step, name: string | undefined, actual: unknown, expected: unknown): Place | undefined {
    const { ignored, onlyFields, onlyTypes } = this.#options;
    const field = name === undefined ? parent.field : parent.field === "" ? name : `${parent.field}.${name}`;
    const node = { field, actual, expected };
    if (name !== undefined && ignored.some((applies: Selector) => applies(node))) return undefined;
    const isSelected =
      parent.isSelected || onlyFields.includes(field) || onlyTypes.some((type) => isInstance(actual ?? expected, type));
    const leadsToSelected =
      onlyFields.some((each) => isInside(each, field)) ||
      (onlyTypes.length > 0 && isObject(actual) && isObject(expected));
    return isSelected || leadsToSelected ? { ...node, steps: [...parent.steps, step], isSelected } : undefined;
  }

  #unless(isEqual: boolean, place: Place): Difference[] {
    const isOutside = !place.isSelected && !this.#options.onlyFields.some((each) => isInside(each, place.field));
    return isEqual || (isOutside && place.steps.length > 0) ? [] : [this.#describe(place)];
  }

  #describe(place: Place, problem?: string): Difference {
    return () => {
      const own = this.#options.messages.find(([applies]) => applies(place))?.[1];
      const text = own ?? problem ?? `${pretty(place.actual)} instead of ${pretty(place.expected)}`;
      return `${formatPath(place.steps) || "The value"}: ${text}`;
    };
  }
}

/** Stops at the first difference. */
export function isEmpty(differences: Iterable<Difference>): boolean {
  for (const _ of differences) return false;
  return true;
}

/** Finds the differences one at a time. */
export function differencesOf(actual: unknown, expected: unknown, options: RecursiveOptions): Iterable<Difference> {
  const isSelected = options.onlyFields.length + options.onlyTypes.length === 0;
  return new Comparer(options).compare({ field: "", steps: [], actual, expected, isSelected });
}
