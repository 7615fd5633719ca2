import process from "node:process";
import { missingPermissions } from "../src/platform/permissions.ts";

/** Imports little at first, because a worker should be starting before the command line is even parsed. */
export async function start(afterRun?: () => void): Promise<never> {
  const words = process.argv.slice(2);
  const missing = missingPermissions();
  if (missing.length > 0) {
    console.error(`specular: Deno needs ${missing.join(" ")} to run tests. Add that, or use "deno run -A".`);
    process.exit(2);
  }
  const runsTests = !words.some((word) => ["init", "merge", "--help", "-h", "--version"].includes(word));
  if (runsTests) (await import("../src/runner/supervisor/worker-process.ts")).startSpareWorker();
  // The user's configuration or reporter may replace this.
  const exit = process.exit.bind(process);
  const status = await (await import("./program.ts")).main(words);
  if (runsTests && status < 2) afterRun?.();
  return exit(status);
}
