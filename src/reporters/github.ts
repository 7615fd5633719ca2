import type { CaseResult, Reporter } from "../model/events.ts";
import type { Location } from "../model/location.ts";
import type { Output } from "./output.ts";
import { pathsInRepository } from "./repository.ts";
import { isFlaky, NOT_STARTED, rerunCommand, titleOf, traceOf, unexplainedFailure } from "./run.ts";
import { detached, forDisplay, oneLine } from "./text.ts";

const MAX_MESSAGE = 4000;

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function githubReporter(output: Output): Reporter {
  let run = NOT_STARTED;
  let inRepository = (file: string) => file;
  // A command must start its line, and the dot reporter may be in mid-line. So all commands wait for the end.
  const commands: string[] = [];

  function annotate(level: "error" | "warning", title: string, place: Partial<Location>, message: string): void {
    const file = place.file ? inRepository(place.file) : undefined;
    const properties = Object.entries({ file, line: place.line, col: place.column, title })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${key}=${escapeProperty(oneLine(String(value)))}`);
    commands.push(detached(`::${level} ${properties.join(",")}::${escapeData(forDisplay(message, MAX_MESSAGE))}\n`));
  }

  function annotateCase(result: CaseResult): void {
    const flaky = isFlaky(result);
    if (!flaky && result.outcome !== "failed") return;
    const failures = flaky ? result.retried.flat() : result.failures;
    const place = failures[0]?.location ?? result.location ?? { file: result.file };
    const command = rerunCommand(run, result);
    const message = traceOf(failures) + (command && `\n\nRerun: ${command}`);
    annotate(flaky ? "warning" : "error", (flaky ? "Flaky: " : "") + titleOf(result), place, message);
  }

  return {
    report(event) {
      switch (event.type) {
        case "run-started":
          run = event;
          inRepository = pathsInRepository(event.root);
          return;
        case "case-finished":
          return annotateCase(event.result);
        case "warning":
          return annotate("warning", "specular", event, event.message);
        case "run-finished": {
          const unexplained = unexplainedFailure(event.summary);
          if (unexplained) annotateCase(unexplained);
          for (const command of commands) output.write(command);
          return output.finish();
        }
      }
    },
  };
}
