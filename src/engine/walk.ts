import { UsageError } from "../model/errors.ts";
import { type Errors, NO_ERRORS } from "../model/steps.ts";
import type { Test, TreeNode } from "../model/tree.ts";
import type { Activity } from "./activity.ts";
import type { Engine } from "./engine.ts";
import { type Entry, isTest, type ScopeEntry, type TestEntry } from "./entries.ts";
import { needsScheduling, runOverlapping } from "./overlapping.ts";
import type { Plan } from "./plan.ts";
import { inDependencyOrder, unfinished } from "./readiness.ts";
import type { Progress } from "./records.ts";
import { describeCase, RunOfScope, RunOfTest } from "./runs.ts";

const NO_SPEC = {};

/**
 * Runs a plan, except for what earlier processes have finished. It reports every selected test, unless the run stops.
 */
export async function walk(engine: Engine, plan: Plan, progress: Progress): Promise<void> {
  const finished = new Set(progress.finished);
  for (const test of plan.selected) {
    test.outcomes = progress.outcomes[test.index]?.slice() ?? [];
    const keyed = progress.keyed?.[test.index];
    if (keyed) test.outcomes = test.outcomes.concat(Object.values(keyed));
    test.finished = finished.has(test.index);
  }
  const hasDependencies = plan.selected.some((test) => test.needs.length > 0);
  /** The tests of the repeating scope that is running. Each keeps one `RunOfTest`, which numbers its cases. */
  const repeating = new Map<TestEntry, RunOfTest>();

  function runAll(entries: readonly Entry[]): Promise<void> {
    if (entries.some(needsScheduling)) return runOverlapping(engine, entries, (entry) => runInTurn([entry], false));
    return runInTurn(hasDependencies ? inDependencyOrder(entries) : entries, true);
  }

  /** Every test passes through this loop, so it awaits each only once. */
  async function runInTurn(entries: Iterable<Entry>, mayStop: boolean): Promise<void> {
    for (const entry of entries) {
      if (mayStop && engine.stopping) return;
      if (!isTest(entry)) await runScope(entry);
      else if (entry.finished) continue;
      else if (entry.ignored !== undefined && !entry.node.isDefinitionError) skipAll([entry], "ignored", entry.ignored);
      else {
        const activity = engine.open(describeCase(entry, NO_SPEC, "test"));
        let errors = NO_ERRORS;
        try {
          await startTest(entry);
        } catch (error) {
          errors = [error];
        }
        endTest(entry, activity, errors);
      }
    }
  }

  async function runScope(scope: ScopeEntry): Promise<void> {
    const { node } = scope;
    const left = unfinished(scope);
    if (left.length === 0) return;
    const runsSomething = node.entersWhenIgnored || left.some((test) => test.ignored === undefined);
    if (!node.around || scope.ignored !== undefined || !runsSomething) return runAll(scope.children);
    if (finished.has(scope.index)) return skipAll(left, "canceled", "Its set-up ended the process that ran it");

    const run = new RunOfScope(engine, progress, left, runAdded, (tests) => reorder(scope, tests));
    const activity = engine.open({
      kind: "scope",
      place: node.place,
      name: "set-up",
      node: scope.index,
      site: node.site,
    });
    let entered = false;
    // Where repeating scopes nest, the outermost one finishes the tests.
    const repeated: TestEntry[] = [];
    const children = async () => {
      entered = true;
      for (const test of node.repeats ? left.filter(({ ignored }) => ignored === undefined) : []) {
        test.finished = false;
        if (repeating.has(test)) continue;
        repeating.set(test, new RunOfTest(engine, progress, test));
        repeated.push(test);
      }
      await runAll(scope.children);
      return NO_ERRORS;
    };
    try {
      await node.around(run, children);
      close(activity, NO_ERRORS);
    } catch (error) {
      run.blocker ??= "Its set-up failed";
      close(activity, [error]);
    }
    for (const test of repeated) if (repeating.delete(test)) finish(test);
    if (entered || engine.stopping) return;
    if (run.skipped !== undefined) return skipAll(left, "ignored", run.skipped);
    if (run.blocker === undefined) run.warn(node.place, `The set-up of ${node.place.suite} did not run its tests.`);
    skipAll(left, "canceled", run.blocker ?? "Its set-up did not run it");
  }

  async function runAdded(nodes: readonly TreeNode[]): Promise<void> {
    if (nodes.length > 0) await walk(engine, plan.extend(nodes), progress);
  }

  function reorder(scope: ScopeEntry, tests: readonly Test[]): void {
    const byNode = new Map(scope.children.map((entry) => [entry.node, entry]));
    const kept = new Set(tests.flatMap((node) => byNode.get(node) ?? []));
    for (const test of unfinished(scope)) if (!kept.has(test) && test.ignored === undefined) finish(test);
    scope.children = [...new Set([...kept, ...scope.children])];
  }

  function startTest(test: TestEntry): Promise<unknown> {
    const run = repeating.get(test) ?? new RunOfTest(engine, progress, test);
    return test.dependencyError ? run.case({ retries: 0 }, async () => [test.dependencyError]) : test.node.run(run);
  }

  function endTest(test: TestEntry, activity: Activity, thrown: Errors): void {
    const { rows, outcomes, node } = test;
    const hasNoRow = rows && outcomes.length === 0 && thrown.length === 0 && !engine.stopping && !repeating.has(test);
    const errors = hasNoRow
      ? [new UsageError(`${node.name} has no row ${rows.join(" or ")}. Correct the value of --tests.`)]
      : thrown;
    if (close(activity, errors)) test.outcomes.push("failed");
    finish(test);
  }

  /** Ends a node's own activity, and says whether that failed. */
  function close(activity: Activity, errors: Errors): boolean {
    // An error of a provider may also have come back from its call. It has then been reported as a case already.
    const collected = activity.collectErrors(errors);
    const all = collected.length > 0 ? collected.filter((error) => !engine.isReported(error)) : collected;
    engine.closeQuietly(activity, all);
    return all.length > 0;
  }

  function skipAll(tests: readonly TestEntry[], outcome: "ignored" | "canceled", reason: string): void {
    for (const test of tests) {
      const actual = test.ignored === undefined ? outcome : "ignored";
      engine.skip(describeCase(test, {}), actual, test.ignored ?? reason);
      test.outcomes.push(actual);
      finish(test);
    }
  }

  function finish(test: TestEntry): void {
    test.finished = true;
    if (repeating.has(test)) return;
    if (!test.node.single || test.outcomes.length === 0) engine.host.write(["done", test.index]);
  }

  await runAll(plan.roots);
}
