import type { Class } from "../../model/source-facts.ts";
import type { Supervision, TreeNode } from "../../model/tree.ts";
import { adopt } from "../reader/child-classes.ts";
import { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { STANDARD } from "./dialect.ts";

export interface ListedClass {
  readonly model: ClassModel;
  readonly dialect: Dialect;
}

/** Reads a class that a suite class lists. Its cases are filed under the suite's file, and shown under its heading. */
export function readListedClass(suite: ClassModel, type: Class, prefix = ""): ListedClass {
  const { file, suite: heading, headings = [heading] } = suite.place;
  const { suite: name } = new ClassModel(type, file, "(anonymous)").place;
  const model = new ClassModel(type, { file, suite: prefix + name, scopes: [], headings: [...headings, name] });
  return { model, dialect: adopt(suite, model) ?? STANDARD };
}

/** The tree of a listed class, by the rules of its own dialect. A class that cannot run gets a mistake instead. */
export async function listedNodes({ model, dialect }: ListedClass, run: Supervision): Promise<TreeNode[]> {
  const suite = model.parent?.place.suite;
  if (isInside(model.parent, model.type)) model.mistake(`The suite contains itself, by way of ${suite}.`);
  else if (model.isAbstract) model.mistake(`${suite} lists this class, but it is abstract. List a subclass.`);
  else if (dialect.hasTests(model)) return dialect.build([model], run.settings, [], run);
  else model.mistake(`No runnable methods. ${suite} lists this class, but it has no tests.`);
  return [];
}

function isInside(suite: ClassModel | undefined, type: Class): boolean {
  return suite !== undefined && (suite.type === type || isInside(suite.parent, type));
}

/** Keeps the tests whose groups `isWanted` accepts, and the cases that report mistakes. */
export function withGroups(
  nodes: readonly TreeNode[],
  isWanted: (groups: readonly string[]) => boolean,
  inherited: readonly string[] = [],
): TreeNode[] {
  return nodes.flatMap((node): TreeNode[] => {
    const groups = [...inherited, ...(node.tags ?? [])];
    if (node.kind === "test") return node.isDefinitionError || isWanted(groups) ? [node] : [];
    const children = withGroups(node.children, isWanted, groups);
    return children.length > 0 ? [{ ...node, children }] : [];
  });
}
