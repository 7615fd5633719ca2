import { relative } from "node:path";
import process from "node:process";
import { nodeFlags } from "../src/platform/child.ts";
import { wordOf } from "../src/platform/deno/command-line.ts";
import { denoInvocation } from "../src/platform/deno/invocation.ts";
import { permissionFlags } from "../src/platform/deno/permission-flags.ts";
import { deno } from "../src/platform/runtime.ts";

/** Deno's flags that would keep a rerun from simply running once. */
const NOT_REPEATED = /^(?:inspect|watch|hmr|no-clear-screen$)/;

/** The words that start this copy of specular on this runtime, from the current folder. */
export function startCommand(): string[] {
  const script = relative(".", process.argv[1] ?? "");
  if (deno) return denoCommand(script);
  const isInstalled = /(^|[\\/])node_modules[\\/]/.test(script) && !script.includes("_npx");
  const flags = nodeFlags();
  return isInstalled && flags.length === 0 ? ["npx", "specular"] : ["node", ...flags, script];
}

function denoCommand(path: string): string[] {
  const invocation = denoInvocation();
  const permissions = permissionFlags();
  const flags = invocation?.flags ?? ("flags" in permissions ? permissions.flags : []);
  const words = flags.filter(({ name }) => !NOT_REPEATED.test(name)).map(wordOf);
  const { subcommand, script = path } = invocation ?? {};
  if (subcommand === "x") return ["deno", "x", ...words, script];
  return ["deno", "run", ...words, script.startsWith("npm:") ? script : path];
}
