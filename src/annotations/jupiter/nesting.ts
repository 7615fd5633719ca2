import { type Class, factsOf } from "../../model/source-facts.ts";
import type { ClassModel } from "../reader/class-model.ts";

// JavaScript has no inner classes. So `@Nested(Outer)` records each class here, under its outer class.
const NESTED = new WeakMap<Class, Class[]>();

export function recordNested(outer: Class, inner: Class): void {
  NESTED.set(outer, [...(NESTED.get(outer) ?? []), inner]);
}

const OWN_FILES = new WeakMap<Class, string>();

/** Records the test file of a nested class that is declared in that file, and not in a module that test files share. */
export function recordOwnFile({ type, place }: ClassModel): void {
  if (factsOf(type)?.file === place.file) OWN_FILES.set(type, place.file);
}

/** The classes nested in this class, and then those nested in its base classes. Each set is in source order. */
export function nestedIn(model: ClassModel): Class[] {
  return model.levels.flatMap(({ type }) => {
    // If one test file nests a class in a shared class, other test files that use the shared class must not run it.
    const files = [undefined, model.place.file, factsOf(type)?.file];
    return (NESTED.get(type) ?? []).filter(
      (inner) => !factsOf(inner)?.abstract && files.includes(OWN_FILES.get(inner)),
    );
  });
}
