import { peek, UsageError } from "../model/errors.ts";
import { expandGlob, isGlob } from "../platform/glob.ts";
import { exists, realPath } from "../platform/paths.ts";
import { outputOf } from "./formats.ts";
import { JunitDocument } from "./junit/document.ts";
import { Elements } from "./junit/elements.ts";
import { xmlName } from "./junit/names.ts";
import { type Report, readReport, reportsAt } from "./junit/read.ts";
import type { Totals } from "./junit/records.ts";
import { writePlaceholders } from "./placeholders.ts";
import { targetAt } from "./targets.ts";
import { forXml, oneLine } from "./text.ts";

function refuseUnfinished({ path, unfinished }: Report): void {
  if (unfinished === undefined) return;
  throw new UsageError(`Cannot merge ${path}: its run did not finish. Run that shard again. (${oneLine(unfinished)})`);
}

/** Refuses a case that is also in an earlier report. `seen` maps the cases so far to their reports. */
function refuseRepeats({ path, suites }: Report, seen: Map<string, string>): void {
  const cases = suites.flatMap(({ suite, cases }) =>
    cases.map(({ classname, name, file = suite.file }) => JSON.stringify([classname, name, file])),
  );
  const repeat = cases.find((key) => seen.has(key));
  if (repeat !== undefined) {
    const [classname, name] = JSON.parse(repeat) as string[];
    throw new UsageError(
      `Cannot merge ${path}: the case ${oneLine(`"${name}" of ${classname}`)} is also in ${seen.get(repeat)}. ` +
        "Give each shard's report once.",
    );
  }
  for (const key of cases) seen.set(key, path);
}

/** Refuses to merge when a shard is missing. The merged report could pass although some tests never ran. */
function refuseMissing(shards: ReadonlySet<string>): void {
  const counts = new Set([...shards].map((shard) => Number(shard.split("/")[1])));
  const all = [...counts].flatMap((count) => Array.from({ length: count }, (_, index) => `${index + 1}/${count}`));
  const missing = all.filter((shard) => !shards.has(shard));
  if (missing.length === 0) return;
  const listed = missing.slice(0, 10).join(", ") + (missing.length > 10 ? " and more" : "");
  throw new UsageError(`Cannot merge: there is no report of shard ${listed}. Give the report of every shard.`);
}

/** Not every shell expands a glob. */
function reportsMatching(input: string): string[] {
  if (exists(input) || !isGlob(input)) return reportsAt(input);
  const found = expandGlob(input);
  if (found.length === 0) throw new UsageError(`No report matches "${oneLine(input)}". Check the pattern.`);
  return found.flatMap(reportsAt);
}

async function join(paths: readonly string[]): Promise<{ document: JunitDocument; time: number }> {
  const document = new JunitDocument(await Elements.load(), "testsuites");
  const seen = new Map<string, string>();
  const shards = new Set<string>();
  let time = 0;
  for (const path of paths) {
    const report = readReport(path);
    refuseUnfinished(report);
    refuseRepeats(report, seen);
    if (report.shard) shards.add(report.shard);
    time += report.time;
    for (const { suite, cases } of report.suites) {
      const named = { ...suite, name: suite.name ? forXml(suite.name) : xmlName("") };
      for (const record of cases) document.add(named, { ...record, classname: forXml(record.classname) || named.name });
    }
  }
  refuseMissing(shards);
  if (document.totals.tests === 0) throw new UsageError("Cannot merge: the reports hold no test cases.");
  return { document, time };
}

export interface MergeOptions {
  readonly junit: string;
  /** What is wrong with the command line. It fails the merge as a broken report would. */
  readonly mistake?: Error | undefined;
}

/**
 * Joins JUnit reports, or folders or globs of them, into one. If that fails, it writes a failing report with the cause.
 * @throws UsageError for a report that is broken, empty or unfinished, a missing shard, or a case in two reports.
 */
export async function mergeReports(inputs: readonly string[], { junit, mistake }: MergeOptions): Promise<Totals> {
  const options = { root: process.cwd(), reporters: [] };
  const target = targetAt("junit", junit, options.root);
  const isTarget = (path: string) => target.path !== undefined && realPath(path) === realPath(target.path);
  // An input is only ever replaced by a finished report.
  const replaceable = inputs.some(isTarget) ? [] : [target];
  const [unwritable] = await writePlaceholders(replaceable, options, "The merge started but did not finish.");
  if (unwritable) throw unwritable;
  try {
    if (mistake) throw mistake;
    const paths: string[] = [];
    for (const input of inputs) {
      paths.push(...reportsMatching(input).filter((path) => path === input || !isTarget(path)));
    }
    const { document, time } = await join(paths);
    const output = outputOf(target);
    document.writeAll(output, time);
    await output.finish();
    return document.totals;
  } catch (error) {
    await writePlaceholders(replaceable, options, String(peek(error, "message")));
    throw error;
  }
}
