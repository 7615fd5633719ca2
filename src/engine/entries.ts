import type { Outcome } from "../model/events.ts";
import type { Scope, Test, TreeNode } from "../model/tree.ts";

interface EntryBase {
  /** The position in the whole tree, which is the same in every process. */
  readonly index: number;
  readonly parent: ScopeEntry | undefined;
  /** Its own tags and those of the scopes that enclose it. */
  readonly tags: readonly string[];
  /** Why the node, or a scope that encloses it, is ignored. */
  ignored: string | undefined;
  readonly only: boolean;
}

export interface TestEntry extends EntryBase {
  readonly node: Test;
  readonly children?: undefined;
  selected: boolean;
  /** The only rows to run, such as `[2]`, if the run asks for some. */
  rows?: readonly string[];
  /** The tests that must finish first. */
  needs: readonly TestEntry[];
  /** What is wrong with its dependencies. The engine reports this instead of running the test. */
  dependencyError?: Error;
  outcomes: Outcome[];
  finished: boolean;
}

export interface ScopeEntry extends EntryBase {
  readonly node: Scope;
  /** After planning: the selected children, in running order. */
  children: Entry[];
}

/** A node, with what it inherits and how far it has got in this run. */
export type Entry = ScopeEntry | TestEntry;

const NONE: readonly never[] = [];

/** Makes an entry for each node. `all` holds them in declaration order. */
export function entriesOf(
  nodes: readonly TreeNode[],
  indexOf?: (node: TreeNode) => number,
): { roots: Entry[]; all: Entry[] } {
  const all: Entry[] = [];
  function visit(node: TreeNode, parent: ScopeEntry | undefined): Entry {
    const inherited = parent?.tags ?? NONE;
    const index = indexOf?.(node) ?? all.length;
    const tags = node.tags?.length ? [...new Set([...inherited, ...node.tags])] : inherited;
    const ignored = parent?.ignored ?? node.ignored;
    const only = node.only === true || parent?.only === true;
    if (node.kind === "test") {
      all.push({
        index,
        parent,
        tags,
        ignored,
        only,
        node,
        selected: false,
        needs: NONE,
        outcomes: [],
        finished: false,
      });
      return all.at(-1) as Entry;
    }
    const scope: ScopeEntry = { index, parent, tags, ignored, only, node, children: [] };
    all.push(scope);
    scope.children = node.children.map((child) => visit(child, scope));
    return scope;
  }
  return { roots: nodes.map((node) => visit(node, undefined)), all };
}

export function isTest(entry: Entry): entry is TestEntry {
  return entry.children === undefined;
}

/** The tests at or below an entry, in order. */
export function testsOf(entry: Entry): readonly TestEntry[] {
  if (isTest(entry)) return [entry];
  // `flatMap` is slow, and most scopes hold only tests.
  return entry.children.every(isTest) ? entry.children : entry.children.flatMap(testsOf);
}

export function isWithin(entry: Entry, ancestor: Entry): boolean {
  return entry === ancestor || (entry.parent !== undefined && isWithin(entry.parent, ancestor));
}
