import type { Reporter } from "../model/events.ts";
import { fileOutput, standardOutput } from "./output.ts";
import type { ReportOptions, Target } from "./targets.ts";

/** Imports and creates one built-in reporter. */
export async function createReporter({ format, path, stream }: Target, options: ReportOptions): Promise<Reporter> {
  const output = path === undefined ? standardOutput(stream ?? "stdout") : fileOutput(path);
  switch (format) {
    case "spec":
      return (await import("./console/spec.ts")).specReporter(output, options.slowest);
    case "dot":
      return (await import("./console/dot.ts")).dotReporter(output, options.slowest);
    case "tap":
      return (await import("./tap.ts")).tapReporter(output);
    case "json":
      return (await import("./json.ts")).jsonReporter(output);
    case "github":
      return (await import("./github.ts")).githubReporter(output);
    case "html":
      throw new Error("the HTML report is not available");
    case "junit":
      return (await import("./junit/reporter.ts")).junitReporter(output, options.junitLocations);
    case "junit-dir":
      return (await import("./junit/surefire.ts")).surefireReporter(path ?? options.root);
  }
}
