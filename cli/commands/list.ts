import type { Reporter } from "../../src/model/events.ts";
import type { RunOptions } from "../../src/options/options.ts";
import type { ListedTest } from "../../src/protocol/messages.ts";
import { nameOf, traceOf } from "../../src/reporters/run.ts";
import { forDisplay, oneLine } from "../../src/reporters/text.ts";
import { prepareJob } from "../../src/runner/job.ts";
import { runJob } from "../../src/runner/run.ts";
import { interruption } from "../interruption.ts";
import { print } from "../print.ts";

/** Prints the selected tests to stdout, and whatever is wrong with their definitions to stderr. */
export async function listCommand(options: RunOptions, json: boolean): Promise<number> {
  const job = await prepareJob({ ...options, workers: 1, bail: false, signal: interruption() });
  const tests: ListedTest[] = [];
  const problems: string[] = [];
  const reporter: Reporter = {
    report(event) {
      if (event.type === "warning") problems.push(`Warning: ${event.message}`);
      if (event.type !== "case-finished" || event.result.outcome !== "failed") return;
      const { file, failures } = event.result;
      problems.push(
        file ? `${file} ${nameOf(event.result)}: ${traceOf(failures)}` : `specular: ${failures[0]?.message}`,
      );
    },
  };
  const { exitCode } = await runJob({ ...job, config: { ...job.config, list: true } }, [], {
    reporters: [reporter],
    onRecord: (record) => void (record[0] === "listed" && tests.push(record[1])),
  });
  await print("stdout", json ? `${JSON.stringify(tests, undefined, 2)}\n` : tests.map(lineOf).join(""));
  await print("stderr", problems.map((problem) => `${forDisplay(problem)}\n`).join(""));
  return exitCode;
}

function lineOf({ file, location, selector, tags, ignored }: ListedTest): string {
  const place = location?.file === file ? `${file}:${location.line}` : file;
  const parts = [place, selector, tags.length > 0 && `[${tags.join(", ")}]`, ignored && "(ignored)"];
  return `${oneLine(parts.filter(Boolean).join("  "))}\n`;
}
