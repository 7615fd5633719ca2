import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { library } from "../host.ts";
import { exists } from "../paths.ts";
import { denoFileFlag, denoFlag } from "./invocation.ts";

/** The deno.json or deno.jsonc that Deno finds from a folder. It takes none from an installed package. */
export function nearestConfigFile(start: string): string | undefined {
  for (let folder = start.replace(/[\\/]node_modules(?:[\\/].*)?$/s, ""); ; folder = dirname(folder)) {
    const file = [join(folder, "deno.json"), join(folder, "deno.jsonc")].find(exists);
    if (file || dirname(folder) === folder) return file;
  }
}

/** The file that the user named with `--config`, or `false` after `--no-config`. */
export function chosenConfigFile(): string | false | undefined {
  if (denoFlag("no-config").length > 0) return false;
  const file = denoFileFlag("config");
  return file && !belongsToShim(file) ? file : undefined;
}

/** The configuration that `deno test` would have in the project's folder. */
export function projectConfigFile(root: string): string | undefined {
  return (chosenConfigFile() ?? nearestConfigFile(root)) || undefined;
}

/** A broken file reads as empty. Deno reports it when a worker starts. */
export function readConfigFile<T extends object>(file: string): Partial<T> {
  let text = "";
  try {
    text = readFileSync(file, "utf8");
    return JSON.parse(text) ?? {};
  } catch {
    return library<typeof import("jsonc-parser")>("jsonc-parser").parse(text) ?? {};
  }
}

/** `deno install --global` writes the command `bin/name`, and gives it an empty `bin/.name/deno.json`. */
function belongsToShim(file: string): boolean {
  const folder = dirname(file);
  const name = basename(folder);
  const bin = dirname(folder);
  return basename(file) === "deno.json" && name.startsWith(".") && basename(bin) === "bin";
}
