import process from "node:process";
import { deno } from "./runtime.ts";

/** Makes `process.exit` and `Deno.exit` throw what `refusal` returns, until the returned function is called. */
export function refuseExit(refusal: (call: string) => unknown): () => void {
  const real = { node: process.exit, deno: deno?.exit };
  const refuse = (name: string) => (code?: unknown) => {
    throw refusal(`${name}(${typeof code === "number" ? code : ""})`);
  };
  process.exit = refuse("process.exit");
  if (deno) deno.exit = refuse("Deno.exit");
  return () => {
    process.exit = real.node;
    if (deno && real.deno) deno.exit = real.deno;
  };
}
