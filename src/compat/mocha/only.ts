import type { Suite } from "./suite.ts";

/**
 * Removes the tests and suites that `.only` leaves out. The innermost marks win, and a marked test outranks a marked
 * suite.
 */
export function keepOnly(suite: Suite): void {
  suite.tests = [...suite._onlyTests];
  if (suite.tests.length > 0) suite.suites = [];
  suite.suites = suite.suites.filter((child) => child.hasOnly() || suite._onlySuites.includes(child));
  for (const child of suite.suites) if (child.hasOnly()) keepOnly(child);
}
