import { UsageError } from "../model/errors.ts";
import { findCycle } from "../model/graph.ts";
import { fullName } from "../model/names.ts";
import { didYouMean } from "../model/spelling.ts";
import type { Test } from "../model/tree.ts";
import type { TestEntry } from "./entries.ts";

/** Sets `needs` on each test. A test that depends on an empty group, or on itself, gets a `dependencyError` instead. */
export function linkDependencies(tests: readonly TestEntry[]): void {
  const dependents = tests.filter(({ node }) => node.dependsOn?.length || node.dependsOnTags?.length);
  if (dependents.length === 0) return;
  const byNode = new Map<Test, TestEntry>(tests.map((test) => [test.node, test]));
  const byTag = new Map<string, TestEntry[]>();
  for (const test of tests) {
    for (const tag of test.tags) {
      const members = byTag.get(tag) ?? [];
      members.push(test);
      byTag.set(tag, members);
    }
  }
  for (const test of dependents) {
    const { dependsOn = [], dependsOnTags = [] } = test.node;
    const unknown = dependsOnTags.find((tag) => !byTag.has(tag));
    if (unknown !== undefined) {
      const fix = didYouMean(unknown, byTag.keys()) || " Put a test in it, or add its file to the run.";
      test.dependencyError = new UsageError(
        `${nameOf(test)} depends on the group "${unknown}", which has no test.${fix}`,
      );
      continue;
    }
    const members = dependsOnTags.flatMap((tag) => byTag.get(tag) ?? []);
    test.needs = [...new Set([...dependsOn.flatMap((node) => byNode.get(node) ?? []), ...members])];
  }
  for (let cycle = nextCycle(dependents); cycle; cycle = nextCycle(dependents)) {
    const path = cycle.map(nameOf).join(" -> ");
    for (const test of cycle) {
      test.dependencyError = new UsageError(
        `The tests depend on each other in a cycle: ${path}. Remove one dependency.`,
      );
      test.needs = [];
    }
  }
}

function nextCycle(tests: readonly TestEntry[]): TestEntry[] | undefined {
  return findCycle(tests, (test) => test.needs);
}

/** Why a test should not run, when a test that it needs has not succeeded. */
export function blockerOf(test: TestEntry): string | undefined {
  for (const needed of test.needs) {
    const problem = problemWith(needed);
    if (problem) return `It depends on ${nameOf(needed)}, which ${problem}`;
  }
  return undefined;
}

function problemWith({ selected, outcomes }: TestEntry): string | undefined {
  if (!selected) return "is in an excluded group";
  if (outcomes.length === 0) return "did not run";
  if (outcomes.includes("failed")) return "failed";
  const outcome = outcomes.find((outcome) => outcome !== "succeeded");
  return outcome && `was ${outcome}`;
}

function nameOf({ node: { place, name } }: TestEntry): string {
  return `${place.suite}.${fullName(place.scopes, name)}`;
}
