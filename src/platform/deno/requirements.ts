import { dirname } from "node:path";
import process from "node:process";
import { temporaryFolder } from "../environment.ts";
import { deno } from "../runtime.ts";
import { denoInvocation } from "./invocation.ts";
import { COMMAND_LINE_ADVICE, permissionFlags } from "./permission-flags.ts";
import { isGranted, isUnrestricted } from "./permissions.ts";

/** The word that starts this Deno again. `--allow-run=deno` covers that name, but not the file that it links to. */
export function denoProgram(): string | undefined {
  return [process.execPath, denoInvocation()?.program ?? process.argv0].find((program) => isGranted("run", program));
}

/** Why specular, whose code is in `ownFolder`, cannot run the tests in `root` with Deno's permissions. */
export function permissionProblem(ownFolder: string, root: string): string | undefined {
  if (!deno) return undefined;
  const missing: string[] = [];
  const unreadable = [root, dirname(ownFolder)].filter((folder) => !isGranted("read", folder));
  if (unreadable.length > 0) missing.push(`--allow-read=${[...new Set(unreadable)].join(",")}`);
  // Workers report through temporary files.
  if (![temporaryFolder(), process.cwd()].some((folder) => isGranted("write", folder) && isGranted("read", folder)))
    missing.push("--allow-write=.");
  if (!denoProgram()) missing.push("--allow-run");
  // The compilers choose their add-on by the system's C library, which they learn in one of these two ways.
  if (process.platform === "linux" && !isGranted("read", "/usr/bin/ldd") && !isUnrestricted("sys"))
    missing.push("--allow-sys");
  const result = permissionFlags();
  if ("problem" in result) return result.problem;
  // The compilers are native add-ons.
  if (!result.flags.some(({ name }) => name === "allow-all" || name === "allow-ffi")) {
    if (!denoInvocation() && missing.length === 0)
      return `Deno needs --allow-ffi to run tests, and specular cannot read its command line for a list. ${COMMAND_LINE_ADVICE}.`;
    missing.push("--allow-ffi");
  }
  if (missing.length > 0) return `Deno needs ${missing.join(" ")} to run tests. Add that, or use "deno run -A".`;
  // On Windows, a worker calls the system itself for its descriptors, and only node:child_process can hand them on.
  if (process.platform === "win32" && !(isUnrestricted("ffi") && isUnrestricted("env")))
    return 'On Windows, Deno needs --allow-ffi and --allow-env with no list, and no part denied. Use "deno run -A".';
  return undefined;
}
