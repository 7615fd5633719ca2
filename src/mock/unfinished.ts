import { atSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";

/** Outside the runner no test ends, so these are reported by the next verification, as Mockito does. */
const unfinishedOutsideTests = new Set<() => UsageError>();

/** Fails the running test with `problem` unless the returned function is called first. */
export function failUnlessDone(site: Site, problem: (at: string) => string): () => void {
  const error = () => new UsageError(problem(atSite(site)));
  const test = currentTest();
  if (test) return test.failUnlessDone(error);
  unfinishedOutsideTests.add(error);
  return () => void unfinishedOutsideTests.delete(error);
}

export function reportUnfinished(): void {
  const [first] = unfinishedOutsideTests;
  unfinishedOutsideTests.clear();
  if (first) throw first();
}
