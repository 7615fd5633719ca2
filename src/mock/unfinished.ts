import { atSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";

/** Outside the runner there is no test to fail. As in Mockito, the next verification reports these calls. */
const unfinishedOutsideTests = new Set<() => UsageError>();

/** What each running test has left unfinished so far, for `validateMockitoUsage`. */
const unfinishedInTests = new WeakMap<object, Map<() => UsageError, () => void>>();

/** Fails the running test with `problem` unless the returned function is called first. */
export function failUnlessDone(site: Site, problem: (at: string) => string): () => void {
  const error = () => new UsageError(problem(atSite(site)));
  const test = currentTest();
  if (test) {
    const owner = test.runningCase ?? test;
    const unfinished = unfinishedInTests.get(owner) ?? new Map();
    const withdraw = test.failUnlessDone(error);
    unfinishedInTests.set(owner, unfinished.set(error, withdraw));
    return () => {
      unfinished.delete(error);
      withdraw();
    };
  }
  unfinishedOutsideTests.add(error);
  return () => void unfinishedOutsideTests.delete(error);
}

/** Throws for the first call outside a test that is still unfinished. */
export function reportUnfinished(): void {
  const [first] = unfinishedOutsideTests;
  unfinishedOutsideTests.clear();
  if (first) throw first();
}

/**
 * Throws now for a stubbing or a verification that is unfinished. A test fails for one at its end in any case.
 * @example
 * verify(mock<{ close(): void }>());
 * assertThrows(UsageError, () => validateMockitoUsage());
 */
export function validateMockitoUsage(): void {
  reportUnfinished();
  const [first] = withdrawUnfinished();
  if (first) throw first();
}

function withdrawUnfinished(): (() => UsageError)[] {
  const test = currentTest();
  const unfinished = test && unfinishedInTests.get(test.runningCase ?? test);
  const problems = [...(unfinished?.keys() ?? [])];
  for (const withdraw of unfinished?.values() ?? []) withdraw();
  unfinished?.clear();
  unfinishedOutsideTests.clear();
  return problems;
}

/** The error of a matcher or answer that was made wrongly. It cuts a stubbing or verification short, and explains that. */
export function misuse(message: string): UsageError {
  withdrawUnfinished();
  return new UsageError(message);
}
