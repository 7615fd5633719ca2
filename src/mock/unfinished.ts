import { atSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";

/** Outside the runner there is no test to fail. As in Mockito, the next verification reports these calls. */
const unfinishedOutsideTests = new Set<() => UsageError>();

/** Fails the running test with `problem` unless the returned function is called first. */
export function failUnlessDone(site: Site, problem: (at: string) => string): () => void {
  const error = () => new UsageError(problem(atSite(site)));
  const test = currentTest();
  if (test) return test.failUnlessDone(error);
  unfinishedOutsideTests.add(error);
  return () => void unfinishedOutsideTests.delete(error);
}

/** Throws for the first call outside a test that is still unfinished. */
export function reportUnfinished(): void {
  const [first] = unfinishedOutsideTests;
  unfinishedOutsideTests.clear();
  if (first) throw first();
}
