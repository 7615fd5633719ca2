import type { CaseResult, Reporter, Summary } from "../model/events.ts";
import type { MergedOptions } from "../options/options.ts";
import type { ListedTest } from "../protocol/messages.ts";
import { prepareJob } from "./job.ts";
import { runJob } from "./run.ts";
import { resolveOptions } from "./settings.ts";

export interface Listing {
  readonly tests: readonly ListedTest[];
  /** The warnings and the failures, such as that of a file that does not load, in the order in which they came. */
  readonly problems: readonly (string | CaseResult)[];
  readonly exitCode: Summary["exitCode"];
}

/**
 * Loads the test files, and lists the tests that `run` would select with the same options. It writes no report.
 * @throws UsageError for a wrong option.
 */
export async function listTests(options: MergedOptions): Promise<Listing> {
  const tests: ListedTest[] = [];
  const problems: (string | CaseResult)[] = [];
  const reporter: Reporter = {
    report(event) {
      if (event.type === "warning") problems.push(event.message);
      if (event.type === "case-finished" && event.result.outcome === "failed") problems.push(event.result);
    },
  };
  const { exitCode } = await runJob(await prepareJob(resolveOptions(options, "list")), [], {
    reporters: [reporter],
    onRecord: (record) => void (record[0] === "listed" && tests.push(record[1])),
  });
  return { tests, problems, exitCode };
}
