import { errorCaseOfRun } from "../model/error-case.ts";
import type { RunEvent } from "../model/events.ts";
import { NOT_STARTED } from "./run.ts";

export const UNFINISHED_NAME = "(run did not finish)";
/** The error type by which a reader knows a report that holds no results. */
export const UNFINISHED_TYPE = "UnfinishedRun";

/** The events of a run whose only result is that it broke. */
export function unfinishedRun(root: string, message: string): RunEvent[] {
  const tests = { succeeded: 0, failed: 1, canceled: 0, ignored: 0, pending: 0 };
  const suites = { completed: 0, aborted: 1 };
  return [
    { ...NOT_STARTED, root, startedAt: Date.now() },
    { type: "case-finished", result: errorCaseOfRun(UNFINISHED_NAME, UNFINISHED_TYPE, message) },
    { type: "run-finished", summary: { suites, tests, duration: 0, seed: 0, exitCode: 1 } },
  ];
}
