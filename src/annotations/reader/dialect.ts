import type { Settings, Supervision, TreeNode } from "../../model/tree.ts";
import type { ClassModel } from "./class-model.ts";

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
   * or without tests. `spare` are the other concrete classes of this dialect. One with tests is an error unless it
   * is extended by a class that runs, or is passed to `ClassModel.adopt`.
   *
   * Any class may come with `mistakes`, and `build` may add more. Leave such a class out: whatever mistakes it holds
   * afterwards are reported as one error case.
   *
   * `run` is for user code that decides which tests there are, as a factory does.
   */
  build(
    classes: readonly ClassModel[],
    settings: Settings,
    spare: readonly ClassModel[],
    run: Supervision,
  ): TreeNode[] | Promise<TreeNode[]>;
}

/** The key of a static field by which `RefSpec` gives its subclasses a dialect without any annotation. */
export const DIALECT: unique symbol = Symbol.for("specular.dialect");
