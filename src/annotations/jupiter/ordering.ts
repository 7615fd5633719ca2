import { compare } from "../../util/compare.ts";
import { Prng } from "../../util/prng.ts";
import type { Annotated } from "../reader/annotated.ts";
import { Order } from "./api/annotations.ts";
import type { ClassOrderer, MethodOrderer } from "./api/constants.ts";

/**
 * The value of `Order.DEFAULT`. It is half of Java's largest int, so a test can go before or after those without
 * `@Order`.
 */
export const DEFAULT_ORDER = 2 ** 30 - 1;

interface Sortable {
  readonly name: string;
  readonly displayName: string;
  readonly element: Annotated;
}

export function orderOf(element: Annotated): number {
  return element.get(Order)?.value ?? DEFAULT_ORDER;
}

/** Sorts methods or nested classes. Items that tie keep their order, and so do all items when there is no orderer. */
export function inOrder<T extends Sortable>(
  items: readonly T[],
  orderer: MethodOrderer | ClassOrderer | undefined,
  seed: number,
): readonly T[] {
  if (!orderer) return items;
  const prng = Prng.fromJavaSeed(BigInt(seed));
  const keyOf = ({ name, displayName, element }: T) => {
    if (orderer === "OrderAnnotation") return orderOf(element);
    if (orderer !== "Random") return orderer === "DisplayName" ? displayName : name;
    return prng.int();
  };
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}
