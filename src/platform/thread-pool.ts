import process from "node:process";
import { deno } from "./runtime.ts";

const FLAG = "--v8-pool-size=";

/** On a machine with few cores, V8's four background threads would take turns with the tests. */
export function threadPoolFlags(): string[] {
  // A worker imports this file too, and need not load node:os.
  const cores = process.getBuiltinModule("node:os").availableParallelism();
  return deno || cores > 4 ? [] : [`${FLAG}${Math.max(1, cores - 1)}`];
}

/** Keeps that flag from tests that pass `process.execArgv` on, since a worker thread refuses it. */
export function hideThreadPoolFlags(): void {
  if (!deno) process.execArgv = process.execArgv.filter((flag) => !flag.startsWith(FLAG));
}
