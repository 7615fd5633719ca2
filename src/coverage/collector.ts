import process from "node:process";
import type { CoverageMap, FileCoverageData } from "istanbul-lib-coverage";
import { peek, UsageError } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";
import { projectPath } from "../platform/project-path.ts";
import type { Sample } from "../protocol/coverage-sample.ts";
import { loadPalette } from "../reporters/console/palette.ts";
import { standardOutput } from "../reporters/output.ts";
import { type ReportOptions, targetsOf } from "../reporters/targets.ts";
import type { CoverageOptions } from "./coverage-options.ts";
import { prepareFolder, writeReport } from "./folder.ts";
import { mapOf, renderReport, renderTable } from "./formats.ts";
import { preparePages, writePages } from "./pages.ts";
import { SampleStore } from "./sample-store.ts";
import { scopeOf } from "./scope.ts";
import { missedThresholds, parseThresholds } from "./thresholds.ts";

const DEFAULT_FORMATS = ["text", "lcov", "cobertura"] as const;
const FORMATS = [...DEFAULT_FORMATS, "html"] as const;
/** The table's width where there is no terminal to ask. */
const WIDTH = 120;
const NOTHING_MEASURED =
  "No code was measured for coverage. Test files and what lies outside the project do not count; " +
  "check --coverage-include and --coverage-exclude.";

/** What coverage needs to know about the run. */
interface MeasuredRun {
  /** The test files of all shards, and the `--require` modules. These are not measured. */
  readonly testFiles: readonly string[];
  readonly filesRun: number;
  readonly filesLeftOut: number;
  /** These decide which stream gets the table. */
  readonly reports: ReportOptions;
}

/** The supervisor's side of coverage, for one run. */
export interface CoverageCollector {
  add(sample: Sample): void;
  /** Writes the reports. It resolves to what fails the run: missed thresholds, and reports that cannot be made. */
  finish(warn: (message: string) => void): Promise<string[]>;
}

/** @throws UsageError for a wrong option or a folder that cannot be written. */
export async function startCollecting(options: CoverageOptions, run: MeasuredRun): Promise<CoverageCollector> {
  const { root, folder } = options;
  const formats = [...new Set(options.formats ?? DEFAULT_FORMATS)].map(parseFormat);
  const thresholds = parseThresholds(options.thresholds);
  const inScope = await scopeOf(options, run.testFiles);
  const fileFormats = formats.filter((format) => format !== "text" && format !== "html");
  if (formats.includes("html")) preparePages(folder, root);
  prepareFolder(folder, fileFormats);
  const samples = new SampleStore();

  async function finish(warn: (message: string) => void): Promise<string[]> {
    const problems: string[] = [];
    const { coverageOf, LINE_SEPARATORS, sourceOf } = await import("./file-coverage.ts");
    const files: FileCoverageData[] = [];
    for (const file of inScope(samples.files)) {
      const path = projectPath(root, file);
      if (samples.changed.has(file)) warn(`${path} changed during the run. Its coverage is that of the first version.`);
      try {
        const execution = samples.executionOf(file);
        const data = await coverageOf(file, execution);
        if (data) files.push(data);
        if (data && execution?.source.match(LINE_SEPARATORS))
          warn(`${path} holds a raw U+2028 or U+2029, after which its coverage is unreliable. Write it as an escape.`);
      } catch (error) {
        problems.push(`Cannot measure ${path}; mend it or pass it to --coverage-exclude. ${peek(error, "message")}`);
      }
    }

    if (files.length > 0) {
      const map = mapOf(files);
      if (formats.includes("text")) await printTable(map, run);
      problems.push(...missedThresholds(thresholds, map.getCoverageSummary()));
      try {
        for (const format of fileFormats) writeReport(folder, format, renderReport(map, format, root));
        if (formats.includes("html")) writePages(files, (file) => sourceOf(file, samples.executionOf(file)), options);
      } catch (error) {
        problems.push(String(peek(error, "message")));
      }
    } else if (Object.keys(thresholds).length > 0) problems.push(`The threshold is not met. ${NOTHING_MEASURED}`);
    else warn(NOTHING_MEASURED);
    return problems;
  }

  return { add: (sample) => samples.add(sample), finish };
}

function parseFormat(name: string): (typeof FORMATS)[number] {
  const format = FORMATS.find((each) => each === name);
  if (format) return format;
  const advice = didYouMean(name, FORMATS);
  throw new UsageError(`--coverage-reporter must be text, lcov, cobertura or html, but is "${name}".${advice}`);
}

/** The table goes to stderr if a reporter writes something to stdout that a program may parse. */
async function printTable(map: CoverageMap, { filesRun, filesLeftOut, reports }: MeasuredRun): Promise<void> {
  const { targets, others } = targetsOf({ ...reports, quiet: false });
  const isForPeople = targets.some(({ format, stream }) => stream === "stdout" && ["spec", "dot"].includes(format));
  const stream = isForPeople && others.length === 0 ? "stdout" : "stderr";
  const output = standardOutput(stream);
  const total = filesRun + filesLeftOut;
  const heading = filesLeftOut > 0 ? `Coverage by the ${filesRun} of ${total} test files in this run:` : "Coverage:";
  const paint = await loadPalette(output.colour);
  output.write(`\n${paint.bold(heading)}\n${renderTable(map, process[stream].columns || WIDTH, paint)}`);
  await output.finish();
}
