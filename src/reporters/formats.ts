import type { Reporter } from "../model/events.ts";
import { fileOutput, type Output, standardOutput } from "./output.ts";
import type { ReportOptions, Target } from "./targets.ts";

export function outputOf({ path, stream = "stdout" }: Target): Output {
  return path === undefined ? standardOutput(stream) : fileOutput(path);
}

/** Imports and creates one built-in reporter. */
export async function createReporter(target: Target, options: ReportOptions): Promise<Reporter> {
  const output = outputOf(target);
  switch (target.format) {
    case "spec":
      return (await import("./console/spec.ts")).specReporter(output, options.slowest);
    case "dot":
      return (await import("./console/dot.ts")).dotReporter(output, options.slowest);
    case "tap":
      return (await import("./tap.ts")).tapReporter(output);
    case "json":
      return (await import("./json.ts")).jsonReporter(output);
    case "events":
      return (await import("./events.ts")).eventsReporter(output);
    case "github":
      return (await import("./github.ts")).githubReporter(output);
    case "teamcity":
      return (await import("./teamcity.ts")).teamcityReporter(output);
    case "html":
      return (await import("./html/reporter.ts")).htmlReporter(output);
    case "junit":
      return (await import("./junit/reporter.ts")).junitReporter(output, options.junitLocations, options.shard);
    case "junit-dir":
      return (await import("./junit/surefire.ts")).surefireReporter(target.path ?? options.root);
  }
}
