import { entriesOf, isMap } from "../../assert/kinds.ts";
import { warnIfNeverEqual } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { SMALL_SIZE } from "../../matchers/results.ts";
import { UsageError } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { type Several, several } from "../core/arguments.ts";
import { ABSENT, fieldsOf, findProperty, isNull } from "../java/properties.ts";
import { differencesOf, isCollection, isEmpty } from "../recursive/differences.ts";
import { type Predicate, strictly } from "../values/condition.ts";

import { Recursion } from "./recursive-settings.ts";

const MAX_LISTED = 4 * SMALL_SIZE;

/** Whether a path leads anywhere. An empty collection or a null cannot tell, so it gets the benefit of the doubt. */
function hasField(owner: unknown, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined || isNull(owner)) return true;
  if (isCollection(owner))
    return [...owner].length === 0 || [...owner].some((element) => hasField(element, [name, ...rest]));
  const value = findProperty(owner, name);
  return value !== ABSENT && hasField(value, rest);
}

/** The checks that compare field by field, at any depth, whatever the classes are. */
export class ComparisonChecks extends Recursion {
  /** No field differs. The failure lists those that do. */
  isEqualTo(expected: unknown): this {
    const differences = [...this.#differences(expected)];
    if (differences.length === 0) return this;
    const lines = differences.slice(0, MAX_LISTED).map((describe) => describe());
    if (differences.length > MAX_LISTED) lines.push(`and ${differences.length - MAX_LISTED} more`);
    return this.fail(`did not equal ${pretty(expected)}, field by field`, lines.join("\n"), { expected, relation: "" });
  }

  /** Some field differs. */
  isNotEqualTo(other: unknown): this {
    warnIfNeverEqual(this.value, other);
    return this.ensure(!isEmpty(this.#differences(other)), "equaled, field by field,", other);
  }

  /** No field differs from those of one of the values. */
  isIn(...values: Several<unknown>): this {
    const all = several(values);
    return this.ensure(
      all.some((value) => isEmpty(this.#differences(value))),
      "was not, field by field, in",
      all,
    );
  }

  /** Some field differs from those of each of the values. */
  isNotIn(...values: Several<unknown>): this {
    for (const value of several(values)) this.isNotEqualTo(value);
    return this;
  }

  #differences(expected: unknown): ReturnType<typeof differencesOf> {
    // A misspelt name would leave nothing to compare.
    const unknown = this.options.onlyFields.filter(
      (field) => ![this.value, expected].some((each) => hasField(each, field.split("."))),
    );
    if (unknown.length > 0)
      throw new UsageError(
        `comparingOnlyFields(…) names ${pretty(unknown)}, which ${pretty(this.value)} does not have.`,
      );
    return differencesOf(this.value, expected, this.options);
  }
}

/** The checks of every field, at any depth. They look at the elements of a collection and the values of a map. */
export class AllFieldsChecks extends Recursion {
  /** The predicate holds for every field. */
  allFieldsSatisfy(predicate: Predicate<unknown>): this {
    return this.#hasNone((value) => !strictly(predicate)(value), "had fields that did not match the predicate");
  }

  /** No field is null. */
  hasNoNullFields(): this {
    return this.#hasNone(isNull, "had fields that were null");
  }

  #hasNone(isWrong: Predicate<unknown>, words: string): this {
    this.ensureNotNull();
    const wrong = new Set<string>();
    const seen = new Set<unknown>();
    const queue: [string, unknown][] = [["", this.value]];
    for (const [index, [field, value]] of queue.entries()) {
      const parts = isMap(value)
        ? entriesOf(value).map((entry) => entry[1])
        : isCollection(value)
          ? [...value]
          : undefined;
      if (index > 0 && !parts && isWrong(value)) wrong.add(field);
      if (!isObject(value) || seen.has(value)) continue;
      seen.add(value);
      for (const part of parts ?? []) queue.push([field, part]);
      for (const [name, actual] of fieldsOf(value) ?? []) {
        const node = { field: field === "" ? name : `${field}.${name}`, actual, expected: actual };
        if (!this.options.ignored.some((applies) => applies(node))) queue.push([node.field, actual]);
      }
    }
    return this.ensure(wrong.size === 0, `${words}: ${[...wrong].join(", ")}`);
  }
}
