import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { peek, UsageError } from "../../model/errors.ts";
import { decodeXml, parseXml, type XmlElement } from "../../platform/xml.ts";
import { oneLine } from "../text.ts";
import { UNFINISHED_TYPE } from "../unfinished.ts";
import { type CaseRecord, count, type Detail, noTotals, type SuiteRecord, type Verdict } from "./records.ts";

interface ReadSuite {
  readonly suite: SuiteRecord;
  readonly cases: readonly CaseRecord[];
}

export interface Report {
  readonly path: string;
  readonly suites: readonly ReadSuite[];
  readonly time: number;
  /** As in "2/8", if it is the report of one shard. */
  readonly shard: string | undefined;
  /** Why it holds no results, if it is the report of a run that did not finish. */
  readonly unfinished: string | undefined;
}

const VERDICTS: readonly Verdict[] = ["failure", "error", "skipped"];

/** Surefire groups thousands with commas, and some tools write a decimal comma. */
export function milliseconds(seconds: string | undefined): number | undefined {
  const text = seconds?.trim() ?? "";
  const time = Number(text.includes(".") ? text.replaceAll(",", "") : text.replace(",", ".")) * 1000;
  return text !== "" && Number.isFinite(time) && time >= 0 ? time : undefined;
}

function timestampOf(text = ""): number {
  const time = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return Number.isNaN(time) ? Date.now() : time;
}

const childrenOf = (parent: XmlElement, name: string) => parent.children.filter((child) => child.name === name);
const textOf = (parent: XmlElement, name: string) =>
  childrenOf(parent, name)
    .map(({ text }) => text)
    .join("\n");

function detailOf(element: XmlElement): Detail {
  const body = textOf(element, "stackTrace") || (element.text.trim() && element.text);
  const message = element.attributes.message || body.trim().split("\n", 1)[0] || element.name;
  return { message, type: element.attributes.type || "Error", body: body || message };
}

function caseOf(element: XmlElement, suite: XmlElement): CaseRecord {
  const { classname, name = "", time, file, line = "" } = element.attributes;
  // A failure outranks a skip, and several become one.
  const kind = VERDICTS.find((verdict) => childrenOf(element, verdict).length > 0);
  const details = element.children
    .filter((child) => (kind === "skipped" ? child.name === kind : ["failure", "error"].includes(child.name)))
    .map(detailOf);
  const [first] = details;
  return {
    classname: classname || suite.attributes.name || "",
    name,
    time: milliseconds(time) ?? 0,
    file,
    line: /^\d+$/.test(line) ? Number(line) : undefined,
    verdict: kind && first && { ...first, kind, body: details.map(({ body }) => body).join("\n\n") },
    attempts: element.children.filter((child) => /^(rerun|flaky)(Failure|Error)$/.test(child.name)).map(detailOf),
    stdout: textOf(element, "system-out"),
    stderr: textOf(element, "system-err"),
  };
}

function suiteOf(element: XmlElement): SuiteRecord {
  const { name = "", file, time, timestamp } = element.attributes;
  const properties = childrenOf(element, "properties")
    .flatMap((list) => childrenOf(list, "property"))
    .map(({ attributes, text }) => [attributes.name ?? "", attributes.value ?? text] as const);
  return {
    name,
    file,
    startedAt: timestampOf(timestamp),
    time: milliseconds(time),
    properties: new Map(properties),
    stdout: textOf(element, "system-out"),
    stderr: textOf(element, "system-err"),
  };
}

/** Refuses a suite that counts more than its cases show. A merge copies only cases, so it would lose the rest. */
function checkCounts(element: XmlElement, cases: readonly CaseRecord[]): void {
  const { name = element.name, tests, failures, errors } = element.attributes;
  const found = noTotals();
  for (const record of cases) count(found, record);
  const failed = (Number(failures) || 0) + (Number(errors) || 0) + childrenOf(element, "error").length;
  if (Number(tests) > found.tests) throw new Error(`"${name}" counts ${tests} tests but holds ${found.tests}`);
  if (failed > 0 && found.failures + found.errors === 0)
    throw new Error(`"${name}" has failed but none of its cases has`);
}

function parseReport(path: string, text: string): Report {
  if (text.trim() === "") throw new Error("it is empty");
  const own = new Map<XmlElement, CaseRecord[]>();
  const all: CaseRecord[] = [];
  const firstCase = new Map<XmlElement, number>();
  const groups: { element: XmlElement; from: number; to: number }[] = [];
  const root = parseXml(text, (element, ancestors) => {
    const parent = ancestors.at(-1);
    if (/^testsuites?$/.test(element.name)) {
      groups.push({ element, from: firstCase.get(element) ?? all.length, to: all.length });
    }
    if (element.name !== "testcase" || !parent) return false;
    for (const ancestor of ancestors) if (!firstCase.has(ancestor)) firstCase.set(ancestor, all.length);
    const record = caseOf(element, parent);
    all.push(record);
    if (!own.get(parent)?.push(record)) own.set(parent, [record]);
    return true;
  });
  if (!/^testsuites?$/.test(root.name)) throw new Error(`it is no JUnit report: its root is <${root.name}>`);
  for (const { element, from, to } of groups) checkCounts(element, all.slice(from, to));
  // specular writes an empty report only for a run that may be empty, such as a shard that got no file.
  const [isOurs, shard] = /^specular(?: shard (\d{1,6}\/\d{1,6}))?$/.exec(root.attributes.name ?? "") ?? [];
  if (all.length === 0 && !isOurs) throw new Error("it holds no test cases");
  const suites = [...own].map(([element, cases]) => ({ suite: suiteOf(element), cases }));
  const time = milliseconds(root.attributes.time) ?? all.reduce((sum, record) => sum + record.time, 0);
  const unfinished = all.find(({ verdict }) => verdict?.type === UNFINISHED_TYPE)?.verdict?.message;
  return { path, suites, time, shard, unfinished };
}

function withReportErrors<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const reason = peek(cause, "code") === "ENOENT" ? "there is no such file" : String(peek(cause, "message"));
    throw new UsageError(`Cannot use the report ${oneLine(path)}: ${oneLine(reason)}.`, { cause });
  }
}

/** The path itself, or for a folder the XML files in it. */
export function reportsAt(path: string): string[] {
  return withReportErrors(path, () => {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => /\.xml$/i.test(name));
    if (names.length === 0) throw new Error("the folder holds no XML file");
    return names.sort().map((name) => join(path, name));
  });
}

/** Reads a JUnit report, ours or another tool's, and flattens its suites. A broken one is a `UsageError`. */
export function readReport(path: string): Report {
  return withReportErrors(path, () => parseReport(path, decodeXml(readFileSync(path))));
}
