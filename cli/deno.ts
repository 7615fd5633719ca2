import process from "node:process";
import { permissionProblem } from "../src/platform/deno/requirements.ts";
import { restartIfNeeded } from "../src/platform/deno/restart.ts";
import { hideDeniedVariables } from "../src/platform/environment.ts";
import { FRAMEWORK_FOLDER } from "../src/platform/installation.ts";
import { deno } from "../src/platform/runtime.ts";

/**
 * Ends the process with a message if Deno's permissions are not enough for specular. Otherwise it says whether this
 * process is to execute the command line.
 */
export function prepareForDeno(): boolean {
  if (!deno) return true;
  const problem = permissionProblem(FRAMEWORK_FOLDER, process.cwd());
  if (problem) {
    console.error(`specular: ${problem}`);
    process.exit(2);
  }
  // No test runs in this process, and its libraries read many variables.
  hideDeniedVariables();
  return !restartIfNeeded(deno, FRAMEWORK_FOLDER);
}
