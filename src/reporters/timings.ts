import { milliseconds, readReport, reportsAt } from "./junit/read.ts";
import { FILE_PROPERTY, FILE_TIME_PROPERTY } from "./junit/records.ts";

/**
 * The milliseconds that each test file took, by its path from the project's folder, from an earlier JUnit report
 * or a folder of them. The report of a run that did not finish gives none.
 * @throws UsageError for a report that is missing or broken.
 */
export async function readTimings(reportPath: string): Promise<Map<string, number>> {
  const ofCases = new Map<string, number>();
  const ofFiles = new Map<string, number>();
  const add = (times: Map<string, number>, file: string | undefined, time: number | undefined) => {
    const key = file?.replaceAll("\\", "/").replace(/^\.\//, "");
    if (key && time !== undefined) times.set(key, (times.get(key) ?? 0) + time);
  };
  for (const path of reportsAt(reportPath)) {
    for (const { suite, cases } of readReport(path).suites) {
      const file = suite.properties.get(FILE_PROPERTY) ?? suite.file;
      add(ofFiles, file, milliseconds(suite.properties.get(FILE_TIME_PROPERTY)));
      for (const record of cases) add(ofCases, file ?? record.file, record.time);
    }
  }
  // A file's own time is the better one, since it includes loading and class-level hooks.
  return new Map([...ofCases, ...ofFiles]);
}
