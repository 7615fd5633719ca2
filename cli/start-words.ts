import { relative } from "node:path";
import process from "node:process";
import { runtimeArguments } from "../src/platform/child.ts";
import { deno } from "../src/platform/runtime.ts";

/** The words that start this copy of specular on this runtime, from the current folder. */
export function startWords(): string[] {
  const script = relative(".", process.argv[1] ?? "");
  const isInstalled = /(^|[\\/])node_modules[\\/]/.test(script) && !script.includes("_npx");
  const runtime = [deno ? "deno" : "node", ...runtimeArguments()];
  return isInstalled && runtime.length === 1 ? ["npx", "specular"] : [...runtime, script];
}
