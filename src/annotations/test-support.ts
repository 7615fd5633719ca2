import { runTree, TEST_FILE, type TreeOptions } from "../engine/test-support.ts";
import type { CaseResult } from "../model/events.ts";
import { fullName } from "../model/names.ts";
import type { Class } from "../model/source-facts.ts";
import { collectSuites } from "./collect.ts";

// For unit tests only: runs classes inside the running test. It is no part of the package.

interface ClassRun {
  readonly results: CaseResult[];
  readonly warnings: string[];
  /** Each case as "name: outcome". */
  readonly outcomes: string[];
  /** The message of each failure. */
  readonly messages: string[];
}

/** Runs classes as if one file had exported them, and had only declared those in `unexported`. */
export async function runClasses(
  exported: readonly Class[],
  { unexported = [], ...options }: TreeOptions & { unexported?: readonly Class[] } = {},
): Promise<ClassRun> {
  const file = {
    file: TEST_FILE,
    exports: Object.fromEntries(exported.entries()),
    classes: [...unexported, ...exported],
  };
  const { results, warnings } = await runTree((run) => collectSuites([file], run), options);
  return {
    results,
    warnings,
    outcomes: results.map(({ scopes, name, outcome }) => `${fullName(scopes, name)}: ${outcome}`),
    messages: results.flatMap(({ failures }) => failures.map(({ message }) => message)),
  };
}
