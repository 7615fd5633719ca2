import type { InstanceCheck } from "./case-class.ts";
import { collectionFactory } from "./every.ts";
import { NonEmpty } from "./non-empty.ts";
import type { Rope } from "./rope.ts";

class ChainValue<out T> extends NonEmpty<T, "Chain"> {
  protected build<U>(rope: Rope<U>): Chain<U> {
    return new ChainValue(rope);
  }
}

/** A list that is never empty. It has the methods of `Every`, without the split into `One` and `Many`. */
export interface Chain<out T> extends ChainValue<T> {}

interface ChainFactory extends InstanceCheck<Chain<unknown>> {
  <T>(first: T, ...others: T[]): Chain<T>;
  <T extends [unknown, ...unknown[]]>(...elements: T): Chain<T[number]>;
  /** `undefined` when there are no elements. */
  from<T>(elements: readonly [T, ...T[]]): Chain<T>;
  from<T>(elements: Iterable<T>): Chain<T> | undefined;
}

/**
 * A list that is never empty.
 * @example
 * Chain(2, 3).prepended(1); // Chain(1, 2, 3)
 */
export const Chain: ChainFactory = /* @__PURE__ */ collectionFactory(
  "Chain",
  ChainValue<unknown>,
  (rope) => new ChainValue(rope),
) as ChainFactory;
