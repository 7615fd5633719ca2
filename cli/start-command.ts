import { relative, sep } from "node:path";
import process from "node:process";
import { nodeFlags } from "../src/platform/child.ts";
import { wordOf } from "../src/platform/deno/command-line.ts";
import { denoInvocation } from "../src/platform/deno/invocation.ts";
import { permissionFlags } from "../src/platform/deno/permission-flags.ts";
import { isPlugNPlay } from "../src/platform/plug-n-play.ts";
import { deno } from "../src/platform/runtime.ts";

/** Deno's flags that would keep a rerun from simply running once, or that only `deno x` takes. */
const NOT_REPEATED = /^(?:inspect|watch|hmr|(?:no-clear-screen|yes|package)$)/;
const INSTALLED = /(^|[\\/])node_modules[\\/]/;

/**
 * The words that start this copy of specular on this runtime, from the current folder. The name "specular" on npm is
 * somebody else's, so they never download a package of that name, wherever they are pasted.
 */
export function startCommand(): string[] {
  const script = relative(".", process.argv[1] ?? "").replaceAll(sep, "/");
  if (deno) return denoCommand(script);
  const flags = nodeFlags();
  if (isPlugNPlay) return flags.length === 0 ? ["yarn", "specular"] : ["yarn", "node", ...flags, script];
  const isInstalled = INSTALLED.test(script) && !script.includes("_npx");
  // After a plain --no, npx would take specular's flags for its own.
  return isInstalled && flags.length === 0 ? ["npx", "--no-install", "specular"] : ["node", ...flags, script];
}

function denoCommand(path: string): string[] {
  const invocation = denoInvocation();
  const permissions = permissionFlags();
  const granted = "flags" in permissions ? permissions.flags : [];
  const { subcommand, script = path, flags = granted } = invocation ?? {};
  const words = flags.filter(({ name }) => !NOT_REPEATED.test(name)).map(wordOf);
  const isByName = subcommand === "x" || script.startsWith("npm:");
  // A package in Deno's own cache finds its dependencies only if it is started by its name.
  if (isByName && !INSTALLED.test(path))
    return ["deno", subcommand === "x" ? "x" : "run", ...new Set([...words, "--cached-only"]), script];
  // `deno x` grants everything unless it is told otherwise.
  const all = subcommand === "x" ? new Set([...granted.map(wordOf), ...words]) : words;
  // Deno's folder for a package has the version in its name, and is linked to under the plain one.
  return ["deno", "run", ...all, path.replace(/node_modules[\\/]\.deno[\\/]specular@[^\\/]+[\\/]/, "")];
}
