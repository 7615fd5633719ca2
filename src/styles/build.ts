import { atSite } from "../model/call-site.ts";
import { fullName } from "../model/names.ts";
import { brokenTest, type Site, type Test, type TreeNode } from "../model/tree.ts";
import { TAKES_CALLBACK } from "./arguments.ts";
import { type Block, type DeclaredTest, type Entry, misuse } from "./declarations.ts";
import { aroundAll, hooksOf } from "./hooks.ts";
import { explore } from "./path.ts";
import { type Plan, runTest } from "./run-test.ts";

interface FileState {
  /** Where each name was first declared, by suite and full name. */
  readonly names: Map<string, Site>;
  /** Lines of `info` that wait for the next test. */
  notes: readonly string[];
}

const NO_PLAN: Plan = { before: [], after: [], tags: [] };
const NO_NOTES: readonly string[] = [];

/** Turns what a file declared into tree nodes. */
export function buildFile(file: Block): readonly TreeNode[] {
  const node = buildBlock(file, NO_PLAN, { names: new Map(), notes: NO_NOTES });
  return node.kind === "scope" && !node.around ? node.children : [node];
}

function buildEntry(entry: Entry, plan: Plan, state: FileState): TreeNode {
  if (entry.kind === "test") return buildTest(entry, plan, state);
  if (entry.kind === "mistake") return brokenTest(entry.place, entry.name, entry.error, entry.site);
  return buildBlock(entry.spec.isPath && !entry.route ? explore(entry) : entry, plan, state);
}

function buildBlock(block: Block, outer: Plan, state: FileState): TreeNode {
  const { place, spec } = block;
  // What a half-run body declared may lack its hooks, so none of it runs.
  if (block.thrown.length > 0) return brokenTest(place, "(declaration)", block.thrown[0], spec.site);
  const plan = planInside(block, outer);
  if (!block.route && block.notes.length > 0) state.notes = [...state.notes, ...block.notes];
  const children = block.entries.map((entry) => buildEntry(entry, plan, state));
  for (const { text, site, advice } of block.clauses)
    children.push(brokenTest(place, text, misuse(`The clause "${text}"`, site, `is not finished. ${advice}`), site));
  const around = plan.ignored ? undefined : aroundAll(block, plan.timeout);
  return {
    kind: "scope",
    place,
    site: spec.site,
    tags: spec.options.tags,
    only: spec.mark === "only",
    children,
    around,
  };
}

function planInside(block: Block, outer: Plan): Plan {
  const { options, fixture, mark } = block.spec;
  const plan: Plan = {
    ...outer,
    tags: [...outer.tags, ...(options.tags ?? [])],
    timeout: options.timeout ?? outer.timeout,
    retries: options.retries ?? outer.retries,
    fixture: fixture ?? outer.fixture,
    ignored: mark === "ignored" || outer.ignored,
  };
  // The hooks of a path suite must close over the blocks as they run for each test, so they are gathered then.
  if (block.route) return { ...plan, path: [...(outer.path ?? []), block] };
  return {
    ...plan,
    before: [...outer.before, ...hooksOf(block, "beforeEach", plan.timeout)],
    after: [...hooksOf(block, "afterEach", plan.timeout), ...outer.after],
  };
}

function buildTest(draft: DeclaredTest, plan: Plan, state: FileState): Test {
  const { place, name, site, rows } = draft;
  const key = `${place.suite}\n${fullName(place.scopes, name)}`;
  const first = state.names.get(key);
  if (first) {
    const problem = `is a duplicate: the test${atSite(first)} has the same name. Rename one of them.`;
    return brokenTest(place, `${name} (duplicate)`, misuse(`The test "${name}"`, site, problem), site);
  }
  state.names.set(key, site);

  const ignored = plan.ignored || draft.mark === "ignored";
  if (!ignored && !rows && draft.body.length > (plan.fixture ? 1 : 0))
    return brokenTest(place, name, misuse(`The test "${name}"`, site, TAKES_CALLBACK), site);
  const notes = ignored ? NO_NOTES : state.notes;
  if (!ignored) state.notes = NO_NOTES;
  return {
    kind: "test",
    place,
    name,
    site,
    tags: draft.options.tags,
    only: draft.mark === "only",
    // Set on tests and never on scopes, where it would hide a mistake inside.
    ignored: ignored ? "" : undefined,
    single: !rows,
    run: (run) => runTest(run, draft, plan, notes),
  };
}
