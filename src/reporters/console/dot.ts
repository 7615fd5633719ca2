import type { Outcome, Reporter } from "../../model/events.ts";
import type { Output } from "../output.ts";
import { isFlaky } from "../run.ts";
import { FinalReport } from "./final-report.ts";
import { loadPalette } from "./palette.ts";

const WIDTH = 80;

/** One character for each case, then the failures and the summary. */
export async function dotReporter(output: Output, slowest = 0): Promise<Reporter> {
  const paint = await loadPalette(output.colour);
  const finalReport = new FinalReport(paint, { slowest, withOutput: true });
  const marks: Record<Outcome, string> = {
    succeeded: paint.green("."),
    failed: paint.red("F"),
    canceled: paint.yellow("C"),
    ignored: paint.yellow("I"),
    pending: paint.yellow("P"),
  };
  let count = 0;
  return {
    report(event) {
      finalReport.record(event);
      if (event.type === "case-finished" && !finalReport.hasOnlyUsageErrors) {
        const mark = isFlaky(event.result) ? paint.yellow("R") : marks[event.result.outcome];
        output.write(++count % WIDTH === 0 ? `${mark}\n` : mark);
      }
      if (event.type !== "run-finished") return;
      if (count % WIDTH !== 0) output.write("\n");
      finalReport.print(event.summary, output);
      return output.finish();
    },
  };
}
