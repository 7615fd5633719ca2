import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { peek, UsageError } from "../model/errors.ts";
import { claim } from "./claim.ts";
import { outputOf } from "./formats.ts";
import { JunitDocument } from "./junit/document.ts";
import { Elements } from "./junit/elements.ts";
import { xmlName } from "./junit/names.ts";
import { type Report, readReport, reportsAt } from "./junit/read.ts";
import type { Totals } from "./junit/records.ts";
import { targetAt } from "./targets.ts";
import { forXml, oneLine } from "./text.ts";

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

function refuseUnfinished({ path, unfinished }: Report): void {
  if (unfinished === undefined) return;
  throw new UsageError(`Cannot merge ${path}: its run did not finish. Run that shard again. (${oneLine(unfinished)})`);
}

/** `seen` holds the cases of earlier reports, and where each stands. */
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

async function join(paths: readonly string[]): Promise<{ document: JunitDocument; time: number }> {
  const document = new JunitDocument(await Elements.load(), "testsuites");
  const seen = new Map<string, string>();
  let time = 0;
  for (const path of paths) {
    const report = readReport(path);
    refuseUnfinished(report);
    refuseRepeats(report, seen);
    time += report.time;
    for (const { suite, cases } of report.suites) {
      const named = { ...suite, name: suite.name ? forXml(suite.name) : xmlName("") };
      for (const record of cases) document.add(named, { ...record, classname: forXml(record.classname) || named.name });
    }
  }
  if (document.totals.tests === 0) throw new UsageError("Cannot merge: the reports hold no test cases.");
  return { document, time };
}

/**
 * Joins JUnit reports, or folders of them, into one. When that fails, the file is left as a red report that says why.
 * @throws UsageError for a report that is broken, empty or unfinished, and for a case that is in two reports.
 */
export async function mergeReports(inputs: readonly string[], { junit }: { readonly junit: string }): Promise<Totals> {
  const options = { root: process.cwd(), reporters: [] };
  const target = targetAt("junit", junit, options.root);
  const isTarget = (path: string) => target.path !== undefined && realPath(path) === realPath(target.path);
  // An input is only ever replaced by a finished report.
  const claimed = inputs.some(isTarget) ? [] : [target];
  const [unwritable] = await claim(claimed, options, "The merge started but did not finish.");
  if (unwritable) throw unwritable;
  try {
    const paths = inputs.flatMap((input) => reportsAt(input).filter((path) => path === input || !isTarget(path)));
    const { document, time } = await join(paths);
    const output = outputOf(target);
    document.writeAll(output, time);
    await output.finish();
    return document.totals;
  } catch (error) {
    await claim(claimed, options, String(peek(error, "message")));
    throw error;
  }
}
