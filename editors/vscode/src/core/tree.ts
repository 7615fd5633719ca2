import type { CaseResult, ListedTest, Location, Pick } from "./protocol.ts";

type Kind = "project" | "file" | "block" | "test" | "row";

/** A line in the Test Explorer. A block is a class or a `describe`. */
export class TestNode {
  children = new Map<string, TestNode>();
  location: Location | undefined;
  tags: readonly string[] = [];
  /** Why its tests could not be listed. */
  problem: string | undefined;

  /** `key` tells it from its siblings. `pick` selects it, and a project has none. */
  constructor(
    readonly kind: Kind,
    readonly key: string,
    public label: string,
    readonly pick?: Pick,
    public parent?: TestNode,
  ) {}

  /** Finds or adds a child. */
  child(kind: Kind, key: string, label: string, pick: Pick | undefined): TestNode {
    const child = this.children.get(key) ?? new TestNode(kind, key, label, pick, this);
    this.children.set(key, child);
    child.label = label;
    return child;
  }

  /** This node and all below it. */
  all(): TestNode[] {
    return [this, ...[...this.children.values()].flatMap((child) => child.all())];
  }

  /** This node and all above it, innermost first. */
  ancestry(): TestNode[] {
    return [this, ...(this.parent?.ancestry() ?? [])];
  }

  /** Takes over a newer listing. The nodes that stay keep their identity and their rows, since a run may hold them. */
  update(newer: TestNode): void {
    ({ label: this.label, location: this.location, tags: this.tags, problem: this.problem } = newer);
    if (this.kind === "test") {
      for (const row of this.children.values()) [row.location, row.tags] = [this.location, this.tags];
      return;
    }
    const older = this.children;
    this.children = new Map();
    for (const [key, child] of newer.children) {
      const kept = older.get(key);
      kept?.update(child);
      child.parent = this;
      this.children.set(key, kept ?? child);
    }
  }
}

export function fileNode(project: TestNode, file: string): TestNode {
  const node = project.child("file", file, file.slice(file.lastIndexOf("/") + 1), { file });
  node.location = { file, line: 1 };
  return node;
}

const blockKey = (heading: string): string => JSON.stringify(heading);
const testKey = (headings: readonly string[], selector: string): string => JSON.stringify([headings, selector]);

function blockNode(file: TestNode, headings: readonly string[], locations: readonly (Location | null)[]): TestNode {
  return headings.reduce((outer, heading, depth) => {
    const block = outer.child("block", blockKey(heading), heading, {
      file: file.key,
      headings: headings.slice(0, depth + 1),
    });
    block.location ??= locations[depth] ?? undefined;
    return block;
  }, file);
}

export function addTest(project: TestNode, test: ListedTest): void {
  const { file, headings, selector } = test;
  const block = blockNode(fileNode(project, file), test.topLevel ? [] : headings, test.headingLocations);
  const node = block.child("test", testKey(headings, selector), test.title, { file, headings, selector });
  [node.location, node.tags] = [test.location, test.tags];
}

/** The node that shows a case. It adds a row, or a test that was not listed. Any other case goes to what encloses it. */
export function nodeOfCase(project: TestNode, result: CaseResult): TestNode {
  const { file, headings, selector } = result;
  if (file === "") return project;
  const top = fileNode(project, file);
  if (selector === undefined) return result.kind === "load" ? top : innermostBlock(top, headings);

  const suffix = suffixOf(result, selector);
  const key = testKey(headings, selector);
  let test = top.children.get(key) ?? innermostBlock(top, headings).children.get(key);
  if (!test) {
    const label = suffix ? result.name.slice(0, -suffix.length) : result.title;
    test = blockNode(top, headings, []).child("test", key, label, { file, headings, selector });
    [test.location, test.tags] = [result.location, result.tags];
  }
  if (!suffix) return test;
  // A row's number outlasts its arguments. A step, or a row without a number, can only run with its whole test.
  const row = result.row !== undefined && suffix.startsWith(result.row) ? result.row : undefined;
  const node = test.child("row", row ?? suffix, result.title, { file, headings, selector, row });
  [node.location, node.tags] = [test.location, test.tags];
  return node;
}

function innermostBlock(outer: TestNode, [heading, ...rest]: readonly string[]): TestNode {
  const inner = heading === undefined ? undefined : outer.children.get(blockKey(heading));
  return inner ? innermostBlock(inner, rest) : outer;
}

/** What a case's name has after the name of its test, with which the selector ends. */
function suffixOf({ suite, scopes, name }: CaseResult, selector: string): string {
  const before = `${suite}#${[...scopes, ""].join(" ")}`;
  return name.slice(selector.replace(/\\([*\\])/g, "$1").length - before.length);
}

/** The largest nodes that make up `included` without `excluded`. */
export function chosenNodes(included: readonly TestNode[], excluded: ReadonlySet<TestNode>): TestNode[] {
  const partial = new Set([...excluded].flatMap((node) => node.ancestry()));
  const visit = (node: TestNode): TestNode[] => {
    if (excluded.has(node)) return [];
    if (partial.has(node)) return [...node.children.values()].flatMap(visit);
    return [node.kind === "row" && node.pick?.row === undefined ? (node.parent ?? node) : node];
  };
  const chosen = new Set(included.flatMap(visit));
  return [...chosen].filter((node) => !node.parent?.ancestry().some((outer) => chosen.has(outer)));
}

/** What `--select` needs for these nodes, or `undefined` if one is the whole project. */
export function picksOf(nodes: readonly TestNode[]): Pick[] | undefined {
  return nodes.some(({ pick }) => !pick) ? undefined : nodes.flatMap(({ pick }) => pick ?? []);
}
