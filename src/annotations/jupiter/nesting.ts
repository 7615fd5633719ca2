import { type Class, factsOf } from "../../model/source-facts.ts";
import type { ClassModel } from "../reader/class-model.ts";

// A JavaScript class cannot be an inner class, so `@Nested(Outer)` files it under its outer class as it is defined.
const NESTED = new WeakMap<Class, Class[]>();

export function recordNested(outer: Class, inner: Class): void {
  NESTED.set(outer, [...(NESTED.get(outer) ?? []), inner]);
}

/** The classes nested in this one, then those nested in its bases, each as declared. */
export function nestedIn(model: ClassModel): Class[] {
  return model.levels.flatMap(({ type }) => {
    // What one test file nests in a shared class is not part of another file that uses that class.
    const files = [undefined, model.place.file, factsOf(type)?.file];
    return (NESTED.get(type) ?? []).filter((inner) => {
      const facts = factsOf(inner);
      return !facts?.abstract && files.includes(facts?.file);
    });
  });
}
