import { type Class, factsOf } from "../../model/source-facts.ts";
import type { ClassModel } from "../reader/class-model.ts";

// A JavaScript class cannot be an inner class, so `@Nested(Outer)` files it under its outer class as it is defined.
const NESTED = new WeakMap<Class, Class[]>();

export function recordNested(outer: Class, inner: Class): void {
  NESTED.set(outer, [...(NESTED.get(outer) ?? []), inner]);
}

const OWN_FILES = new WeakMap<Class, string>();

/** Notes a nested class that its test file declares itself, rather than a module that test files share. */
export function recordOwnFile({ type, place }: ClassModel): void {
  if (factsOf(type)?.file === place.file) OWN_FILES.set(type, place.file);
}

/** The classes nested in this one, then those nested in its bases, each as declared. */
export function nestedIn(model: ClassModel): Class[] {
  return model.levels.flatMap(({ type }) => {
    // What one test file nests in a shared class is no part of another file that uses that class.
    const files = [undefined, model.place.file, factsOf(type)?.file];
    return (NESTED.get(type) ?? []).filter(
      (inner) => !factsOf(inner)?.abstract && files.includes(OWN_FILES.get(inner)),
    );
  });
}
