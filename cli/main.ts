// Deno runs the sources from here. The built package starts at launcher.ts.
import { prepareForDeno } from "./deno.ts";
import { startEarlyWorker } from "./early-worker.ts";

if (prepareForDeno()) {
  const worker = startEarlyWorker();
  await (await import("./start.ts")).start(undefined, worker);
}
