import type { Reporter } from "../../model/events.ts";
import type { Output } from "../output.ts";
import { NOT_STARTED, unexplainedFailure, warningLine } from "../run.ts";
import { forDisplay } from "../text.ts";
import { PageData } from "./data.ts";
import { pageOf } from "./page.ts";

/** One page that needs no other file and no network. */
export function htmlReporter(output: Output): Reporter {
  const data = new PageData();
  let run = NOT_STARTED;
  return {
    report(event) {
      switch (event.type) {
        case "run-started":
          run = event;
          return;
        case "case-finished":
          return data.add(event.result, run);
        case "output":
          return data.addOutput(event.file, event.stdout, event.stderr);
        case "warning":
          return void data.warnings.push(forDisplay(warningLine(event)));
        case "run-finished": {
          const unexplained = unexplainedFailure(event.summary);
          if (unexplained) data.add(unexplained, run);
          for (const text of pageOf(data, run, event.summary)) output.write(text);
          return output.finish();
        }
      }
    },
  };
}
