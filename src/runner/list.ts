import type { ListedTest, Reporter, Summary } from "../model/events.ts";
import type { MergedOptions } from "../options/options.ts";
import { prepareJob } from "./job.ts";
import { runJob } from "./run.ts";
import { resolveOptions } from "./settings.ts";

/**
 * Loads the test files, and gives `onTest` each test that `run` would select with the same options. The reporter gets
 * the warnings and the failures, such as that of a file that does not load. No report is written.
 * @throws UsageError for a wrong option.
 */
export async function listTests(
  options: MergedOptions,
  reporter: Reporter,
  onTest: (test: ListedTest) => void,
): Promise<Summary> {
  return runJob(await prepareJob(resolveOptions(options, "list")), [], {
    reporters: [reporter],
    onRecord: (record) => void (record[0] === "listed" && onTest(record[1])),
  });
}
