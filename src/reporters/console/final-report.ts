import process from "node:process";
import type { CaseResult, Failure, RunEvent, Summary } from "../../model/events.ts";
import type { Output } from "../output.ts";
import { isFlaky, NOT_STARTED, type RunStart, titleOf, warningLine } from "../run.ts";
import { detached, forDisplay, oneLine, readableTime } from "../text.ts";
import { failureEntry, outputLines } from "./failure.ts";
import type { Palette } from "./palette.ts";
import { summaryLines } from "./summary.ts";

interface FinalReportOptions {
  readonly slowest: number;
  /** Shows what a failed case printed, for a reporter that has not done so already. */
  readonly withOutput: boolean;
}

// Once the failures fill the first limit, each further one gets two lines. After the second, they are only counted.
const MAX_FULL_TEXT = 4_000_000;
const MAX_BRIEF_TEXT = 5_000_000;

function headline([failure]: readonly Failure[]): string {
  return failure ? oneLine(`${failure.type}: ${failure.message.slice(0, 120).split("\n", 1)[0]}`) : "failed";
}

/** What `spec` and `dot` print when the run is over: failures, flaky and slow tests, warnings and the summary. */
export class FinalReport {
  readonly #paint: Palette;
  readonly #options: FinalReportOptions;
  readonly #failures: string[] = [];
  readonly #flaky: string[] = [];
  readonly #warnings = new Set<string>();
  #slowest: { duration: number; label: string }[] = [];
  /** The messages of the cases so far, as long as each of them is an error in the command line. */
  #usageErrors: string[] | undefined = [];
  #failed = 0;
  #failureText = 0;
  #run: RunStart = NOT_STARTED;

  constructor(paint: Palette, options: FinalReportOptions) {
    this.#paint = paint;
    this.#options = options;
  }

  /** Whether all cases so far are errors in the command line. These go to stderr, not into the tree or the dots. */
  get hasOnlyUsageErrors(): boolean {
    return this.#usageErrors !== undefined;
  }

  record(event: RunEvent): void {
    if (event.type === "case-finished") this.#recordCase(event.result);
    else if (event.type === "run-started") this.#run = event;
    else if (event.type === "warning") {
      const message = forDisplay(warningLine(event)).replaceAll("\n", "\n  ");
      this.#warnings.add(`${this.#paint.yellow("Warning:")} ${message}\n`);
    }
  }

  print(summary: Summary, output: Output): void {
    if (summary.exitCode === 2 && this.#usageErrors?.length) {
      for (const message of this.#usageErrors) process.stderr.write(`specular: ${oneLine(message)}\n`);
      return;
    }
    const paint = this.#paint;
    const section = (heading: string, entries: readonly string[], end: string) => {
      if (entries.length > 0) for (const text of [heading, ...entries, end]) output.write(text);
    };
    this.#keepSlowest();
    const slowest = this.#slowest.map(({ duration, label }) => `${readableTime(duration).padStart(10)}  ${label}\n`);
    const hidden = this.#failed - this.#failures.length;
    output.write("\n");
    section(`${paint.bold("Failures:")}\n\n`, this.#failures, hidden > 0 ? `... and ${hidden} more.\n\n` : "");
    section(`${paint.bold("Flaky tests:")}\n`, this.#flaky, "\n");
    section(`${paint.bold("Slowest tests:")}\n`, slowest, "\n");
    section("", [...this.#warnings], "\n");
    output.write(`${summaryLines(summary, this.#run.randomOrder, paint).join("\n")}\n`);
  }

  #recordCase(result: CaseResult): void {
    const { slowest } = this.#options;
    const [failure] = result.failures;
    if (result.file === "" && failure?.type === "UsageError") this.#usageErrors?.push(failure.message);
    else this.#usageErrors = undefined;
    const label = () => `${oneLine(titleOf(result))} ${this.#paint.dim(`(${oneLine(result.file)})`)}`;
    if (result.outcome === "failed") this.#recordFailure(result);
    else if (isFlaky(result)) {
      const attempts = result.retried.map((failures, i) => `    attempt ${i + 1}: ${headline(failures)}\n`);
      this.#flaky.push(detached(`  ${label()}\n${attempts.join("")}`));
    }
    if (slowest > 0 && result.kind === "test" && result.outcome !== "ignored") {
      if (this.#slowest.push({ duration: result.duration, label: label() }) > slowest * 2) this.#keepSlowest();
    }
  }

  #recordFailure(result: CaseResult): void {
    const number = ++this.#failed;
    if (this.#failureText >= MAX_BRIEF_TEXT) return;
    const extra = this.#options.withOutput ? outputLines(result, this.#paint) : [];
    const entry =
      this.#failureText < MAX_FULL_TEXT
        ? failureEntry(number, result, this.#run, this.#paint, extra)
        : `${number}) ${oneLine(titleOf(result))}\n   ${headline(result.failures)}\n\n`;
    this.#failureText += entry.length;
    this.#failures.push(detached(entry));
  }

  #keepSlowest(): void {
    this.#slowest = this.#slowest.sort((a, b) => b.duration - a.duration).slice(0, this.#options.slowest);
  }
}
