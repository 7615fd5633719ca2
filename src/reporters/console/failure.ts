import type { CaseResult, Failure } from "../../model/events.ts";
import type { Location } from "../../model/location.ts";
import { labelledMessage, type RunStart, rerunCommand, titleOf } from "../run.ts";
import { forDisplay, linesOf, oneLine } from "../text.ts";
import { excerptAt } from "./excerpt.ts";
import type { Palette } from "./palette.ts";

const indented = (lines: readonly string[], by: string) => lines.map((line) => line && by + line);

function messageLines(failure: Failure, lead: string, paint: Palette): string[] {
  const [first, ...rest] = linesOf(forDisplay(labelledMessage(failure)));
  const colour = (line: string) =>
    /^(- |Expected: )/.test(line) ? paint.green(line) : /^(\+ |Actual: )/.test(line) ? paint.red(line) : line;
  return [paint.red(lead + oneLine(failure.type) + (first ? `: ${first}` : "")), ...rest.map(colour)];
}

/** How many lines are shown on each side of the failing one. */
const LINES_AROUND = 2;

function sourceLines(location: Location, root: string, paint: Palette, around: number): string[] {
  const { file, line, column } = location;
  const place = paint.cyan(oneLine(`${file}:${line}${column === undefined ? "" : `:${column}`}`));
  const excerpt = excerptAt(root, location, around);
  if (!excerpt) return [place];
  const width = String(excerpt.lines.at(-1)?.number).length;
  const margin = (number: number | "") => `${String(number).padStart(width)} |`;
  const caret = excerpt.lead === undefined ? [] : [`  ${paint.dim(margin(""))} ${excerpt.lead}${paint.red("^")}`];
  const shown = excerpt.lines.flatMap(({ number, text }) =>
    number === line
      ? [`${paint.red(">")} ${paint.dim(margin(number))} ${text}`, ...caret]
      : [`  ${paint.dim(`${margin(number)} ${text}`.trimEnd())}`],
  );
  return [place, ...shown];
}

function failureLines(failure: Failure, root: string, paint: Palette, lead = "", declared?: Location): string[] {
  const { frames, causes = [], location = declared } = failure;
  // A lone frame says nothing that the source line does not.
  const repeats = frames.length === 1 && location && frames[0]?.includes(`${location.file}:${location.line}:`);
  return [
    ...messageLines(failure, lead, paint),
    ...(location ? ["", ...sourceLines(location, root, paint, lead === "" ? LINES_AROUND : 0)] : []),
    ...(repeats ? [] : frames.map((frame) => `  ${paint.dim(oneLine(frame))}`)),
    ...causes.flatMap((cause) => ["", ...indented(failureLines(cause, root, paint, "Caused by: "), "  ")]),
  ];
}

/** What a case noted and printed, one line each. */
export function outputLines(result: Pick<CaseResult, "notes" | "stdout" | "stderr">, paint: Palette): string[] {
  const note = (text: string) => linesOf(forDisplay(text) || " ").map((line, i) => (i === 0 ? "+ " : "  ") + line);
  const stream = (name: "stdout" | "stderr") =>
    linesOf(forDisplay(result[name])).map((line) => `${paint.dim(`${name} |`)} ${line}`);
  return [...result.notes.flatMap(note), ...stream("stdout"), ...stream("stderr")];
}

/** A failed case's failures, each with its source line. */
export function explain(result: CaseResult, root: string, paint: Palette): string[] {
  return result.failures.flatMap((failure, i) =>
    i === 0 ? failureLines(failure, root, paint, "", result.location) : ["", ...failureLines(failure, root, paint)],
  );
}

/** The entry for a failed case in the list below the tree. */
export function failureEntry(
  number: number,
  result: CaseResult,
  run: RunStart,
  paint: Palette,
  extra: string[],
): string {
  const command = rerunCommand(run, result);
  const lines = [
    ...explain(result, run.root, paint),
    ...(extra.length > 0 ? ["", ...extra] : []),
    ...(command ? ["", `${paint.dim("Rerun:")} ${command}`] : []),
  ];
  return `${paint.bold(`${number}) ${oneLine(titleOf(result))}`)}\n${indented(lines, "   ").join("\n")}\n\n`;
}
