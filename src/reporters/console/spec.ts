import type { Reporter } from "../../model/events.ts";
import type { Output } from "../output.ts";
import { oneLine } from "../text.ts";
import { outputLines } from "./failure.ts";
import { FinalReport } from "./final-report.ts";
import { loadPalette } from "./palette.ts";
import { ProgressLine } from "./progress.ts";
import { Tree } from "./tree.ts";

/** The tree of suites and tests, then the failures and the summary. */
export async function specReporter(output: Output, slowest = 0): Promise<Reporter> {
  const paint = await loadPalette(output.colour);
  const tree = new Tree(paint);
  const finalReport = new FinalReport(paint, { slowest, withOutput: false });
  let progress: ProgressLine | undefined;
  return {
    report(event) {
      finalReport.record(event);
      switch (event.type) {
        case "case-finished":
          return finalReport.hasOnlyUsageErrors ? undefined : output.write(tree.add(event.result));
        case "run-started":
          if (output.setStatus) progress = new ProgressLine(output.setStatus, event.files.length);
          return;
        case "progress":
          if (progress) progress.latest = event;
          return;
        case "output": {
          const lines = outputLines({ ...event, notes: [] }, paint);
          if (lines.length === 0) return;
          tree.interrupt();
          const heading = paint.dim(`Output of ${oneLine(event.file)} outside its tests:`);
          return output.write(`${heading}\n  ${lines.join("\n  ")}\n`);
        }
        case "run-finished":
          progress?.stop();
          finalReport.print(event.summary, output);
          return output.finish();
      }
    },
  };
}
