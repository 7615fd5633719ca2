import process from "node:process";
import { variable } from "../src/platform/environment.ts";
import { WorkerProcess } from "../src/supervisor/worker-process.ts";

/** Starts a worker before anything else is loaded or parsed, since a process takes longer to start than all that. */
export function startEarlyWorker(): WorkerProcess | undefined {
  const runsNoTests = process.argv.some((word) =>
    ["init", "merge", "migrate", "--help", "-h", "--version"].includes(word),
  );
  // The worker would take the debugger's port, or wait for one that never comes.
  const inheritsDebugger = /--inspect(?!-publish)/.test(variable("NODE_OPTIONS") ?? "");
  try {
    return runsNoTests || inheritsDebugger ? undefined : new WorkerProcess();
  } catch {
    return undefined; // The next attempt fails where that can be reported.
  }
}
