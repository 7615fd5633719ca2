import type { CaseResult, ListedTest, Reporter } from "../../src/model/events.ts";
import type { MergedOptions } from "../../src/options/options.ts";
import { eventLine, eventsReporter } from "../../src/reporters/events.ts";
import { standardOutput } from "../../src/reporters/output.ts";
import { nameOf, traceOf } from "../../src/reporters/run.ts";
import { forDisplay, oneLine } from "../../src/reporters/text.ts";
import { listTests } from "../../src/runner/list.ts";
import type { TestCommandLine } from "../command-line.ts";
import { interruption } from "../interruption.ts";
import { print } from "../print.ts";

export function listCommand(given: MergedOptions, { json, events }: TestCommandLine): Promise<number> {
  const options = { ...given, signal: interruption() };
  return events ? streamList(options) : printList(options, json);
}

async function streamList(options: MergedOptions): Promise<number> {
  const output = standardOutput("stdout");
  const onTest = (test: ListedTest) => output.write(eventLine({ type: "test-listed", test }));
  return (await listTests(options, eventsReporter(output), onTest)).exitCode;
}

/** Prints the selected tests to stdout, and whatever is wrong with their definitions to stderr. */
async function printList(options: MergedOptions, json: boolean): Promise<number> {
  const tests: ListedTest[] = [];
  const problems: string[] = [];
  const reporter: Reporter = {
    report(event) {
      if (event.type === "warning") problems.push(`Warning: ${event.message}`);
      if (event.type === "case-finished" && event.result.outcome === "failed") problems.push(textOf(event.result));
    },
  };
  const { exitCode } = await listTests(options, reporter, (test) => tests.push(test));
  await print("stdout", json ? `${JSON.stringify(tests, undefined, 2)}\n` : tests.map(lineOf).join(""));
  await print("stderr", problems.map((problem) => `${forDisplay(problem)}\n`).join(""));
  return exitCode;
}

function textOf(problem: CaseResult): string {
  const { file, failures } = problem;
  return file ? `${file} ${nameOf(problem)}: ${traceOf(failures)}` : `specular: ${failures[0]?.message}`;
}

function lineOf({ file, location, selector, tags, ignored }: ListedTest): string {
  const place = location?.file === file ? `${file}:${location.line}` : file;
  const parts = [place, selector, tags.length > 0 && `[${tags.join(", ")}]`, ignored && "(ignored)"];
  return `${oneLine(parts.filter(Boolean).join("  "))}\n`;
}
