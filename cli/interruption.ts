import process from "node:process";

/**
 * A signal that fires on Ctrl-C, SIGTERM or a closed terminal. Repeats change nothing: npm passes each Ctrl-C on
 * a second time, and the workers are killed within moments anyway.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const signals = process.platform === "win32" ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) process.on(signal, () => controller.abort());
  return controller.signal;
}
