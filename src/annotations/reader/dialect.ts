import type { Settings, Supervision, TreeNode } from "../../model/tree.ts";
import type { Annotation, AnnotationUse } from "./annotation-type.ts";
import type { ClassModel } from "./class-model.ts";
import { copyDecorator } from "./define.ts";

/** The rules by which annotated classes become a tree. A class follows the dialect that its annotations carry. */
export interface Dialect {
  /** The entry point: "specular/jupiter". */
  readonly name: string;
  /** The name of a dialect whose annotations may be mixed in, and then follow this one's rules. */
  readonly refines?: string;
  /** Whether the class has tests, and so must be exported or otherwise run. */
  hasTests(model: ClassModel): boolean;
  /**
   * Builds the classes that run: those that are exported or carry a `runsClass` annotation, in source order, with
   * or without tests. `unexported` are the other concrete classes of this dialect. One with tests is an error unless it
   * is extended by a class that runs, or is passed to `readChildClass`.
   *
   * Any class may come with `mistakes`, and `build` may add more. Leave such a class out: whatever mistakes it holds
   * afterwards are reported as one error case.
   *
   * `run` is for user code that decides which tests there are, as a factory does.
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

function getDialect(target: object): Dialect | undefined {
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
