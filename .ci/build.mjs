// Builds dist/: the code, and with --types its declarations too.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRY_POINTS = {
  cli: "cli/main.ts",
  worker: "src/runner/worker/main.ts",
  mod: "mod.ts",
  junit: "src/annotations/junit/mod.ts",
  jupiter: "src/annotations/jupiter/mod.ts",
  testng: "src/annotations/testng/mod.ts",
  or: "src/or/mod.ts",
  equality: "src/equality/mod.ts",
  prop: "src/prop/mod.ts",
  mock: "src/mock/mod.ts",
  runner: "src/runner/mod.ts",
};

/** Every run needs these, and they load several times faster as part of our own files. */
const BUNDLED = ["yargs", "diff", "reflect-metadata", "picocolors", "fastest-levenshtein"];

/** Part of the key of compiled code, so that no cache outlives the loader that filled it. */
function hashOfSources() {
  const hash = createHash("sha256").update(JSON.stringify(manifest.dependencies));
  const files = readdirSync("src/loader", { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  for (const file of files.sort()) hash.update(readFileSync(join("src/loader", file)));
  return `${manifest.version}-${hash.digest("hex").slice(0, 16)}`;
}

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
}

const withTypes = process.argv.includes("--types");
// Declarations take far longer than code, so a quick build leaves the last ones in place.
for (const name of readdirSync(".").includes("dist") ? readdirSync("dist") : []) {
  if (withTypes || name !== "types") rmSync(join("dist", name), { recursive: true });
}

const { metafile } = await build({
  entryPoints: ENTRY_POINTS,
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
    (name) => !BUNDLED.includes(name),
  ),
  define: { SPECULAR_BUILD: JSON.stringify(hashOfSources()) },
  metafile: true,
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(Object.keys(metafile.inputs)).join("\n\n"));

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}
