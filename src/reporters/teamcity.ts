import { join } from "node:path";
import process from "node:process";
import type { CaseResult, Reporter } from "../model/events.ts";
import { countLines } from "./console/summary.ts";
import type { Output } from "./output.ts";
import { isFlaky, NOT_STARTED, rerunCommand, titleOf, traceOf, unexplainedFailure, warningLine } from "./run.ts";
import { forDisplay, oneLine } from "./text.ts";

type Attributes = Record<string, string | number | undefined>;

/** All but ASCII is spelled out, since a build agent may read the output in any encoding. */
function escaped(text: string): string {
  return forDisplay(text)
    .replace(/[|'[\]]/g, "|$&")
    .replaceAll("\n", "|n")
    .replace(/[^\t -~]/g, (unit) => `|0x${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The service messages that TeamCity and the test runners of JetBrains' IDEs read. */
export function teamcityReporter(output: Output): Reporter {
  let run = NOT_STARTED;
  let flowId = "";
  /** The suites that have started and not finished, outermost first. */
  const open: string[] = [];
  /** How often each test's name has been used in its suite. */
  const uses = new Map<string, number>();

  function send(message: string, attributes: Attributes): void {
    const pairs = Object.entries({ ...attributes, flowId }).filter(([, value]) => value !== undefined);
    output.write(
      `##teamcity[${message} ${pairs.map(([key, value]) => `${key}='${escaped(String(value))}'`).join(" ")}]\n`,
    );
  }

  /** JetBrains' IDEs take all after the scheme for a path, so it is not encoded as a URL's would be. */
  function hintOf(file: string, line?: number): string | undefined {
    if (line === undefined && !run.files.includes(file)) return undefined;
    return `file://${join(run.root, file).replaceAll("\\", "/")}${line === undefined ? "" : `:${line}`}`;
  }

  function enter(suites: readonly string[], file = ""): void {
    while (open.some((name, depth) => name !== suites[depth])) send("testSuiteFinished", { name: open.pop() });
    for (const name of suites.slice(open.length)) {
      send("testSuiteStarted", { name, locationHint: hintOf(file) });
      open.push(name);
    }
  }

  function sendFailure(name: string, result: CaseResult): void {
    const [first] = result.failures;
    const { expected, actual } = first?.comparison ?? {};
    const command = rerunCommand(run, result);
    send("testFailed", {
      type: first?.comparison && "comparisonFailure",
      name,
      message: first?.message.split("\n")[0] || (first?.type ?? ""),
      details: traceOf(result.failures) + (command && `\n\nRerun: ${command}`),
      expected,
      actual,
    });
  }

  function sendCase(result: CaseResult): void {
    const { file, headings, location, outcome, notes, stdout, stderr } = result;
    const suites = [file, ...headings].filter(Boolean).map((name) => oneLine(name));
    enter(suites, file);
    // TeamCity takes tests of one name for runs of one test.
    const title = oneLine(result.title);
    const key = [...suites, title].join("\n");
    const count = (uses.get(key) ?? 0) + 1;
    uses.set(key, count);
    const name = count > 1 ? `${title} (${count})` : title;

    send("testStarted", { name, locationHint: hintOf(location?.file ?? file, location?.line) });
    // A test may have only one message for each stream.
    const out = notes.map((note) => `+ ${note}\n`).join("") + stdout;
    if (out) send("testStdOut", { name, out });
    if (stderr) send("testStdErr", { name, out: stderr });
    if (isFlaky(result)) warn(`Flaky: ${titleOf(result)}\n${traceOf(result.retried.flat())}`);
    if (outcome === "failed") sendFailure(name, result);
    else if (outcome !== "succeeded") send("testIgnored", { name, message: result.reason || outcome });
    send("testFinished", { name, duration: Math.round(result.duration) });
  }

  const warn = (text: string) => send("message", { text, status: "WARNING" });

  return {
    locations: true,
    report(event) {
      switch (event.type) {
        case "run-started":
          run = event;
          // Runs that print into one build log at the same time need flows of their own.
          flowId = `specular-${process.pid}-${event.startedAt}`;
          return;
        case "case-finished":
          return sendCase(event.result);
        case "file-finished":
          return enter([]);
        case "output":
          return send("message", { text: event.stdout + event.stderr });
        case "warning":
          return warn(warningLine(event));
        case "run-finished": {
          const unexplained = unexplainedFailure(event.summary);
          if (unexplained) sendCase(unexplained);
          enter([]);
          send("message", { text: countLines(event.summary).join("\n") });
          return output.finish();
        }
      }
    },
  };
}
