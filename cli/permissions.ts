import process from "node:process";
import { permissionProblem } from "../src/platform/deno/requirements.ts";
import { hideDeniedVariables } from "../src/platform/environment.ts";
import { FRAMEWORK_FOLDER } from "../src/runner/installation.ts";

/** Ends the process with a message if Deno's permissions are not enough for specular. */
export function requirePermissions(): void {
  const problem = permissionProblem(FRAMEWORK_FOLDER, process.cwd());
  if (problem) {
    console.error(`specular: ${problem}`);
    process.exit(2);
  }
  // No test runs in this process, and its libraries read many variables.
  hideDeniedVariables();
}
