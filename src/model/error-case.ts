import type { CaseResult, Failure } from "./events.ts";
import type { Place } from "./tree.ts";

const WHOLE_RUN: Place = { file: "", suite: "specular", scopes: [] };

/** A failed case that no worker reports. `place.file` is relative to the project root. */
export function errorCase(place: Place, kind: "load" | "stray", name: string, failure: Failure): CaseResult {
  const { file, suite, scopes, headings = [suite, ...scopes] } = place;
  return {
    file,
    suite,
    scopes,
    headings,
    name,
    title: name,
    kind,
    tags: [],
    outcome: "failed",
    startedAt: Date.now(),
    duration: 0,
    failures: [failure],
    retried: [],
    notes: [],
    stdout: "",
    stderr: "",
  };
}

/** A failed case for an error of the whole run, such as "no tests were found". */
export function errorCaseOfRun(name: string, type: string, message: string): CaseResult {
  return errorCase(WHOLE_RUN, "stray", name, { kind: "error", type, message, frames: [] });
}
