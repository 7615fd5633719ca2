import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { library } from "../../platform/host.ts";

/** A hash of specular's sources, which the build defines. */
declare const SPECULAR_BUILD: string | undefined;

/** Changes whenever our code or our compilers do. `undefined` when that cannot be told, and nothing may be cached. */
export function toolVersion(): string | undefined {
  try {
    const build = typeof SPECULAR_BUILD === "string" ? SPECULAR_BUILD : hashOfSources();
    const tools = ["@swc/core", "oxc-parser"].map(
      (name) => library<{ version: string }>(`${name}/package.json`).version,
    );
    return [build, ...tools].join();
  } catch {
    return undefined;
  }
}

/** Unbuilt, this file still lies among the loader's other sources. */
function hashOfSources(): string {
  const folder = fileURLToPath(new URL("..", import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /(?<!\.test)\.ts$/.test(name),
  );
  return String(names.sort().reduce((hash, name) => crc32(readFileSync(join(folder, name)), hash), 0));
}
