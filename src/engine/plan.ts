import type { Settings, TreeNode } from "../model/tree.ts";
import { linkDependencies } from "./dependencies.ts";
import { type Entry, entriesOf, isTest, type TestEntry } from "./entries.ts";
import { filterOf, isExcluded, type Selection, selectRows } from "./selection.ts";
import { hash, shuffled } from "./shuffle.ts";

export const LEFT_OUT_BY_ONLY = 'Another test in this file is marked "only"';

export interface Plan {
  /** The selected nodes in running order. A test may still have to wait for the tests that it needs. */
  readonly roots: readonly Entry[];
  /** Every node in declaration order, selected or not. */
  readonly all: readonly Entry[];
  readonly selected: readonly TestEntry[];
  /** Plans, by the same rules, nodes that were declared while tests ran. */
  extend(nodes: readonly TreeNode[]): Plan;
}

/** Decides which tests run and in what order. */
export function plan(
  nodes: readonly TreeNode[],
  settings: Settings,
  selection: Selection,
  randomOrder = false,
  indexOf?: (node: TreeNode) => number,
): Plan {
  const { roots, all } = entriesOf(nodes, indexOf);
  const tests = all.filter(isTest);
  linkDependencies(tests);

  const wanted = filterOf(selection, settings, all);
  const chosen = tests.filter((test) => test.node.isDefinitionError || wanted(test));
  const selected = withPrerequisites(chosen, settings);
  for (const test of selected) test.selected = true;
  selectRows(selected, selection);
  ignoreAllButOnly(selected, tests, settings);

  function prune(entries: readonly Entry[], parent?: Entry["node"]): Entry[] {
    const kept = entries.filter((entry) => {
      if (isTest(entry)) return entry.selected;
      entry.children = prune(entry.children, entry.node);
      return entry.children.length > 0;
    });
    const scope = parent?.kind === "scope" ? parent : undefined;
    const ordered = randomOrder && !scope?.ordered ? shuffled(kept, settings.seed, shuffleKey) : kept;
    if (!scope?.arrange || ordered.length === 0) return ordered;
    const byNode = new Map(ordered.map((entry) => [entry.node as TreeNode, entry]));
    const arranged = scope.arrange([...byNode.keys()]).flatMap((node) => byNode.get(node) ?? []);
    // A node that `arrange` leaves out still runs, after the others.
    return [...new Set([...arranged, ...ordered])];
  }
  const extend = (added: readonly TreeNode[]) => plan(added, settings, selection, randomOrder, indexOfAdded);
  return { roots: prune(roots), all, selected: tests.filter((test) => test.selected), extend };
}

/** A node that is added during the run may have another position after a crash. So its number comes from its name. */
function indexOfAdded(node: TreeNode): number {
  return -1 - hash(`${node.place.file} ${shuffleKey({ node })}`);
}

function withPrerequisites(tests: readonly TestEntry[], settings: Settings): Set<TestEntry> {
  const all = new Set(tests);
  for (const test of all) for (const needed of test.needs) if (!isExcluded(needed, settings)) all.add(needed);
  return all;
}

function ignoreAllButOnly(selected: ReadonlySet<TestEntry>, tests: readonly TestEntry[], settings: Settings): void {
  const marked = tests.filter((test) => test.only && test.selected);
  if (marked.length === 0) return;
  const files = new Set(marked.map((test) => test.node.place.file));
  const kept = withPrerequisites(marked, settings);
  for (const test of selected) {
    if (files.has(test.node.place.file) && !kept.has(test) && !test.node.isDefinitionError) {
      test.ignored ??= LEFT_OUT_BY_ONLY;
    }
  }
}

function shuffleKey({ node }: { readonly node: TreeNode }): string {
  return [node.place.suite, ...node.place.scopes, node.kind === "test" ? node.name : ""].join(" ");
}
