import type { Settings, Supervision, TreeNode } from "../../model/tree.ts";
import type { Annotation, AnnotationUse } from "./annotation-type.ts";
import type { ClassModel } from "./class-model.ts";
import { copyDecorator } from "./define.ts";

/** The rules by which annotated classes become a tree. A class follows the dialect of the decorators that it uses. */
export interface Dialect {
  /** The name of its entry point, such as "specular/jupiter". */
  readonly name: string;
  /** The name of another dialect whose decorators a class may use too. The class then follows this dialect's rules. */
  readonly refines?: string;
  /** Whether the class has tests, and so must be exported or otherwise run. */
  hasTests(model: ClassModel): boolean;
  /**
   * Builds the tree of `classes`, which are in source order. Each is exported or has a `runsClass` annotation, and may
   * have no tests.
   *
   * `unexported` holds the dialect's other concrete classes. The caller reports one that has tests, unless a running
   * class extends it or `build` passes it to `readChildClass`.
   *
   * A class may come with `mistakes`, and `build` may add more. `build` must leave such a class out, because the caller
   * reports its mistakes as one error case.
   *
   * Use `run` to call user code that decides which tests exist, such as a factory.
   */
  build(
    classes: readonly ClassModel[],
    settings: Settings,
    unexported: readonly ClassModel[],
    run: Supervision,
  ): TreeNode[] | Promise<TreeNode[]>;
}

/** The key under which a decorator or a class holds its dialect. Subclasses inherit a class's. */
export const DIALECT: unique symbol = Symbol.for("specular.dialect");

/** Gives a dialect to a decorator, or to a class that may have no annotation of its own, such as `RefSpec`. */
export function setDialect<T extends object>(target: T, dialect: Dialect): T {
  return Object.defineProperty(target, DIALECT, { value: dialect, configurable: true });
}

/** The dialect that `setDialect` gave a decorator, a class or one of its base classes. */
export function getDialect(target: object): Dialect | undefined {
  return (target as { readonly [DIALECT]?: Dialect })[DIALECT];
}

/** Makes the decorator that a dialect's entry point exports. A class that uses it follows that dialect. */
export function inDialect<T extends Annotation>(dialect: Dialect, annotation: T): T {
  return setDialect(copyDecorator(annotation), dialect);
}

/** The dialect that a class's decorators choose, if any. Mixing two dialects is recorded as a mistake. */
export function dialectOf(model: ClassModel): Dialect | undefined {
  // For each dialect, the first thing that asks for it, in the words of the error message.
  const origins = new Map<Dialect, string>();
  const given = getDialect(model.type);
  if (given) origins.set(given, Object.hasOwn(model.type, DIALECT) ? "a @Nested class" : "its base class");
  const note = ({ decorator, type }: AnnotationUse) => {
    const dialect = getDialect(decorator);
    if (dialect && !origins.has(dialect)) origins.set(dialect, `@${type.name}`);
  };
  for (const level of model.levels) {
    level.uses.forEach(note);
    level.memberUses.forEach(note);
  }
  const all = [...origins.keys()];
  const chosen = all.filter((dialect) => !all.some((other) => other.refines === dialect.name));
  if (chosen.length > 1) {
    const sources = chosen.map((dialect) => `${origins.get(dialect)} from "${dialect.name}"`).join(" with ");
    model.mistake(`The class mixes ${sources}. Their rules differ, so import its decorators from one entry point.`);
  }
  return chosen[0];
}
