import process from "node:process";
import { deno } from "./runtime.ts";

/** Makes `process.exit` and `Deno.exit` throw what `refusal` returns, until the returned function is called. */
export function refuseExit(refusal: (call: string, code: unknown) => unknown): () => void {
  const real = { node: process.exit, deno: deno?.exit };
  const refuse = (name: string) => (code?: unknown) => {
    throw refusal(`${name}(${typeof code === "number" ? code : ""})`, code);
  };
  process.exit = refuse("process.exit");
  if (deno) deno.exit = refuse("Deno.exit");
  return () => {
    process.exit = real.node;
    if (deno && real.deno) deno.exit = real.deno;
  };
}

/** Returns a function that sends Deno's "unload" event early. The listeners that are added from now on hear only that one. */
export function earlyUnload(): () => void {
  if (!deno) return () => {};
  const host = globalThis as unknown as EventTarget;
  const early = new Event("unload");
  host.addEventListener("unload", (event) => event === early || event.stopImmediatePropagation());
  return () => void host.dispatchEvent(early);
}

/** On Windows a worker shares the console, so Ctrl-C would end it before the supervisor can ask it to tear down. */
export function ignoreConsoleSignals(): void {
  if (process.platform === "win32") for (const signal of ["SIGINT", "SIGBREAK"]) process.on(signal, () => {});
}
