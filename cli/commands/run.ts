import { flagOf, type MergedOptions, OPTION_NAMES, OPTIONS } from "../../src/options/options.ts";
import { runTests } from "../../src/runner/run.ts";
import { resolveOptions } from "../../src/runner/settings.ts";
import type { TestCommandLine } from "../command-line.ts";
import { interruption } from "../interruption.ts";
import { startCommand } from "../start-command.ts";

export async function runCommand(options: MergedOptions, line: TestCommandLine): Promise<number> {
  if (line.watch) {
    const { WatchSession } = await import("../watch/session.ts");
    return new WatchSession(options, line, rerunCommand(line)).run(interruption());
  }
  const summary = await runTests(resolveOptions({ ...options, signal: interruption() }), rerunCommand(line));
  return summary.exitCode;
}

/** The words that start specular as it was started now, without what selects tests or writes reports. */
function rerunCommand({ flags, config }: TestCommandLine): string[] {
  const words = startCommand();
  if (config !== undefined) words.push("--config", config);
  for (const flag of OPTION_NAMES.filter((name) => OPTIONS[name].isSetUp).map(flagOf)) {
    for (const value of [flags[flag] ?? []].flat()) {
      if (typeof value === "boolean") words.push(value ? `--${flag}` : `--no-${flag}`);
      else words.push(flag === "parameters" ? "-D" : `--${flag}`, String(value));
    }
  }
  return words;
}
