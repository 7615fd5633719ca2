import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { library } from "./host.ts";

/** Has Deno put one npm package into `folder/node_modules`, with the registry settings of the project in `root`. */
export function installWithDeno(name: string, version: string, folder: string, root: string): void {
  const done = join(folder, "installed");
  if (existsSync(done)) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: { [name]: version } }));
  // Without a deno.json of its own, the folder could be taken for part of a project above it.
  writeFileSync(join(folder, "deno.json"), "{}");
  const registries = join(root, ".npmrc");
  // Linked and not copied, because it may hold tokens and caches get uploaded.
  if (existsSync(registries) && !existsSync(join(folder, ".npmrc"))) symlinkSync(registries, join(folder, ".npmrc"));

  const { spawnSync } = library<typeof import("node:child_process")>("node:child_process");
  const { status, stderr, error } = spawnSync(process.execPath, ["install", "--quiet", "--no-lock"], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: "1" },
    encoding: "utf8",
  });
  if (status !== 0) throw error ?? new Error(stderr.replace(/^error: /, "").trim());
  writeFileSync(done, "");
}
