// Builds dist/: the code, and with --types its declarations too.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildMigrate } from "./build-migrate.mjs";
import { buildScripts } from "./build-scripts.mjs";
import { restoreClassNames } from "./class-names.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** The source of each public module, by the name of its file in dist/. */
const SOURCES = JSON.parse(readFileSync("deno.json", "utf8")).exports;
const ENTRY_POINTS = Object.fromEntries(Object.entries(SOURCES).map(([key, file]) => [key.slice(2) || "mod", file]));

/** These are small or needed by every run, and load several times faster as part of our own files. */
const BUNDLED = [
  "yargs-parser",
  "diff",
  "reflect-metadata",
  "picocolors",
  "fastest-levenshtein",
  "ms",
  "@swc/helpers",
  "magic-string",
];

/** Part of the key of compiled code, so that no cache outlives the code that filled it. */
function hashOfSources() {
  const hash = createHash("sha256").update(JSON.stringify(manifest.dependencies));
  const files = readdirSync("src", { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  for (const file of files.sort()) hash.update(readFileSync(join("src", file)));
  return `${manifest.version}-${hash.digest("hex").slice(0, 16)}`;
}

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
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

const common = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
    (name) => !BUNDLED.includes(name),
  ),
  define: { SPECULAR_BUILD: JSON.stringify(hashOfSources()) },
  metafile: true,
  logLevel: "warning",
};

/** What programs import: ES modules that share their chunks. */
const modules = await build({ ...common, entryPoints: ENTRY_POINTS, outdir: "dist", splitting: true, format: "esm" });
for (const file of Object.keys(modules.metafile.outputs))
  writeFileSync(file, restoreClassNames(readFileSync(file, "utf8")));

// A worker reads these to tell a test where to import a name from.
const exported = Object.keys(ENTRY_POINTS).map((name) => [
  name === "mod" ? "specular" : `specular/${name}`,
  modules.metafile.outputs[`dist/${name}.js`].exports,
]);
common.define.SPECULAR_EXPORTS = JSON.stringify(JSON.stringify(Object.fromEntries(exported)));

const inputs = await buildScripts(common, ENTRY_POINTS, modules.metafile);
inputs.push(...(await buildMigrate(common)));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(inputs).join("\n\n"));

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
  // A project may have neither the DOM's types nor Node's. Where it has, these merge with them.
  for (const file of Object.values(ENTRY_POINTS).filter((file) => !/\/(or|equality)\//.test(file))) {
    const declarations = join("dist/types", file.replace(/ts$/, "d.ts"));
    appendFileSync(declarations, "declare global {\n  interface AbortSignal {}\n  interface URL {}\n}\n");
  }
  // Soft assertions can end with `using`, whose symbol an older `lib` lacks.
  const dispose = "declare global {\n  interface SymbolConstructor {\n    readonly dispose: unique symbol;\n  }\n}\n";
  appendFileSync("dist/types/src/assertj/soft.d.ts", dispose);
}
