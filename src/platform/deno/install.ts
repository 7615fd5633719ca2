import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { library } from "../host.ts";

/** Has Deno put one npm package into `folder/node_modules`, with the registry settings of the project in `root`. */
export function installWithDeno(name: string, version: string, folder: string, root: string): void {
  const done = join(folder, "installed");
  if (existsSync(done)) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: { [name]: version } }));
  // Deno looks for no configuration inside node_modules. Unless it is given one, it reinstalls the project above.
  const config = join(folder, "deno.json");
  writeFileSync(config, "{}");
  const registries = join(root, ".npmrc");
  // Linked and not copied, because it may hold tokens and caches get uploaded.
  if (existsSync(registries) && !existsSync(join(folder, ".npmrc"))) symlinkSync(registries, join(folder, ".npmrc"));

  const { spawnSync } = library<typeof import("node:child_process")>("node:child_process");
  const { status, stderr, error } = spawnSync(
    process.execPath,
    ["install", "--quiet", "--no-lock", "--config", config],
    {
      cwd: folder,
      env: { ...process.env, NO_COLOR: "1" },
      encoding: "utf8",
    },
  );
  if (status !== 0) throw error ?? new Error(stderr.replace(/^error: /, "").trim());
  writeFileSync(done, "");
}
