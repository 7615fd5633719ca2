import { atSite } from "../model/call-site.ts";
import { ConcurrentSuite } from "../model/concurrent-option.ts";
import { fullName } from "../model/names.ts";
import type { Warn } from "../model/registry.ts";
import { brokenTest, type Site, type Test, type TreeNode } from "../model/tree.ts";
import { TAKES_CALLBACK } from "./arguments.ts";
import { type Block, type DeclaredTest, type Entry, usageErrorAt } from "./declarations.ts";
import { aroundAll, hooksOf } from "./hooks.ts";
import { discoverPathSuite } from "./path.ts";
import { type Inherited, runTest } from "./run-test.ts";

interface FileState {
  /** Where each name was first declared, by suite and full name. */
  readonly names: Map<string, Site>;
  /** Lines of `info` that wait for the next test. */
  notes: readonly string[];
  readonly warn: Warn;
}

const NOTHING_INHERITED: Inherited = { before: [], after: [], tags: [], suite: new ConcurrentSuite(undefined) };
const NO_NOTES: readonly string[] = [];

/** Turns what a file declared into tree nodes. */
export function buildFile(file: Block, warn: Warn): readonly TreeNode[] {
  const node = buildBlock(file, NOTHING_INHERITED, { names: new Map(), notes: NO_NOTES, warn });
  return node.kind === "scope" && !node.around ? node.children : [node];
}

function buildEntry(entry: Entry, inherited: Inherited, state: FileState): TreeNode {
  if (entry.kind === "test") return buildTest(entry, inherited, state);
  if (entry.kind === "mistake") return brokenTest(entry.place, entry.name, entry.error, entry.site);
  return buildBlock(entry.spec.isPath && !entry.route ? discoverPathSuite(entry) : entry, inherited, state);
}

function buildBlock(block: Block, outer: Inherited, state: FileState): TreeNode {
  const { place, spec } = block;
  // A body that threw may not have declared its hooks, so none of its tests run.
  if (block.thrown.length > 0) return brokenTest(place, "(declaration)", block.thrown[0], spec.site);
  const inherited = inheritedInside(block, outer);
  if (!block.route && block.notes.length > 0) state.notes = [...state.notes, ...block.notes];
  const children = block.entries.map((entry) => buildEntry(entry, inherited, state));
  for (const { text, site, advice } of block.clauses)
    children.push(
      brokenTest(place, text, usageErrorAt(`The clause "${text}"`, site, `is not finished. ${advice}`), site),
    );
  if (children.length === 0 && !block.isFile && !inherited.ignored && !spec.isPlaceholder) {
    const advice = "Add some, or mark the block as skipped where it is meant to have none.";
    state.warn(place, `The block "${spec.name}"${atSite(spec.site)} has no tests. ${advice}`);
  }
  const around = inherited.ignored ? undefined : aroundAll(block, inherited.timeout);
  return {
    kind: "scope",
    place,
    site: spec.site,
    tags: spec.options.tags,
    only: spec.mark === "only",
    concurrent: outer.suite.pool,
    children,
    around,
  };
}

function inheritedInside(block: Block, outer: Inherited): Inherited {
  const { options, fixture, mark } = block.spec;
  const inherited: Inherited = {
    ...outer,
    tags: [...outer.tags, ...(options.tags ?? [])],
    timeout: options.timeout ?? outer.timeout,
    retries: options.retries ?? outer.retries,
    suite: new ConcurrentSuite(options.concurrent, outer.suite),
    fixture: fixture ?? outer.fixture,
    ignored: mark === "ignored" || outer.ignored,
  };
  // In a path suite, a hook must see the variables of its test's own run, so `runAlongPath` collects the hooks.
  if (block.route) return { ...inherited, path: [...(outer.path ?? []), block] };
  return {
    ...inherited,
    before: [...outer.before, ...hooksOf(block, "beforeEach", inherited.timeout)],
    after: [...hooksOf(block, "afterEach", inherited.timeout), ...outer.after],
  };
}

function buildTest(test: DeclaredTest, inherited: Inherited, state: FileState): Test {
  const { place, name, site, rows } = test;
  const key = `${place.suite}\n${fullName(place.scopes, name)}`;
  const first = state.names.get(key);
  if (first) {
    const problem = `is a duplicate: the test${atSite(first)} has the same name. Rename one of them.`;
    return brokenTest(place, `${name} (duplicate)`, usageErrorAt(`The test "${name}"`, site, problem), site);
  }
  state.names.set(key, site);

  const ignored = inherited.ignored || test.mark === "ignored";
  if (!ignored && !rows && test.body.length > (inherited.fixture ? 1 : 0))
    return brokenTest(place, name, usageErrorAt(`The test "${name}"`, site, TAKES_CALLBACK), site);
  const notes = ignored ? NO_NOTES : state.notes;
  if (!ignored) state.notes = NO_NOTES;
  const { concurrent, isolated, rows: pool } = inherited.suite.test(test.options.concurrent);
  return {
    kind: "test",
    place,
    name,
    site,
    tags: test.options.tags,
    only: test.mark === "only",
    // Only tests are marked as ignored. An ignored scope would hide the mistakes inside it.
    ignored: ignored ? "" : undefined,
    single: !rows,
    concurrent,
    isolated,
    run: (run) => runTest(run, test, inherited, notes, pool),
  };
}
