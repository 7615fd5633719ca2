import { errorCaseOfRun } from "../model/error-case.ts";
import type { CaseResult, Failure, RunEvent, Summary } from "../model/events.ts";
import { fullName } from "../model/names.ts";
import { quotableSelector, shellLine } from "../platform/shell.ts";
import { cut, MAX_NAME, MAX_TEXT, oneLine, withWildcards } from "./text.ts";

export type RunStart = Extract<RunEvent, { type: "run-started" }>;

/** What a reporter knows before "run-started". */
export const NOT_STARTED: RunStart = {
  type: "run-started",
  root: "",
  files: [],
  seed: 0,
  randomOrder: false,
  startedAt: 0,
  command: [],
};

/** A case's title after its headings. */
export function titleOf(result: CaseResult): string {
  return [...result.headings, result.title].join(" > ");
}

/** A case's name after its scopes. */
export function nameOf(result: CaseResult): string {
  return fullName(result.scopes, result.name);
}

export function isFlaky(result: CaseResult): boolean {
  return result.outcome === "succeeded" && result.retried.length > 0;
}

/** The command that runs a case again, or "" for a case that belongs to no test file. */
export function rerunCommand(run: RunStart, { file, selector, row = "" }: CaseResult): string {
  if (run.command.length === 0 || !run.files.includes(file)) return "";
  const words = [...run.command, file.startsWith("-") ? `./${file}` : file];
  if (selector !== undefined) {
    const short = selector.length > MAX_NAME ? `${selector.slice(0, MAX_NAME)}*` : selector;
    const pattern = quotableSelector(withWildcards(short)) + row;
    words.push(...(pattern.startsWith("-") ? [`--tests=${pattern}`] : ["--tests", pattern]));
  } else if (run.randomOrder && !words.includes("--random-order")) words.push("--random-order");
  words.push(...(run.seed < 0 ? [`--seed=${run.seed}`] : ["--seed", String(run.seed)]));
  return shellLine(words);
}

/** Beyond this length, a diff tells more than the two whole values do. */
const MAX_BESIDE_DIFF = 100;

/** A failure's message, with the labelled values of a comparison between its first sentence and its details. */
export function labelledMessage({ message, comparison }: Failure): string {
  if (!comparison) return message;
  const { expected, actual, marked } = comparison;
  const hasDiff = /\(- expected, \+ actual\)|\+ actual - expected/.test(message);
  if (hasDiff && Math.max(expected.length, actual.length) > MAX_BESIDE_DIFF) return message;
  const [sentence, ...details] = message.trimEnd().split("\n\n");
  // node:assert ends its first line with a colon, and continues below.
  const at = sentence?.endsWith(":") ? details.length : 0;
  details.splice(at, 0, `Expected: ${expected}\nActual:   ${actual}${marked ? `\nDiffers:  ${marked}` : ""}`);
  return [sentence, ...details].join("\n\n");
}

/** Failures as plain text in the form of a stack trace: type, message, frames, causes. */
export function traceOf(failures: readonly Failure[]): string {
  const trace = (failure: Failure): string => {
    const { type, frames, location, causes = [] } = failure;
    const message = labelledMessage(failure);
    const place = location ? [`at <anonymous> (${location.file}:${location.line}:${location.column ?? 1})`] : [];
    return [
      message === "" ? type : `${type}: ${cut(message, MAX_TEXT)}`,
      ...(frames.length > 0 ? frames : place).map((frame) => `    ${frame}`),
      ...causes.map((cause) => `Caused by: ${trace(cause)}`),
    ].join("\n");
  };
  return failures.map(trace).join("\n\n");
}

/** Returns an error case for a run that failed although none of its cases did. Most CI systems look only at cases. */
export function unexplainedFailure({ exitCode, tests }: Summary): CaseResult | undefined {
  if (exitCode === 0 || tests.failed > 0) return undefined;
  const message = `The run ended with status ${exitCode} although no test failed. Its console output says why.`;
  return errorCaseOfRun("(run failed)", "RunFailed", message);
}

/**
 * Why a run that did not fail cannot say that all tests passed, if it cannot. Ignored and pending tests are no such
 * reason, since their authors have switched them off.
 */
export function caveatOf({ tests, incomplete }: Summary): string | undefined {
  const { succeeded, canceled } = tests;
  if (canceled > 0) return `No test failed, but ${canceled} ${canceled === 1 ? "was" : "were"} canceled`;
  if (succeeded === 0) return "No tests were executed";
  return incomplete && "No test failed, but the warnings tell of something that these results leave out";
}

/** A warning's text, followed by its place unless the text names that already. */
export function warningLine({ message, file = "", line }: Extract<RunEvent, { type: "warning" }>): string {
  const place = line === undefined ? file : `${file}:${line}`;
  return message.includes(place) ? message : `${message} (${oneLine(place)})`;
}
