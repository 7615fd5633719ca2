import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "../../platform/checksum.ts";
import { library } from "../../platform/host.ts";

/** Defined by the build: a hash of our sources and of the versions that package.json asks for. */
declare const SPECULAR_BUILD: string | undefined;

/** Changes whenever our code or our compilers do. `undefined` when that cannot be told, and nothing may be cached. */
export function toolVersion(): string | undefined {
  if (typeof SPECULAR_BUILD === "string") return SPECULAR_BUILD;
  try {
    const versionOf = (name: string) => library<{ version: string }>(`${name}/package.json`).version;
    return [hashOfSources(), versionOf("@swc/core"), versionOf("oxc-parser")].join();
  } catch {
    return undefined;
  }
}

/** Unbuilt, this file still lies among the other sources. All count, as the loader uses several folders. */
function hashOfSources(): string {
  const folder = fileURLToPath(new URL("../..", import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /(?<!\.test)\.ts$/.test(name),
  );
  return String(names.sort().reduce((hash, name) => crc32(readFileSync(join(folder, name)), hash), 0));
}
