import { UsageError } from "../../src/model/errors.ts";
import { mergeReports } from "../../src/reporters/merge.ts";
import type { MergeCommandLine } from "../command-line.ts";
import { print } from "../print.ts";

const EXAMPLE = "specular merge a.xml b.xml --junit all.xml";

/** The status follows the joined report, as that of a run follows its own. */
export async function mergeCommand({ reports, junit, mistake }: MergeCommandLine): Promise<number> {
  if (!junit) throw mistake ?? new UsageError(`merge needs --junit to name the joined report, as in "${EXAMPLE}".`);
  if (reports.length === 0) mistake ??= new UsageError(`merge needs the reports to join, as in "${EXAMPLE}".`);
  const { tests, failures, errors, skipped } = await mergeReports(reports, { junit, mistake });
  await print("stderr", `Joined: tests ${tests}, failures ${failures}, errors ${errors}, skipped ${skipped}\n`);
  return failures + errors > 0 || tests === 0 ? 1 : 0;
}
