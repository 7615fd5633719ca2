import process from "node:process";
import type { DenoApi } from "../runtime.ts";
import { chosenConfigFile } from "./config-file.ts";
import { denoProgram } from "./requirements.ts";
import { denoWorkerWords, forcesNodeModules } from "./worker-flags.ts";

/**
 * `--config` and `--no-config` hide its dependencies from a specular that lies outside the project, as a checkout does.
 * This then hands the command line to a process that finds them, ends when that does, and returns true.
 */
export function restartIfNeeded(deno: DenoApi, ownFolder: string): boolean {
  const root = process.cwd();
  if (chosenConfigFile() === undefined || !forcesNodeModules(ownFolder, root)) return false;
  const args = [...denoWorkerWords(ownFolder, root), ...process.argv.slice(1)];
  const child = new deno.Command(denoProgram() ?? process.execPath, { args }).spawn();
  // The terminal sends Ctrl-C to both processes.
  process.on("SIGINT", () => {});
  if (process.platform !== "win32") process.on("SIGTERM", () => child.kill("SIGTERM"));
  void child.status.then(({ code }) => process.exit(code));
  return true;
}
