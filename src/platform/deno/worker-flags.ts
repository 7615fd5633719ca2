import { dirname, join, sep } from "node:path";
import { variable } from "../environment.ts";
import { exists } from "../exists.ts";
import { type Flag, wordOf } from "./command-line.ts";
import { chosenConfigFile, nearestConfigFile } from "./config-file.ts";
import { denoFlag, denoInvocation } from "./invocation.ts";
import { permissionFlags } from "./permission-flags.ts";

/** The flags that change what code sees or how it is found. `--env-file` has acted already: workers inherit that. */
const PASSED_ON = new Set(
  `allow-scripts cached-only cert conditions frozen frozen-lockfile import import-map importmap location lock
  min-dep-age minimum-dependency-age no-code-cache no-lock no-npm no-remote node-modules-dir node-modules-linker preload
  reload require seed unsafely-ignore-certificate-errors use-env-proxy v8-flags vendor`.split(/\s+/),
);

/** The words between `deno` and a worker's script, which lies in `ownFolder`, for the project in `root`. */
export function denoWorkerWords(ownFolder: string, root: string): string[] {
  const permissions = permissionFlags();
  if ("problem" in permissions) throw new Error(permissions.problem);
  const passed = (denoInvocation()?.flags ?? []).filter(
    ({ name }) => PASSED_ON.has(name) || name.startsWith("unstable"),
  );
  // Deno reads this variable only when it has no --conditions, and workers always have one.
  const conditions = denoFlag("conditions").length > 0 ? [] : (variable("DENO_CONDITIONS")?.split(",") ?? []);
  const flags = [
    ...permissions.flags,
    ...passed,
    ...conditions.filter(Boolean).map((value) => ({ name: "conditions", value })),
    ...configFlags(ownFolder, root),
  ];
  return ["run", ...flags.map(wordOf), "--no-prompt", "--no-check", "--quiet"];
}

/** Left alone, Deno would look for its configuration beside the worker's script, and not in the project. */
function configFlags(ownFolder: string, root: string): Flag[] {
  const file = chosenConfigFile() ?? nearestConfigFile(root);
  if (file === undefined) return [];
  const config = file === false ? { name: "no-config" } : { name: "config", value: file };
  const keepsMode = denoFlag("node-modules-dir").length > 0 || !needsOwnPackages(ownFolder, file || undefined);
  return keepsMode ? [config] : [config, { name: "node-modules-dir", value: "manual" }];
}

/** Whether specular's dependencies are in a node_modules that the project's configuration does not account for. */
function needsOwnPackages(ownFolder: string, config: string | undefined): boolean {
  const [project = "", installed] = ownFolder.split(`${sep}node_modules${sep}`);
  if (installed === undefined) return exists(join(dirname(ownFolder), "node_modules"));
  return config === undefined || !(dirname(config) + sep).startsWith(project + sep);
}
