import type { Suite } from "./suite.ts";

/** Drops what `.only` leaves out of a suite that has such a mark in it. The innermost marks win, and tests beat suites. */
export function keepOnly(suite: Suite): void {
  suite.tests = [...suite._onlyTests];
  if (suite.tests.length > 0) suite.suites = [];
  suite.suites = suite.suites.filter((child) => child.hasOnly() || suite._onlySuites.includes(child));
  for (const child of suite.suites) if (child.hasOnly()) keepOnly(child);
}
