import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { deno } from "../runtime.ts";
import { denoFileFlag, denoFlag } from "./invocation.ts";
import { denoProgram } from "./requirements.ts";

/** Has Deno put one npm package into `folder/node_modules`, with the registry settings of the project in `root`. */
export function installWithDeno(name: string, version: string, folder: string, root: string): void {
  const done = join(folder, "installed");
  if (!deno || existsSync(done)) return;
  const forbidding = ["cached-only", "no-npm"].find((flag) => denoFlag(flag).length > 0);
  if (forbidding) throw new Error(`It is not installed, and Deno was started with --${forbidding}.`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: { [name]: version } }));
  // Deno looks for no configuration inside node_modules. Unless it is given one, it reinstalls the project above.
  const config = join(folder, "deno.json");
  writeFileSync(config, "{}");
  const registries = join(root, ".npmrc");
  // Linked and not copied, because it may hold tokens and caches get uploaded.
  if (existsSync(registries) && !existsSync(join(folder, ".npmrc"))) symlinkSync(registries, join(folder, ".npmrc"));

  const cert = denoFileFlag("cert");
  const args = ["install", "--quiet", "--no-lock", "--config", config, ...(cert ? ["--cert", cert] : [])];
  const { success, stderr } = new deno.Command(denoProgram() ?? process.execPath, {
    args,
    cwd: folder,
    env: { NO_COLOR: "1" },
  }).outputSync();
  if (!success)
    throw new Error(
      new TextDecoder()
        .decode(stderr)
        .replace(/^error: /, "")
        .trim(),
    );
  writeFileSync(done, "");
}
