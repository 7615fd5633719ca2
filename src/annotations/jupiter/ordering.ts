import { compare } from "../../util/compare.ts";
import { Prng } from "../../util/prng.ts";
import type { Annotated } from "../reader/annotated.ts";
import type { ClassLevel } from "../reader/class-level.ts";
import type { ClassModel } from "../reader/class-model.ts";
import { Member } from "../reader/member.ts";
import { lookupsIn } from "./api/annotation-support.ts";
import { type AnyClassOrderer, type AnyMethodOrderer, Order } from "./api/annotations.ts";
import type { CustomClassOrderer, CustomMethodOrderer } from "./api/strategies.ts";
import type { Configuration } from "./configuration.ts";
import { methodOf } from "./extensions/context.ts";
import { askStrategy } from "./user-strategy.ts";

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

/** Sorts methods or classes. Items that tie keep their order, and so do all items when there is no orderer. */
export function inOrder<T extends Sortable>(
  items: readonly T[],
  orderer: AnyMethodOrderer | AnyClassOrderer | undefined,
  model: ClassModel,
  configuration: Configuration,
): readonly T[] {
  if (!orderer || orderer === "Default") return items;
  if (typeof orderer !== "string") return inCustomOrder(items, orderer, model, configuration);
  const prng = Prng.fromJavaSeed(configuration.seed);
  const keyOf = ({ name, displayName, element }: T) => {
    if (orderer === "OrderAnnotation") return orderOf(element);
    if (orderer !== "Random") return orderer === "DisplayName" ? displayName : name;
    return prng.int();
  };
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

/** As in Java, an orderer cannot add or remove a test. One that it takes out of the array runs last. */
function inCustomOrder<T extends Sortable>(
  items: readonly T[],
  Orderer: new () => Partial<CustomMethodOrderer & CustomClassOrderer>,
  model: ClassModel,
  configuration: Configuration,
): T[] {
  const describe = ({ element, displayName }: T) => ({
    ...lookupsIn([element]),
    getDisplayName: () => displayName,
    getMethod: () => methodOf(element as Member),
    getTestClass: () => (element as ClassLevel).type,
  });
  const byDescriptor = new Map(items.map((item) => [describe(item), item]));
  const descriptors = [...byDescriptor.keys()];
  const context = {
    getTestClass: () => model.type,
    getMethodDescriptors: () => descriptors,
    getClassDescriptors: () => descriptors,
    getConfigurationParameter: (name: string) => configuration.get(name),
  };
  const name = items[0]?.element instanceof Member ? "orderMethods" : "orderClasses";
  if (items.length > 0) askStrategy(model, Orderer, (orderer) => orderer[name]?.(context));
  return [...new Set([...descriptors.flatMap((each) => byDescriptor.get(each) ?? []), ...items])];
}
