import type { CaseResult, Failure, Reporter, RunEvent, Summary } from "../model/events.ts";
import { parseXml, type XmlElement } from "../platform/xml.ts";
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

interface SampleOptions {
  readonly start?: Partial<RunStart>;
  readonly summary?: Partial<Summary>;
}

/** The events of a whole run that has these cases and events. */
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

/** The elements of this name in a document, at any depth. It throws unless the document is well-formed. */
export function elementsIn(xml: string, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  parseXml(xml, (element) => {
    if (element.name === name) found.push(element);
    return false;
  });
  return found;
}

const AWKWARD = [
  ..."aZ9 .#%:,<>&\"'`$\\/\n\r\t\0\x07\x08\x1b\x7f\x85\x9b\u2028\u202e\ufffe\uffffé漢😀",
  ...["\ud800", "\udc00", "]]>", "]]", "<![CDATA[", "&amp;", "-->", "</script>", " (2)", "\r\n", "\x1b[31m", "\x1b[2J"],
  ...["\x1b]0;title\x07", "\nnot ok 1", "\n  ...\n", " # SKIP", "\n::error::"],
];

/** A source of texts made of the pieces that break reports. One seed always gives the same texts. */
function awkwardTexts(seed: number): () => string {
  let state = seed;
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % bound;
  };
  return () => Array.from({ length: below(7) }, () => AWKWARD[below(AWKWARD.length)]).join("");
}

/** Cases of every outcome with an awkward text in every place. */
export function awkwardCases(seed: number, count: number): CaseResult[] {
  const text = awkwardTexts(seed);
  const fail = () => [failure(text(), { type: text(), frames: [text()], causes: [failure(text())] })];
  const outcomes = ["succeeded", "failed", "canceled", "ignored", "pending"] as const;
  return Array.from({ length: count }, (_, i) => {
    const outcome = outcomes[i % outcomes.length] ?? "failed";
    const place = i % 3 === 0 ? { file: `${text()}.ts`, suite: text(), scopes: [text()], tags: [text()] } : {};
    const texts = { reason: text(), notes: [text()], stdout: text(), stderr: text() };
    const failures = { failures: outcome === "failed" ? fail() : [], retried: i % 4 === 0 ? [fail()] : [] };
    return result(text(), { ...place, ...texts, ...failures, outcome });
  });
}
