import type { CaseResult } from "../../src/model/events.ts";
import type { MergedOptions } from "../../src/options/options.ts";
import type { ListedTest } from "../../src/protocol/messages.ts";
import { nameOf, traceOf } from "../../src/reporters/run.ts";
import { forDisplay, oneLine } from "../../src/reporters/text.ts";
import { listTests } from "../../src/runner/list.ts";
import { interruption } from "../interruption.ts";
import { print } from "../print.ts";

/** Prints the selected tests to stdout, and whatever is wrong with their definitions to stderr. */
export async function listCommand(options: MergedOptions, json: boolean): Promise<number> {
  const { tests, problems, exitCode } = await listTests({ ...options, signal: interruption() });
  await print("stdout", json ? `${JSON.stringify(tests, undefined, 2)}\n` : tests.map(lineOf).join(""));
  await print("stderr", problems.map((problem) => `${forDisplay(textOf(problem))}\n`).join(""));
  return exitCode;
}

function textOf(problem: string | CaseResult): string {
  if (typeof problem === "string") return `Warning: ${problem}`;
  const { file, failures } = problem;
  return file ? `${file} ${nameOf(problem)}: ${traceOf(failures)}` : `specular: ${failures[0]?.message}`;
}

function lineOf({ file, location, selector, tags, ignored }: ListedTest): string {
  const place = location?.file === file ? `${file}:${location.line}` : file;
  const parts = [place, selector, tags.length > 0 && `[${tags.join(", ")}]`, ignored && "(ignored)"];
  return `${oneLine(parts.filter(Boolean).join("  "))}\n`;
}
