import { elementsOf, entriesOf, isIterable } from "../../assert/kinds.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { isPlainObject } from "../../util/guards.ts";
import { Checks } from "../core/checks.ts";
import { isNull } from "../java/properties.ts";
import { emptyRange } from "./order.ts";

export const hasSize = (value: unknown): boolean => isIterable(value) || isPlainObject(value);

export function sizeOf(value: unknown): number {
  if (typeof value === "string" || ArrayBuffer.isView(value)) return (value as string).length;
  return (isIterable(value) ? elementsOf(value) : entriesOf(value)).length;
}

function requireSize(size: number): number {
  if (Number.isInteger(size)) return size;
  throw new UsageError(`A size must be a whole number, but got ${pretty(size)}.`);
}

/** The checks of the size of a string, a collection or a map. */
export class SizeChecks extends Checks<unknown> {
  /** The size is 0. */
  isEmpty(): this {
    return this.ensure(sizeOf(this.value) === 0, "was not empty");
  }

  /** The size is not 0. */
  isNotEmpty(): this {
    return this.ensure(sizeOf(this.value) > 0, "was empty");
  }

  /** The value is null, or its size is 0. */
  isNullOrEmpty(): this {
    return isNull(this.value) ? this : this.isEmpty();
  }

  /** The size is this one. A string's size is its `length`. */
  hasSize(expected: number): this {
    return this.ensurePart("size", sizeOf(this.value), requireSize(expected));
  }

  /** The size is more than `bound`. */
  hasSizeGreaterThan(bound: number): this {
    return this.#within(requireSize(bound) + 1, Infinity, "greater than", bound);
  }

  /** The size is `bound` or more. */
  hasSizeGreaterThanOrEqualTo(bound: number): this {
    return this.#within(requireSize(bound), Infinity, "at least", bound);
  }

  /** The size is less than `bound`. */
  hasSizeLessThan(bound: number): this {
    return this.#within(0, requireSize(bound) - 1, "less than", bound);
  }

  /** The size is `bound` or less. */
  hasSizeLessThanOrEqualTo(bound: number): this {
    return this.#within(0, requireSize(bound), "at most", bound);
  }

  /** The size lies in the range, which includes both ends. */
  hasSizeBetween(lower: number, higher: number): this {
    if (requireSize(lower) > requireSize(higher)) throw emptyRange(lower, higher);
    return this.#within(lower, higher, "between", [lower, higher]);
  }

  /** The size is that of another string, collection or map. */
  hasSameSizeAs(other: Iterable<unknown> | Readonly<Record<string, unknown>>): this {
    if (!hasSize(other)) throw new UsageError(`Expected a string, a collection or a map, but got ${pretty(other)}.`);
    return this.hasSize(sizeOf(other));
  }

  #within(least: number, most: number, relation: string, expected: unknown): this {
    const actual = sizeOf(this.value);
    if (actual >= least && actual <= most) return this;
    return this.fail(`had size ${actual}, which is not ${relation} ${pretty(expected)}`, "", {
      actual,
      expected,
      relation,
    });
  }
}
