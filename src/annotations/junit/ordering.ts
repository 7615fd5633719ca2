import { compare } from "../../util/compare.ts";
import { byClass, type ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import type { Ordering } from "../standard/test-class.ts";
import { FixMethodOrder } from "./annotations.ts";

type Comparator = (a: Member, b: Member) => number;

export const byName: Comparator = (a, b) => compare(a.name, b.name);
const byHash: Comparator = (a, b) => compare(javaHashCode(a.name), javaHashCode(b.name)) || byName(a, b);

/** A subclass's methods come first, and each class's `@FixMethodOrder` sorts only the methods that it declares. */
export function inMethodOrder(model: ClassModel, methods: readonly Member[]): Member[] {
  return byClass(methods).flatMap((own) => sorted(model, own) ?? own);
}

/** JUnit reverses the whole list of set-up methods, so the order that `@FixMethodOrder` gives them is reversed too. */
export function hookOrdering(model: ClassModel): Ordering {
  return {
    setUps: (methods) =>
      byClass(methods)
        .reverse()
        .flatMap((own) => sorted(model, own)?.reverse() ?? own),
    tearDowns: (methods) => inMethodOrder(model, methods),
  };
}

/** Sorts the methods of one class. It returns `undefined` if that class does not ask for sorting. */
function sorted(model: ClassModel, methods: readonly Member[]): Member[] | undefined {
  const fixed = model.levels.find(({ type }) => type === methods[0]?.owner)?.get(FixMethodOrder);
  if (!fixed || fixed.value === "JVM") return undefined;
  return methods.toSorted(fixed.value === "NAME_ASCENDING" ? byName : byHash);
}

function javaHashCode(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}
