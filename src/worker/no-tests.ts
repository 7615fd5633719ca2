import { basename } from "node:path";
import { exportedClasses, isWithoutTests, type LoadedFile } from "../annotations/collect.ts";
import type { Engine } from "../engine/engine.ts";
import { placeOfFile } from "../model/names.ts";
import type { TreeNode } from "../model/tree.ts";
import { projectPath } from "../platform/project-path.ts";
import { writeRecord } from "./channel.ts";

const TEST_CLASS_NAME = /(?:Tests?|TestCase|[a-z\d]IT)$/;
/** A base class may have no subclass yet, or have them in another package. */
const BASE_NAME = /^(?:Base|Abstract)[A-Z]|Base(?:Tests?|TestCase)$/;
const ADVICE = 'Declare them with what "specular" exports.';

/** Finds the files and the classes that are named like tests and have none. `warned` files have a warning already. */
export function checkForTests(
  loaded: readonly LoadedFile[],
  tree: readonly TreeNode[],
  warned: ReadonlySet<string>,
  engine: Engine,
): void {
  const suitesByFile = new Map<string, Set<string>>();
  const visit = (node: TreeNode): void => {
    const { file, suite } = node.place;
    if (node.kind === "scope") node.children.forEach(visit);
    else suitesByFile.set(file, (suitesByFile.get(file) ?? new Set()).add(suite));
  };
  tree.forEach(visit);
  for (const each of loaded) {
    const { file, exports } = each;
    const suites = suitesByFile.get(file);
    if (!suites && warned.has(file)) continue;
    const path = projectPath(engine.settings.root, file);
    if (!suites && Object.keys(exports).length === 0) {
      engine.warn(placeOfFile(file), `${path} defines no tests. ${ADVICE}`);
      continue;
    }
    // What a file exports may be a base class or a helper, so the supervisor warns only if no other file imports it.
    for (const message of problemsOf(each, path, suites)) writeRecord(["no-tests", file, message]);
  }
}

function problemsOf({ file, exports, classes }: LoadedFile, path: string, suites: Set<string> | undefined): string[] {
  const exported = [...exportedClasses(exports)].map(([type, key]) => ({ type, name: nameOf(type, key) }));
  const suspects = exported.filter(({ name }) => !suites || (!suites.has(name) && TEST_CLASS_NAME.test(name)));
  const empty = suspects.filter(
    ({ type, name }) =>
      !BASE_NAME.test(name) && !classes.some((other) => other.prototype instanceof type) && isWithoutTests(type, file),
  );
  const named = empty.filter(({ name }) => TEST_CLASS_NAME.test(name));
  const isBase = BASE_NAME.test(basename(file).replace(/\..*/, ""));
  if (!suites && !isBase && named.length === 0 && empty.length === exported.length)
    return [`${path} defines no tests. ${ADVICE} If it is no test file, pass it to --exclude.`];
  return named.map(
    ({ name }) => `The class ${name} in ${path} has no tests. Put @Test on its test methods, or mark it "abstract".`,
  );
}

function nameOf({ name }: { readonly name: unknown }, exportName: string): string {
  return (typeof name === "string" && name) || exportName;
}
