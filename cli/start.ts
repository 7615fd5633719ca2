import process from "node:process";
import { keepSpareWorker, type WorkerProcess } from "../src/supervisor/worker-process.ts";

/** Executes the process's command line and exits. `afterRun` is called before that, if tests were run. */
export async function start(afterRun?: () => void, worker?: WorkerProcess): Promise<never> {
  if (worker) keepSpareWorker(() => worker);
  // The user's configuration or reporter may replace this.
  const exit = process.exit.bind(process);
  const status = await (await import("./program.ts")).main(process.argv.slice(2));
  if (worker && status < 2) afterRun?.();
  return exit(status);
}
