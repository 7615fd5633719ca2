// Events for the tests of the reporters. Nothing in the package imports this file.
import type { CaseResult, Failure, Reporter, RunEvent, Summary } from "../model/events.ts";
import type { Output } from "./output.ts";
import type { RunStart } from "./run.ts";

const START = Date.UTC(2026, 0, 2, 3, 4, 5);

export function failure(message: string, rest: Partial<Failure> = {}): Failure {
  return { kind: "failure", type: "TestFailedError", message, frames: [], ...rest };
}

/** A case of `Sums` in `math/sums.test.ts`, which has failed if it is given failures. */
export function result(name: string, rest: Partial<CaseResult> = {}): CaseResult {
  const { suite = "Sums", scopes = [] } = rest;
  return {
    file: "math/sums.test.ts",
    suite,
    scopes,
    headings: [suite, ...scopes],
    name,
    title: name,
    kind: "test",
    selector: `${suite}#${name}`,
    tags: [],
    outcome: rest.failures ? "failed" : "succeeded",
    startedAt: START,
    duration: 2,
    failures: [],
    retried: [],
    notes: [],
    stdout: "",
    stderr: "",
    ...rest,
  };
}

export interface SampleOptions {
  readonly start?: Partial<RunStart>;
  readonly summary?: Partial<Summary>;
}

/** A whole run round these cases and events. */
export function runOf(items: readonly (CaseResult | RunEvent)[], options: SampleOptions = {}): RunEvent[] {
  const events = items.map((item): RunEvent => ("type" in item ? item : { type: "case-finished", result: item }));
  const results = events.flatMap((event) => (event.type === "case-finished" ? [event.result] : []));
  const tests = { succeeded: 0, failed: 0, canceled: 0, ignored: 0, pending: 0 };
  for (const { outcome } of results) tests[outcome]++;
  const files = [...new Set(results.map(({ file }) => file))];
  const start = { root: "/project", files, seed: 7, randomOrder: false, startedAt: START, command: ["specular"] };
  const summary = { suites: { completed: 1, aborted: 0 }, tests, duration: 1250, seed: 7 };
  return [
    { type: "run-started", ...start, ...options.start },
    ...events,
    { type: "run-finished", summary: { ...summary, exitCode: tests.failed > 0 ? 1 : 0, ...options.summary } },
  ];
}

export async function play(reporters: readonly Reporter[], events: readonly RunEvent[]): Promise<void> {
  await Promise.all(events.flatMap((event) => reporters.map((reporter) => reporter.report(event))));
}

/** The text that a reporter makes of these events. */
export async function textOf(
  create: (output: Output) => Reporter | Promise<Reporter>,
  events: readonly RunEvent[],
  colour = false,
): Promise<string> {
  let text = "";
  const write = (more: string) => {
    text += more;
  };
  await play([await create({ colour, write, finish: async () => {} })], events);
  return text;
}
