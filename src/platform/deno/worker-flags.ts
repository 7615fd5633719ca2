import { dirname, join, sep } from "node:path";
import { variable } from "../environment.ts";
import { exists } from "../paths.ts";
import { type Flag, wordOf } from "./command-line.ts";
import { chosenConfigFile, projectConfigFile, readConfigFile } from "./config-file.ts";
import { denoFileFlag, denoFlag, denoInvocation } from "./invocation.ts";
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
    ...configFlags(root),
    ...packageFlags(ownFolder, root),
  ];
  return ["run", ...flags.map(wordOf), "--no-prompt", "--no-check", "--quiet"];
}

/** Left alone, Deno would look for its configuration beside the worker's script, and not in the project. */
function configFlags(root: string): Flag[] {
  if (chosenConfigFile() === false) return [{ name: "no-config" }];
  const value = projectConfigFile(root);
  return value === undefined ? [] : [{ name: "config", value }];
}

/** The folder whose node_modules has specular's dependencies. There is none if they are in Deno's own cache. */
function homeOf(ownFolder: string): string | undefined {
  const [project, installed] = ownFolder.split(`${sep}node_modules${sep}`);
  if (installed !== undefined) return project;
  // The cache keeps each package in a folder that is named after its version.
  const isCached = /[\\/]npm[\\/].+[\\/]\d+\.\d+\.\d+[^\\/]*$/.test(dirname(ownFolder));
  return isCached && !exists(join(dirname(ownFolder), "node_modules")) ? undefined : dirname(ownFolder);
}

/** Whether specular's dependencies are in a node_modules that the project's configuration does not account for. */
export function forcesNodeModules(ownFolder: string, root: string): boolean {
  const home = homeOf(ownFolder);
  if (home === undefined || denoFlag("node-modules-dir").length > 0 || configFlags(root).length === 0) return false;
  const config = projectConfigFile(root);
  const isInstalled = home !== dirname(ownFolder);
  // A deno.json in a subfolder does not see the package.json above it.
  return !(isInstalled && config && dirname(config) === home);
}

/** The flags that let a worker find specular's dependencies. */
function packageFlags(ownFolder: string, root: string): Flag[] {
  if (homeOf(ownFolder) !== undefined)
    return forcesNodeModules(ownFolder, root) ? [{ name: "node-modules-dir", value: "manual" }] : [];
  // Deno knows the dependencies of a package in its cache from the lock file, or once the package has been imported.
  const config = projectConfigFile(root);
  const lock = denoFileFlag("lock") || (config && join(dirname(config), "deno.lock"));
  if (lock && exists(lock) && denoFlag("no-lock").length === 0) return [];
  const { name, version } = readConfigFile<{ name: string; version: string }>(join(dirname(ownFolder), "package.json"));
  return [{ name: "preload", value: `npm:${name}@${version}/equality` }];
}
