import type { Reporter } from "../../model/events.ts";
import type { Output } from "../output.ts";
import { Collector } from "./collector.ts";

/** One report for the whole run. With `locations`, cases get `file` and `line`, which no schema allows. */
export function junitReporter(output: Output, locations = false, shard?: string): Reporter {
  return new Collector({
    root: "testsuites",
    locations,
    write(document, summary) {
      document.writeAll(output, summary.duration, shard);
      return output.finish();
    },
  });
}
