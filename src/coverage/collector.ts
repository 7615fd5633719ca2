import process from "node:process";
import type { CoverageMap, FileCoverageData } from "istanbul-lib-coverage";
import { peek, UsageError } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";
import { projectPath } from "../platform/project-path.ts";
import type { Sample } from "../protocol/coverage-sample.ts";
import { loadPalette } from "../reporters/console/palette.ts";
import { standardOutput } from "../reporters/output.ts";
import { type ReportOptions, targetsOf } from "../reporters/targets.ts";
import type { EventDispatcher } from "../runner/event-dispatcher.ts";
import type { Job } from "../runner/job.ts";
import { claimFolder, writeReport } from "./folder.ts";
import { document, mapOf, table } from "./formats.ts";
import { scopeOf } from "./scope.ts";
import { Tally } from "./tally.ts";
import { parseThresholds, shortfalls } from "./thresholds.ts";

const FORMATS = ["text", "lcov", "cobertura"] as const;
/** The table's width where there is no terminal to ask. */
const WIDTH = 120;
const NOTHING =
  "No code was measured for coverage. Test files and what lies outside the project do not count; " +
  "check --coverage-include and --coverage-exclude.";

/** The supervisor's side of coverage, for one run. */
export interface Measurement {
  add(sample: Sample): void;
  /** Writes the reports, and fails the run if a threshold is missed or a report cannot be made. */
  finish(run: Pick<EventDispatcher, "emit" | "fail">): Promise<void>;
}

/** @throws UsageError for a wrong option or a folder that cannot be written. */
export async function startMeasurement(job: Job, reports: ReportOptions): Promise<Measurement> {
  const { options } = job;
  const { root } = job.config.settings;
  const formats = new Set(options.coverageReporters ?? FORMATS);
  for (const format of formats) {
    if (FORMATS.includes(format)) continue;
    const advice = didYouMean(format, FORMATS);
    throw new UsageError(`--coverage-reporter must be text, lcov or cobertura, but is "${format}".${advice}`);
  }
  // Checking the options has made a list of it.
  const thresholds = parseThresholds((options.coverageThreshold ?? []) as readonly string[]);
  const inScope = await scopeOf(job);
  const fileFormats = [...formats].filter((format) => format !== "text");
  claimFolder(options, fileFormats);
  const tally = new Tally();

  async function finish(run: Pick<EventDispatcher, "emit" | "fail">): Promise<void> {
    const problems: string[] = [];
    const warn = (message: string) => run.emit({ type: "warning", message });
    const { coverageOf, SEPARATORS } = await import("./file-coverage.ts");
    const files: FileCoverageData[] = [];
    for (const file of inScope(tally.files)) {
      const path = projectPath(root, file);
      if (tally.changed.has(file)) warn(`${path} changed during the run. Its coverage is that of the first version.`);
      try {
        const execution = tally.executionOf(file);
        const data = await coverageOf(file, execution);
        if (data) files.push(data);
        if (data && execution?.source.match(SEPARATORS))
          warn(`${path} holds a raw U+2028 or U+2029, after which its coverage is unreliable. Write it as an escape.`);
      } catch (error) {
        problems.push(`Cannot measure ${path}; mend it or pass it to --coverage-exclude. ${peek(error, "message")}`);
      }
    }

    if (files.length > 0) {
      const map = mapOf(files);
      if (formats.has("text")) await printTable(map, job, reports);
      problems.push(...shortfalls(thresholds, map.getCoverageSummary()));
      try {
        for (const format of fileFormats) writeReport(options, format, document(map, format, root));
      } catch (error) {
        problems.push(String(peek(error, "message")));
      }
    } else if (Object.keys(thresholds).length > 0) problems.push(`The threshold is not met. ${NOTHING}`);
    else warn(NOTHING);
    if (problems.length > 0) run.fail("(coverage)", "CoverageError", problems.join("\n"));
  }

  return { add: (sample) => tally.add(sample), finish };
}

/** The table joins the results on stdout, and otherwise keeps clear of whatever a program may be reading there. */
async function printTable(map: CoverageMap, { units, elsewhere }: Job, reports: ReportOptions): Promise<void> {
  const { targets, others } = targetsOf(reports);
  const isForPeople = targets.some(({ format, stream }) => stream === "stdout" && ["spec", "dot"].includes(format));
  const stream = isForPeople && others.length === 0 ? "stdout" : "stderr";
  const output = standardOutput(stream);
  const [ran, left] = [units.flat().length, elsewhere.flat().length];
  const heading = left > 0 ? `Coverage by the ${ran} of ${ran + left} test files in this run:` : "Coverage:";
  const paint = await loadPalette(output.colour);
  output.write(`\n${paint.bold(heading)}\n${table(map, process[stream].columns || WIDTH, paint)}`);
  await output.finish();
}
