import type { CaseResult, Reporter } from "../model/events.ts";
import { countLines } from "./console/summary.ts";
import type { Output } from "./output.ts";
import {
  isFlaky,
  NOT_STARTED,
  type RunStart,
  rerunCommand,
  titleOf,
  traceOf,
  unexplainedFailure,
  warningLine,
} from "./run.ts";
import { cut, forDisplay, linesOf, oneLine } from "./text.ts";

const escaped = (text: string) => oneLine(text).replace(/[\\#]/g, "\\$&");

function comments(label: string, text: string): string {
  return linesOf(forDisplay(text))
    .map((line) => `# ${label}${line}\n`)
    .join("");
}

function printed({ stdout, stderr }: { stdout: string; stderr: string }): string {
  return comments("stdout: ", stdout) + comments("stderr: ", stderr);
}

/** Perl's `prove` gives up on the whole stream at a string of 32,766 characters, and escaping may double one. */
const scalar = (text: string) => cut(forDisplay(text), 16_000);

/** A YAML block. Its strings are in JSON's form, which YAML reads and no text can break out of. */
function diagnostics(fields: Record<string, string | number | boolean | undefined>): string {
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined && value !== "")
    .map(([key, value]) => `  ${key}: ${JSON.stringify(typeof value === "string" ? scalar(value) : value)}\n`);
  return `  ---\n${lines.join("")}  ...\n`;
}

function testPoint(number: number, result: CaseResult, run: RunStart): string {
  const { outcome, failures, retried, reason } = result;
  const point = `ok ${number} - ${escaped(titleOf(result))}`;
  if (isFlaky(result)) {
    return `${point}\n${diagnostics({ flaky: true, attempts: retried.length + 1, stack: traceOf(retried.flat()) })}`;
  }
  if (outcome === "succeeded") return `${point}\n`;
  // A harness takes "ok" with TODO for a test that passed unexpectedly.
  if (outcome === "pending") return `not ${point} # TODO ${escaped(reason || outcome)}\n`;
  if (outcome !== "failed") return `${point} # SKIP ${escaped(reason || outcome)}\n`;
  const location = failures[0]?.location ?? result.location;
  return `not ${point}\n${diagnostics({
    message: failures[0]?.message,
    type: failures[0]?.type,
    ...failures[0]?.comparison,
    file: location?.file ?? result.file,
    line: location?.line,
    column: location?.column,
    attempts: retried.length > 0 ? retried.length + 1 : undefined,
    stack: traceOf(failures),
    rerun: rerunCommand(run, result),
  })}`;
}

/** The Test Anything Protocol: one flat list of test points, with the plan at the end. */
export function tapReporter(output: Output): Reporter {
  let run = NOT_STARTED;
  let count = 0;
  const write = (result: CaseResult) => {
    const notes = result.notes.map((note) => comments("+ ", note)).join("");
    output.write(testPoint(++count, result, run) + notes + printed(result));
  };
  return {
    report(event) {
      switch (event.type) {
        case "run-started":
          run = event;
          // Nothing here needs version 14, and older harnesses refuse it.
          return output.write("TAP version 13\n");
        case "case-finished":
          return write(event.result);
        case "output":
          return output.write(printed(event));
        case "warning":
          return output.write(comments("Warning: ", warningLine(event)));
        case "run-finished": {
          const unexplained = unexplainedFailure(event.summary);
          if (unexplained) write(unexplained);
          output.write(`1..${count}\n${comments("", countLines(event.summary).join("\n"))}`);
          return output.finish();
        }
      }
    },
  };
}
