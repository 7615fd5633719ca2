// Deno runs the sources from here. The built package starts at launcher.ts.
import { startEarlyWorker } from "./early-worker.ts";
import { requirePermissions } from "./permissions.ts";

requirePermissions();
const worker = startEarlyWorker();
await (await import("./start.ts")).start(undefined, worker);
