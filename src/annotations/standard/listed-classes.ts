import type { Class } from "../../model/source-facts.ts";
import type { Supervision, Test, TreeNode } from "../../model/tree.ts";
import { adopt } from "../reader/child-classes.ts";
import { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { STANDARD } from "./dialect.ts";

export interface ListedClass {
  readonly model: ClassModel;
  readonly dialect: Dialect;
}

/** Reads a class that a suite class lists. Its cases are filed under the suite's file, and shown under its heading. */
export function readListedClass(
  suite: ClassModel,
  type: Class,
  { prefix = "", heading = suite.place.suite }: { prefix?: string; heading?: string | undefined } = {},
): ListedClass {
  const { file } = suite.place;
  const headings = [...(suite.place.headings?.slice(0, -1) ?? []), heading];
  const { suite: name } = new ClassModel(type, file, "(anonymous)").place;
  const model = new ClassModel(type, { file, suite: prefix + name, scopes: [], headings: [...headings, name] });
  return { model, dialect: adopt(suite, model) ?? STANDARD };
}

/** The tree of a listed class, by the rules of its own dialect. A class that cannot run gets a mistake instead. */
export async function listedNodes(
  { model, dialect }: ListedClass,
  run: Supervision,
  settings = run.settings,
): Promise<TreeNode[]> {
  const suite = model.parent?.place.suite;
  if (isInside(model.parent, model.type)) model.mistake(`The suite contains itself, by way of ${suite}.`);
  else if (model.isAbstract) model.mistake(`${suite} lists this class, but it is abstract. List a subclass.`);
  else if (dialect.hasTests(model)) return dialect.build([model], settings, [], run);
  else model.mistake(`No runnable methods. ${suite} lists this class, but it has no tests.`);
  return [];
}

function isInside(suite: ClassModel | undefined, type: Class): boolean {
  return suite !== undefined && (suite.type === type || isInside(suite.parent, type));
}

/** Keeps the tests that `isWanted` accepts, and the cases that report mistakes. */
export function withTests(
  nodes: readonly TreeNode[],
  isWanted: (test: Test, groups: readonly string[]) => boolean,
  inherited: readonly string[] = [],
): TreeNode[] {
  return nodes.flatMap((node): TreeNode[] => {
    const groups = [...inherited, ...(node.tags ?? [])];
    if (node.kind === "test") return node.isDefinitionError || isWanted(node, groups) ? [node] : [];
    const children = withTests(node.children, isWanted, groups);
    return children.length > 0 ? [{ ...node, children }] : [];
  });
}
